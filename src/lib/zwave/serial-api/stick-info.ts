/** Reads what the stick is. Nothing here changes it. */
import { hasCode } from '../../core/errors';
import { FIRST_LONG_RANGE_ID } from '../codec/node-ids';
import type { Caller, RequestOf, ResultOf } from './channel';
import * as fn from './functions';
import type { ProtocolInfo, StickInfo } from './types';

/** What one explorer frame carries, for sticks that can't say. */
const DEFAULT_MAX_PAYLOAD = 46;
const OPTIONAL_ANSWER = { responseTimeout: 1500 };
/** Long Range ids end at 4000, in the fourth segment. */
const LONG_RANGE_SEGMENTS = 4;

const CHIPS: Readonly<Record<number, { series: StickInfo['series']; chip: string }>> = {
  3: { series: 300, chip: 'ZW0301' },
  4: { series: 400, chip: 'ZM0401' },
  5: { series: 500, chip: 'ZW050x' },
  7: { series: 700, chip: 'EFR32ZG14 or ZGM130S' },
  8: { series: 800, chip: 'EFR32ZG23 or ZGM230S' },
};

/** These drop off USB for good on a soft reset: two Z-Wave.Me UZB models and the Vision Gen5. */
const NEVER_SOFT_RESET = [
  [0x0115, 0x0000, 0x0000],
  [0x0115, 0x0400, 0x0001],
  [0x0109, 0x1001, 0x0201],
];

export function survivesSoftReset({ manufacturerId, productType, productId, series = 500 }: StickInfo): boolean {
  const matches = ([maker, type, product]: number[]): boolean =>
    maker === manufacturerId && type === productType && product === productId;
  return series >= 700 || !NEVER_SOFT_RESET.some(matches);
}

export function lists(
  info: Pick<StickInfo, 'functions' | 'setupCommands'>,
  { id, subCommand }: fn.AnyFunction,
): boolean {
  return info.functions.includes(id) && (subCommand === undefined || info.setupCommands.includes(subCommand));
}

/** For a question that the driver can do without: undefined where the stick ignores or refuses it. */
export async function tryCall<F extends fn.AnyFunction>(
  caller: Caller,
  question: F,
  fields: RequestOf<F>,
): Promise<ResultOf<F> | undefined> {
  try {
    return await caller.call(question, fields, OPTIONAL_ANSWER);
  } catch (error) {
    if (hasCode(error, 'stick-unresponsive', 'stick-refused', 'unsupported')) return undefined;
    throw error;
  }
}

export async function readLongRangeNodes(caller: Caller, required: boolean): Promise<number[]> {
  const nodeIds: number[] = [];
  for (let segment = 0; segment < LONG_RANGE_SEGMENTS; segment++) {
    const answer = required
      ? await caller.call(fn.getLongRangeNodes, { segment })
      : await tryCall(caller, fn.getLongRangeNodes, { segment });
    nodeIds.push(...(answer?.nodeIds ?? []));
    if (!answer?.more) break;
  }
  return nodeIds;
}

/** From the 700 series on, the library's version is the SDK's. */
function sdkOfLibrary(library: string): string | undefined {
  const [, major, minor] = /(\d+)\.(\d+)/.exec(library) ?? [];
  return Number(major) >= 7 ? `${major}.${Number(minor)}` : undefined;
}

export async function readInfo(caller: Caller): Promise<StickInfo> {
  const { firmwareMajor, firmwareMinor, functions, ...product } = await caller.call(fn.getCapabilities, {});
  const { homeId, nodeId: ownNodeId } = await caller.call(fn.memoryGetId, {});
  const library = await caller.call(fn.getLibraryVersion, {});
  const init = await caller.call(fn.getInitData, {});
  const role = await tryCall(caller, fn.getControllerCapabilities, {});

  const setup = functions.includes(fn.SETUP) ? await tryCall(caller, fn.getSetupCommands, {}) : undefined;
  const abilities = { functions, setupCommands: setup?.subCommands ?? [] };
  const ask = async <F extends fn.AnyFunction>(question: F): Promise<ResultOf<F> | undefined> =>
    lists(abilities, question) ? tryCall(caller, question, {} as RequestOf<F>) : undefined;

  const protocol = await ask(fn.getProtocolVersion);
  const region = (await ask(fn.getRegion))?.region;
  const suc = role?.suc ?? init.sis;
  const hasLongRange = lists(abilities, fn.getLongRangeNodes);
  const longRangeNodes = hasLongRange ? await readLongRangeNodes(caller, false) : [];
  const longRange =
    longRangeNodes.length > 0 || (hasLongRange && (region === undefined || fn.LONG_RANGE_REGIONS.includes(region)));

  return {
    homeId,
    ownNodeId,
    nodeIds: [...init.nodeIds, ...longRangeNodes],
    ...product,
    firmware: `${firmwareMajor}.${firmwareMinor}`,
    ...library,
    // A 500-series stick answers with its protocol's version, which is numbered apart from its SDK.
    sdkVersion:
      protocol && protocol.major >= 7
        ? `${protocol.major}.${protocol.minor}.${protocol.patch}`
        : sdkOfLibrary(library.library),
    ...CHIPS[init.chipType ?? 0],
    primary: !init.secondary,
    suc,
    sisPresent: role?.sisPresent ?? init.sis,
    sucNodeId: (await ask(fn.getSucNodeId))?.nodeId ?? (suc ? ownNodeId : undefined),
    longRange,
    region,
    ...abilities,
    maxPayload: (await ask(fn.getMaxPayload))?.size || DEFAULT_MAX_PAYLOAD,
    maxPayloadLongRange: longRange ? (await ask(fn.getMaxPayloadLongRange))?.size : undefined,
  };
}

export function toProtocolInfo(nodeId: number, raw: ResultOf<typeof fn.getNodeProtocolInfo>): ProtocolInfo {
  const { listening, routing, beaming, controller, basicClass, genericClass, specificClass = 0 } = raw;
  const fastest = raw.speed100k || nodeId >= FIRST_LONG_RANGE_ID;
  return {
    listening,
    frequentListening: raw.sensor1000ms ? 1000 : raw.sensor250ms && 250,
    routing,
    beaming,
    controller,
    maxSpeedKbps: fastest ? 100 : raw.speed40k ? 40 : 9.6,
    basicClass,
    genericClass,
    specificClass,
  };
}
