/** A copy of a stick's memory. It knows each node's kind, neighbours and route, and no product. */
import { invalidInput } from '../../core/errors';
import { defined, nodeIds, record } from '../../zwave/hub/loose';
import { emptyHubNode, type HubNode } from '../../zwave/hub/model';
import { protocolOf, routeOf } from '../../zwave/hub/node-state';
import { readImage } from '../../zwave/network/workflows/backup/image';
import { isGzip, isZip, unpack } from '../archive';
import type { Importer } from '../import/importer';
import type { Source } from '../import/source';
import { MB } from '../limits';
import { addHub } from './hub';

const SMALLEST_BYTES = 4096;
const ERASED = 0xff;

/** Text has no byte that is erased flash. This spares nearly every other file the loading of the parser. */
function mayBeImage(bytes: Uint8Array): boolean {
  return bytes.length >= SMALLEST_BYTES && bytes.length <= MB && bytes.indexOf(ERASED, 2) >= 0;
}

/** The memory within a zip or gzip, as Z-Wave JS UI hands it out; any other bytes as they are. */
export function unpackedImage(bytes: Uint8Array): Uint8Array {
  if (!isZip(bytes) && !isGzip(bytes)) return bytes;
  const [image, second] = unpack({ path: 'backup', bytes }).filter((entry) => mayBeImage(entry.bytes));
  if (!image) throw invalidInput("This archive holds no backup of a stick's memory, which is a file such as NVM_<date>.bin.");
  if (second) throw invalidInput(`This archive holds both ${image.path} and ${second.path}. Unpack it, and choose one.`);
  return image.bytes;
}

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
    contents.notes.push('A stick backup is not written to any stick here. To restore it, open it on the Controller page.');
  },
};
