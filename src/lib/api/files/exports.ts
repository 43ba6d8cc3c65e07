/** The ways out. A key leaves only in an export that is asked for it by name, or under a passphrase. */
import { devicePrefix } from '../../zwave/home/device';
import type { NodeState } from '../../zwave/network/state';
import * as handOver from '../../formats/hand-over';
import type { Generated } from '../../formats/openhab/generate';
import { DEFAULT_OPTIONS, type GeneratorOptions } from '../../formats/openhab/options';
import { isRecord } from '../../formats/structured';
import { EVERY_NETWORK } from '../../store/database';
import { invalidInput, WaveportError } from '../../core/errors';
import type { Keys } from '../../zwave/transport/types';
import { oneOf, shortText } from '../input';
import { journalOf } from '../journal';
import type { Session } from '../../session/session';
import type { ExportKind } from './types';

const GENERATOR = { kind: 'openhab', id: 'generator' };

/** With no stick, imported keys wait for the next connect, and are the ones that the user means. */
async function keysOf({ environment: { store }, openNetwork, connector }: Session): Promise<Keys> {
  const waiting = connector.driver ? {} : (await store.keys(EVERY_NETWORK)).keys;
  return { ...(openNetwork && (await store.keys(openNetwork.info.homeId)).keys), ...waiting };
}

export async function exportNetwork(session: Session, passphrase?: string): Promise<string> {
  const { network } = session;
  const { clock, files, store } = session.environment;
  const { homeId } = network.info;
  await network.flush();
  const whole = {
    info: network.info,
    nodes: [...network.nodes.values()],
    journal: (await journalOf(session)).reverse(),
    events: (await store.events(homeId)).reverse(),
    samples: await store.history(homeId),
    records: await store.allRecords(homeId),
    keys: passphrase === undefined ? {} : (await store.keys(homeId)).keys,
  };
  return files.writeNetworkFile(whole, clock.now(), passphrase);
}

export async function exportFile(session: Session, kind: ExportKind): Promise<string> {
  oneOf(kind, 'The kind of file', ['zwave-js-ui-settings', 'zwave-js-ui-nodes', 'home-assistant-options', 'inventory']);
  if (kind === 'inventory' || kind === 'zwave-js-ui-nodes') {
    const { info, nodes } = session.network;
    const write = kind === 'inventory' ? handOver.inventory : handOver.zwaveJsUiNodes;
    return write(
      info.homeId,
      [...nodes.values()].sort((a, b) => a.id - b.id),
    );
  }
  const keys = await keysOf(session);
  if (!Object.keys(keys).length)
    throw new WaveportError('missing-key', 'No keys are stored. Enter or import them first.');
  return kind === 'home-assistant-options' ? handOver.homeAssistantOptions(keys) : handOver.zwaveJsUiSettings(keys);
}

function checkOptions({ uidForm, bridgeId, port, templates, list }: GeneratorOptions): GeneratorOptions {
  if (!isRecord(templates) || ![list, ...Object.values(templates)].every((text) => typeof text === 'string')) {
    throw invalidInput('The list is text, and the templates are text by name.');
  }
  return {
    uidForm: oneOf(uidForm, 'The UID form', ['discovered', 'textual']),
    bridgeId: shortText(bridgeId, 'The bridge id'),
    port: shortText(port, 'The port'),
    templates,
    list,
  };
}

export async function openhabOptions(
  { network }: Session,
  changes?: Partial<GeneratorOptions>,
): Promise<GeneratorOptions> {
  const stored = await network.records.get<GeneratorOptions>(GENERATOR.kind, GENERATOR.id);
  return checkOptions({ ...DEFAULT_OPTIONS, ...stored, ...changes });
}

export async function setOpenhabOptions(session: Session, changes: Partial<GeneratorOptions>): Promise<void> {
  await session.network.records.put({ ...GENERATOR, data: await openhabOptions(session, changes) });
}

export async function generateOpenhab(
  session: Session,
  { withKey, ...changes }: Partial<GeneratorOptions> & { withKey?: boolean },
): Promise<Generated> {
  const { network } = session;
  const nodes = network.devices();
  const things = await Promise.all(nodes.map(async (node) => [node.id, (await network.definition(node))?.openhab]));
  const s0Key = withKey === true ? (await keysOf(session)).S0_Legacy : undefined;
  if (withKey === true && !s0Key)
    throw new WaveportError('missing-key', 'No S0 key is stored. Enter or import it first.');
  const itemsOf = ({ id, values }: NodeState): Record<string, string | undefined> =>
    Object.fromEntries(
      Object.keys(values).map((valueId) => [
        valueId,
        session.home.items.nameOf(devicePrefix(network.info.homeId) + id, valueId),
      ]),
    );
  const items = Object.fromEntries(nodes.map((node) => [node.id, itemsOf(node)]));
  const input = { info: network.info, nodes, things: Object.fromEntries(things), items, s0Key };
  return session.environment.files.generate(input, await openhabOptions(session, changes));
}
