import { concat, crc16 } from '../../../codec/bytes';
import { encodeMessage, type FieldsOf } from '../../../command-classes/framework/command';
import { firmwareUpdate, UPDATE_ACCEPTED, UpdateStatus } from '../../../command-classes/firmware-update';
import { SECOND } from '../../../../core/clock';
import { on, type Behaviour } from '../behaviour';
import type { DeviceEndpoint } from '../endpoint';

const {
  MetaDataGet,
  MetaDataReport,
  RequestGet,
  RequestReport,
  Get,
  Report,
  StatusReport,
  ActivationSet,
  ActivationReport,
} = firmwareUpdate.commands;

const FIRMWARE_ID = 0x0101;
const HARDWARE_VERSION = 1;
const LARGEST_FRAGMENT = 40;
const PIECES_AT_ONCE = 4;
const PIECE_TIMEOUT_MS = 2 * SECOND;
const MOST_SILENCES = 10;
const RESTART_SECONDS = 2;
const Refusal = { wrongProduct: 0x00, fragmentSize: 0x02, noSuchTarget: 0x03, hardware: 0x04 } as const;
const UNABLE_TO_RECEIVE = 0x01;

/** Kept in `state.firmwareUpdate`. A test may set the first three. */
export interface FirmwareState {
  /** The chips beside the Z-Wave one. */
  moreTargets?: number;
  /** It answers every request with this status. */
  refusal?: number;
  /** Its verdict on a sound image, where that is not to restart with it. */
  verdict?: number;
  /** What it has received whole, by target. */
  images?: Record<number, Uint8Array>;
  transfer?: Transfer;
}

interface Transfer {
  request: FieldsOf<typeof RequestGet>;
  pieces: Uint8Array[];
  /** The last piece that it has asked for. */
  askedUpTo: number;
  stopTimer?: () => void;
}

function stateOf({ state }: DeviceEndpoint): FirmwareState {
  return (state.firmwareUpdate ??= {}) as FirmwareState;
}

function askForMore(endpoint: DeviceEndpoint, transfer: Transfer, silences = 0): void {
  const { device } = endpoint;
  // The pieces stay, so that a later request can resume.
  if (silences === MOST_SILENCES) return void device.send(StatusReport({ status: UNABLE_TO_RECEIVE }));
  transfer.askedUpTo = transfer.pieces.length + PIECES_AT_ONCE;
  device.sleep?.listen();
  const number = transfer.pieces.length + 1;
  void device.send(Get({ count: PIECES_AT_ONCE, number })).then(() => {
    const unanswered = stateOf(endpoint).transfer === transfer && transfer.pieces.length < number;
    if (unanswered) awaitPiece(endpoint, transfer, silences);
  });
}

function awaitPiece(endpoint: DeviceEndpoint, transfer: Transfer, silences = 0): void {
  transfer.stopTimer?.();
  transfer.stopTimer = endpoint.device.after(PIECE_TIMEOUT_MS, () => askForMore(endpoint, transfer, silences + 1));
}

/** It can't run the image, so every one counts as its next version. */
function runNewFirmware({ device }: DeviceEndpoint): void {
  const [major, minor] = device.firmware.split('.');
  device.firmware = `${major}.${Number(minor) + 1}`;
}

function finish(
  endpoint: DeviceEndpoint,
  { request: { checksum, target = 0 }, pieces }: Transfer,
): ReturnType<typeof StatusReport> {
  const state = stateOf(endpoint);
  const image = concat(...pieces);
  const status = crc16(image) === checksum ? (state.verdict ?? UpdateStatus.restarts) : UpdateStatus.checksumError;
  state.transfer = undefined;
  if (status >= UpdateStatus.awaitsActivation) state.images = { ...state.images, [target]: image };
  if (status === UpdateStatus.restarts && target === 0) runNewFirmware(endpoint);
  return StatusReport({ status, waitSeconds: endpoint.since(firmwareUpdate.id, 3, RESTART_SECONDS) });
}

function judge(endpoint: DeviceEndpoint, request: FieldsOf<typeof RequestGet>): number {
  const { refusal, moreTargets = 0 } = stateOf(endpoint);
  const { manufacturerId, firmwareId, target = 0, fragmentSize, hardwareVersion } = request;
  const version = endpoint.version(firmwareUpdate.id);
  if (refusal !== undefined) return refusal;
  if (target > moreTargets) return Refusal.noSuchTarget;
  if (manufacturerId !== endpoint.device.spec.manufacturerId || firmwareId !== FIRMWARE_ID + target)
    return Refusal.wrongProduct;
  if (version >= 3 && (!fragmentSize || fragmentSize > LARGEST_FRAGMENT)) return Refusal.fragmentSize;
  return version >= 5 && hardwareVersion !== HARDWARE_VERSION ? Refusal.hardware : UPDATE_ACCEPTED;
}

export const firmwareUpdateBehaviour: Behaviour = {
  classId: firmwareUpdate.id,
  handlers: [
    on(MetaDataGet, (_, endpoint) => {
      const since = <T>(version: number, fields: T): T | undefined =>
        endpoint.since(firmwareUpdate.id, version, fields);
      const moreFirmwareIds = Array.from(
        { length: stateOf(endpoint).moreTargets ?? 0 },
        (_, at) => FIRMWARE_ID + at + 1,
      );
      return MetaDataReport({
        manufacturerId: endpoint.device.spec.manufacturerId,
        firmwareId: FIRMWARE_ID,
        checksum: 0,
        ...since(3, { upgradable: true, maxFragmentSize: LARGEST_FRAGMENT, moreFirmwareIds }),
        ...since(5, { hardwareVersion: HARDWARE_VERSION }),
        ...since(6, { resume: since(8, true) ?? false, nonSecure: false, activation: false, keepsWorking: true }),
      });
    }),

    on(RequestGet, (request, endpoint) => {
      const state = stateOf(endpoint);
      const status = judge(endpoint, request);
      if (status !== UPDATE_ACCEPTED) return RequestReport({ status });
      const earlier = state.transfer;
      const resume = request.resume === true && earlier?.request.checksum === request.checksum;
      const transfer: Transfer = { request, pieces: resume ? earlier.pieces : [], askedUpTo: 0 };
      earlier?.stopTimer?.();
      state.transfer = transfer;
      transfer.stopTimer = endpoint.device.after(SECOND / 5, () => askForMore(endpoint, transfer));
      return RequestReport({ status, ...endpoint.since(firmwareUpdate.id, 8, { resume, nonSecure: false }) });
    }),

    on(Report, (piece, endpoint) => {
      const { transfer } = stateOf(endpoint);
      const checked = endpoint.version(firmwareUpdate.id) >= 2;
      if (!transfer || piece.number !== transfer.pieces.length + 1) return undefined;
      if (checked && crc16(encodeMessage(Report(piece))) !== 0) return undefined;
      transfer.pieces.push(checked ? piece.data.slice(0, -2) : piece.data);
      transfer.stopTimer?.();
      if (piece.last) return finish(endpoint, transfer);
      if (piece.number === transfer.askedUpTo) askForMore(endpoint, transfer);
      else awaitPiece(endpoint, transfer);
      return undefined;
    }),

    on(ActivationSet, (fields, endpoint) => {
      const image = stateOf(endpoint).images?.[fields.target];
      const known = image !== undefined && crc16(image) === fields.checksum;
      if (known) runNewFirmware(endpoint);
      return ActivationReport({ ...fields, status: known ? UPDATE_ACCEPTED : 0 });
    }),
  ],
};
