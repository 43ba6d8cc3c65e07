/** Joins what different kinds of file say of the same things. */
import { invalidInput } from '../../core/errors';
import type { KeyName } from '../../zwave/transport/types';
import { KEY_LABELS } from '../keys';
import { addKey, addName, type Contents } from './contents';
import type { Importer } from './importer';

/**
 * `part` yields where it is second-hand. Within a hub's whole folder or backup its names yield too, since a device may
 * well be called one thing in Home Assistant and another in Z-Wave JS UI. Anything else that differs is refused.
 */
export function merge(contents: Contents, part: Contents, { title, secondHand }: Importer, isBulk: boolean): void {
  for (const [name, key] of Object.entries(part.keys) as [KeyName, string][]) {
    if (secondHand && (contents.keys[name] ?? key) !== key)
      contents.notes.push(`${title}: its ${KEY_LABELS[name]} key differs from the hub's own, and is left out.`);
    else addKey(contents, name, key);
  }
  for (const [id, { homeId, nodeId, name, room }] of Object.entries(part.names)) {
    const known = (secondHand || isBulk) && { ...contents.names[`/${nodeId}`], ...contents.names[id] };
    addName(contents, {
      homeId,
      node: nodeId,
      name: known && known.name ? '' : name,
      room: known && known.room ? '' : room,
    });
  }
  if (contents.homeId !== undefined && (part.homeId ?? contents.homeId) !== contents.homeId)
    throw invalidInput('These files are from two networks. Bring them one after the other.');
  if (part.homeId !== undefined) contents.homeId = part.homeId;
  if (part.network) contents.network = part.network;
  Object.assign(contents.settings, part.settings);
  Object.assign(contents.definitions, part.definitions);
  contents.smartStart = { ...part.smartStart, ...contents.smartStart };
  contents.hubs.push(...part.hubs);
  contents.systems.push(...part.systems);
  contents.notes.push(...part.notes);
}
