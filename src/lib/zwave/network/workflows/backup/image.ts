/** What a memory image holds, and its conversion for another stick. nvmedit is loaded with the first image. */
import { invalidInput, messageOf } from '../../../../core/errors';

export interface ImageSummary {
  homeId: number;
  /** The controller's own included. */
  nodeIds: number[];
  series: '500' | '700 or 800' | '800';
  /** The SDK that laid the memory out, or for the 500 series its protocol's version. */
  version: string;
  region?: number;
}

/** The two file systems of the 700 and 800 series. */
const NVM3_BYTES = { separate: 0xc000, shared: 0xa000 };
const ON_OTHER_NETWORK = 0x02;
const SMALLEST_MODULE = 16;

const nvmedit = (): Promise<typeof import('@zwave-js/nvmedit')> => import('@zwave-js/nvmedit');

function nodeIdsOf(...tables: (Record<number, object> | undefined)[]): number[] {
  return tables
    .flatMap((table) => Object.entries(table ?? {}))
    .flatMap(([id, node]) => ('isListening' in node ? [Number(id)] : []));
}

/** A 500-series memory starts with the address of its last byte in use. */
export function usedBytes500(bytes: Uint8Array): number {
  return (bytes[0] ?? 0) * 256 + (bytes[1] ?? 0) + 1;
}

export interface Image {
  summary: ImageSummary;
  whole: boolean;
  ownNodeId: number;
  /** By id, as nvmedit gives them. */
  nodes: Record<number, object>;
}

/** nvmedit reads the first pages of a cut-off file without complaint, so the size is judged here. */
export async function readImage(bytes: Uint8Array): Promise<Image | undefined> {
  const { nvmToJSON, nvm500ToJSON } = await nvmedit();
  const newer = await nvmToJSON(Uint8Array.from(bytes)).catch(() => undefined);
  if (newer) {
    // Makers may number the application as they like, while the protocol's number changes only with its file format.
    const { controller, meta, nodes, lrNodes } = newer;
    return {
      ownNodeId: controller.nodeId,
      nodes: { ...nodes, ...lrNodes },
      whole: bytes.length >= NVM3_BYTES[meta.sharedFileSystem ? 'shared' : 'separate'],
      summary: {
        homeId: Number(controller.homeId),
        nodeIds: nodeIdsOf(nodes, lrNodes),
        series: meta.sharedFileSystem ? '800' : '700 or 800',
        version: /^[78]\./.test(controller.applicationVersion)
          ? controller.applicationVersion
          : controller.protocolVersion,
        region: controller.rfConfig?.rfRegion,
      },
    };
  }
  // The second word is the size of the first module. With too small a one, nvmedit reads before the start, for ever.
  if ((bytes[2] ?? 0) * 256 + (bytes[3] ?? 0) < SMALLEST_MODULE) return undefined;
  const older = await nvm500ToJSON(Uint8Array.from(bytes)).catch(() => undefined);
  if (!older) return undefined;
  const { controllerConfiguration, learnedHomeId, ownHomeId, nodeId, protocolVersion } = older.controller;
  const joined = controllerConfiguration !== 0xff && controllerConfiguration & ON_OTHER_NETWORK && nodeId;
  return {
    ownNodeId: nodeId,
    nodes: older.nodes,
    whole: bytes.length === usedBytes500(bytes) || Number.isInteger(Math.log2(bytes.length)),
    summary: {
      homeId: Number((joined && learnedHomeId) || ownHomeId),
      nodeIds: nodeIdsOf(older.nodes),
      series: '500',
      version: protocolVersion,
    },
  };
}

/** Undefined for bytes that are no whole image in a known format. */
export async function trySummary(bytes: Uint8Array): Promise<ImageSummary | undefined> {
  const found = await readImage(bytes);
  return found?.whole ? found.summary : undefined;
}

export async function summaryOf(bytes: Uint8Array): Promise<ImageSummary> {
  const found = await readImage(bytes);
  if (!found)
    throw invalidInput(
      "This file is not a whole backup of a Z-Wave stick's memory, or it is from an SDK that Waveport can't read (before 6.61, or very new).",
    );
  if (!found.whole) throw invalidInput(`This backup was cut short: it has only ${bytes.length} bytes.`);
  return found.summary;
}

type Identity = Pick<ImageSummary, 'homeId' | 'nodeIds'>;

export function sameNetwork(a: Identity, b: Identity | undefined): boolean {
  return (
    a.homeId === b?.homeId && a.nodeIds.length === b.nodeIds.length && a.nodeIds.every((id) => b.nodeIds.includes(id))
  );
}

/** Gives the bytes to write to the stick whose memory is `current`. Refuses unless the whole network survives. */
export async function convertFor(source: Uint8Array, current: Uint8Array): Promise<Uint8Array> {
  const refuse = (reason: string): Error => invalidInput(`This backup can't be converted for this stick: ${reason}`);
  const wanted = await summaryOf(source);
  const { migrateNVM } = await nvmedit();
  const converted = await migrateNVM(Uint8Array.from(source), Uint8Array.from(current)).catch((error: unknown) => {
    throw refuse(messageOf(error));
  });

  const result = await trySummary(converted);
  if (!result) throw refuse('the result could not be read back.');
  const lost = wanted.nodeIds.filter((id) => !result.nodeIds.includes(id));
  if (lost.length)
    throw refuse(`it has no room for node ${lost.join(', ')}. Long Range nodes need a stick with Long Range.`);
  if (!sameNetwork(wanted, result)) throw refuse('the result is another network.');

  if (result.series !== '500' && converted.length === current.length) return converted;
  if (result.series !== '500' || converted.length > current.length)
    throw refuse(`the result has ${converted.length} bytes, and the stick's memory ${current.length}.`);
  // What the old layout used beyond the new one is erased.
  const length = Math.min(current.length, Math.max(converted.length, usedBytes500(current)));
  const padded = new Uint8Array(length).fill(0xff);
  padded.set(converted);
  return padded;
}

/**
 * Lays a 700- or 800-series image out anew, with its files packed at the start and optionally with another region.
 * Undefined where it can't be read, or its network doesn't survive that.
 */
export async function rebuild(image: Uint8Array, region?: number): Promise<Uint8Array | undefined> {
  const before = await trySummary(image);
  if (!before || before.series === '500') return undefined;
  const { jsonToNVM, nvmToJSON } = await nvmedit();
  const json = await nvmToJSON(Uint8Array.from(image));
  if (json.controller.rfConfig && region !== undefined) json.controller.rfConfig.rfRegion = region;
  const rebuilt = await jsonToNVM(json, before.version);
  return rebuilt.length === image.length && sameNetwork(before, await trySummary(rebuilt)) ? rebuilt : undefined;
}
