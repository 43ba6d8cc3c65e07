/** A copy of a stick's memory. It knows each node's kind, neighbours and route, and no product. */
import { invalidInput } from '../../core/errors';
import { defined, nodeIds, record } from '../../zwave/hub/loose';
import { emptyHubNode, type HubNode } from '../../zwave/hub/model';
import { protocolOf, routeOf } from '../../zwave/hub/node-state';
import { readImage } from '../../zwave/network/workflows/backup/image';
import type { Importer } from '../import/importer';
import type { Source } from '../import/source';
import { mayBeImage } from '../stick-image';
import { addHub } from './hub';

function nodeOf(id: number, stored: Record<string, unknown>): HubNode {
  const route = record(stored.lwr);
  const lastRoute = routeOf({ ...route, protocolDataRate: route.protocolRate, repeaters: route.repeaterNodeIDs ?? [] });
  const neighbours = nodeIds(stored.neighbors);
  const deviceClass = {
    // Z-Wave JS numbers a controller 0.
    basic: stored.nodeType === 0 ? 2 : 4,
    generic: stored.genericDeviceClass,
    specific: stored.specificDeviceClass,
  };
  return defined({
    ...emptyHubNode(id),
    neighbours: neighbours.length ? neighbours : undefined,
    facts: defined({
      protocol: protocolOf({ ...stored, deviceClass }),
      stickRoute: lastRoute && { ...lastRoute, priority: stored.appRouteLock === true },
    }),
  });
}

const images = new WeakMap<Source, Awaited<ReturnType<typeof readImage>>>();

export const stickBackup: Importer = {
  kind: 'stick-backup',
  title: 'Stick backup',
  usualName: /\.(bin|nvm)$/i,
  loose: true,
  secondHand: true,

  async recognises(source) {
    const image = mayBeImage(source.bytes) ? await readImage(source.bytes) : undefined;
    images.set(source, image);
    return image !== undefined;
  },

  read(source, contents) {
    const image = images.get(source);
    if (!image?.whole) throw invalidInput(`This stick backup was cut short: it has only ${source.bytes.length} bytes.`);
    const { homeId, nodeIds: ids, region } = image.summary;
    const nodes = nodeIds(ids).map((id) => nodeOf(id, record(image.nodes[id])));
    const stick = defined({ region, ownNodeId: nodeIds([image.ownNodeId])[0] });
    addHub(contents, source, { source: "the stick's backup", homeId, stick, nodes });
    contents.notes.push(
      'A stick backup is not written to any stick here. To restore it, open it on the Controller page.',
    );
  },
};
