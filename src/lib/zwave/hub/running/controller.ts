/** What a hub says of its stick. */
import { invalidInput } from '../../../core/errors';
import { isNodeId } from '../../codec/node-ids';
import type { LinkCounters, StickInfo } from '../../serial-api/types';
import { byte, bytes, defined, number, record, text, whole, word } from '../loose';
import type { Message } from './client';

/** The longest command that every stick takes. */
const LEAST_PAYLOAD = 46;
const UNKNOWN_REGION = 0xfe;
/** From here on, an RSSI's number says why there is none. */
const NO_RSSI = 125;

function seriesOf(chip: string | undefined, sdkVersion: string | undefined): StickInfo['series'] {
  if (chip && /G(M)?(23|28)/.test(chip)) return 800;
  if (chip && /G(M)?1[34]/.test(chip)) return 700;
  // The 700 and 800 series share their SDKs, and only the chip tells them apart.
  return /^6\.[5-8]/.test(sdkVersion ?? '') ? 500 : undefined;
}

export function stickOf(controller: Message, nodeIds: number[]): StickInfo {
  const [homeId, ownNodeId] = [whole(controller.homeId, 0xffffffff), number(controller.ownNodeId)];
  if (!homeId || ownNodeId === undefined || !isNodeId(ownNodeId)) {
    throw invalidInput('The hub has not read its stick yet. Try again once it has started.');
  }
  const sdkVersion = /\d+(\.\d+){1,2}/.exec(text(controller.sdkVersion ?? controller.libraryVersion) ?? '')?.[0];
  const chip = text(controller.zwaveChipType);
  return defined({
    homeId,
    ownNodeId,
    nodeIds,
    manufacturerId: word(controller.manufacturerId) ?? 0,
    productType: word(controller.productType) ?? 0,
    productId: word(controller.productId) ?? 0,
    firmware: text(controller.firmwareVersion ?? controller.serialApiVersion) ?? '',
    library: sdkVersion ? `Z-Wave ${sdkVersion}` : '',
    libraryType: byte(controller.type) ?? 0,
    sdkVersion,
    series: seriesOf(chip, sdkVersion),
    chip,
    primary: (controller.isPrimary ?? !controller.isSecondary) === true,
    suc: (controller.isSUC ?? controller.isStaticUpdateController) === true,
    sisPresent: controller.isSISPresent === true,
    sucNodeId: byte(controller.sucNodeId),
    longRange: controller.supportsLongRange === true,
    region: controller.rfRegion === UNKNOWN_REGION ? undefined : byte(controller.rfRegion),
    functions: bytes(controller.supportedFunctionTypes) ?? [],
    setupCommands: [],
    maxPayload: byte(controller.maxPayloadSize) ?? LEAST_PAYLOAD,
    maxPayloadLongRange: byte(controller.maxPayloadSizeLR),
  });
}

/** Of the hub's own serial line. Its dropped frames are left out, since they include commands that it could not decrypt. */
export function countersOf(statistics: Message): Partial<LinkCounters> {
  const count = (name: string): number | undefined => whole(statistics[name], 2 ** 40);
  return defined({
    sent: count('messagesTX'),
    sof: count('messagesRX'),
    nak: count('NAK'),
    can: count('CAN'),
    ackTimeouts: count('timeoutACK'),
  });
}

/** By channel, from the answer to `get_background_rssi` or from the `backgroundRSSI` of the statistics. */
export function noiseOf(given: unknown): (number | undefined)[] {
  const source = record(given);
  return [0, 1, 2, 3].map((channel) => {
    const dbm = number(source[`rssiChannel${channel}`] ?? record(source[`channel${channel}`]).average);
    return dbm !== undefined && dbm < NO_RSSI ? dbm : undefined;
  });
}
