/** A device's firmware update over the air: ask what it has, request the update, feed it, and interview it again. */
import { crc16 } from '../../../codec/bytes';
import type { FieldsOf } from '../../../command-classes/framework/command';
import {
  firmwareUpdate,
  REQUEST_STATUS,
  UPDATE_ACCEPTED,
  UPDATE_STATUS,
  UpdateStatus,
} from '../../../command-classes/firmware-update';
import { version as versionClass } from '../../../command-classes/version';
import { MINUTE, SECOND, sleep, waitFor, DAY } from '../../../../core/clock';
import { invalidInput, WaveportError } from '../../../../core/errors';
import type { Job } from '../../../../core/job';
import type { Driver } from '../../driver';
import { supports } from '../../state/endpoints';
import { Priority } from '../../radio/scheduler';
import { isSleeper, nodeLabel, rootOf, type NodeState } from '../../state';
import { noteEnded, noteRunning, whileUpdating } from './abandoned';
import { Feeder, largestFragment } from './feeder';

const { MetaDataGet, RequestGet, RequestReport, Get, ActivationSet } = firmwareUpdate.commands;

/** Some devices wait this long for their button before they answer a request. */
const REQUEST_TIMEOUT = MINUTE;
const ACTIVATION_TIMEOUT = MINUTE;
/** For a device that doesn't say how long its restart takes. */
const USUAL_RESTART = 30 * SECOND;
const RESTART_MARGIN = SECOND;
const PING_INTERVAL = 5 * SECOND;
const PINGS_AFTER_RESTART = 12;
const MOST_FRAGMENTS = 0x7fff;
const UNFINISHED = 'unfinished-firmware';

type MetaData = FieldsOf<typeof firmwareUpdate.commands.MetaDataReport>;

export interface FirmwareAbilities {
  /** Target 0 is the Z-Wave chip. */
  targets: { target: number; firmwareId: number; upgradable: boolean }[];
  canResume: boolean;
}

export interface FirmwareResult {
  /** `restart-by-hand`: the device has the image, and runs it once its power has been cut. */
  state: 'updated' | 'restart-by-hand';
  resumed: boolean;
  before?: string;
  /** The version that it reports now; absent where it hasn't been heard since. */
  after?: string;
}

export interface Update {
  name: string;
  image: Uint8Array;
  target: number;
}

function checkSupport(node: NodeState): void {
  if (!supports(rootOf(node), firmwareUpdate.id))
    throw new WaveportError('unsupported', `${nodeLabel(node)} can't be updated over the air.`);
}

async function askMetaData({ messenger }: Driver, node: NodeState, signal?: AbortSignal): Promise<MetaData> {
  const meta =
    (await messenger.ask(node, MetaDataGet(), { signal })) ?? (await messenger.ask(node, MetaDataGet(), { signal }));
  if (!meta) throw new WaveportError('no-answer', `${nodeLabel(node)} does not say what firmware it has.`);
  return meta;
}

function abilitiesOf({
  firmwareId,
  upgradable = true,
  moreFirmwareIds = [],
  resume = false,
}: MetaData): FirmwareAbilities {
  const targets = [firmwareId, ...moreFirmwareIds].map((id, target) => ({
    target,
    firmwareId: id,
    upgradable: target > 0 || upgradable,
  }));
  return { targets, canResume: resume };
}

export async function readAbilities(driver: Driver, node: NodeState): Promise<FirmwareAbilities> {
  checkSupport(node);
  return abilitiesOf(await askMetaData(driver, node));
}

/** The version decides whether a piece carries a checksum, so it is never guessed. */
async function classVersion({ messenger }: Driver, node: NodeState, signal: AbortSignal): Promise<number> {
  const known = rootOf(node).classes[firmwareUpdate.id]?.version;
  if (known || !supports(rootOf(node), versionClass.id)) return known ?? 1;
  const report = await messenger.ask(node, versionClass.commands.CommandClassGet({ classId: firmwareUpdate.id }), {
    signal,
  });
  if (!report?.version) throw new WaveportError('no-answer', `${nodeLabel(node)} does not say how it takes firmware.`);
  return report.version;
}

/** Runs `task` while the node listens, which for a sleeper is from its next wake-up on. */
async function whileAwake<T>(driver: Driver, node: NodeState, job: Job, task: () => Promise<T>): Promise<T> {
  const { clock, events, presence, sleepers } = driver;
  if (!isSleeper(node)) return task();
  if (presence.isListening(node)) return sleepers.keepAwake(node, task);
  job.report({ step: 'Waiting for the device to wake up. Wake it by hand to start now.' });
  // It is held from within the event, before anything else can send it back to sleep.
  const started = await waitFor<{ work: Promise<T> }>(
    clock,
    DAY,
    (deliver) => events.on('awake', (awake) => awake === node && deliver({ work: sleepers.keepAwake(node, task) })),
    job.signal,
  );
  if (!started) throw new WaveportError('asleep', `${nodeLabel(node)} did not wake up within a day.`);
  return started.work;
}

async function transfer(
  driver: Driver,
  node: NodeState,
  { name, image, target }: Update,
  job: Job,
): Promise<{ status: number; waitSeconds?: number; resumed: boolean }> {
  const { messenger, network } = driver;
  const { signal } = job;
  job.report({ step: 'Asking the device about its firmware' });
  const version = await classVersion(driver, node, signal);
  const meta = await askMetaData(driver, node, signal);
  const chip = abilitiesOf(meta).targets[target];
  if (!chip) throw invalidInput(`${nodeLabel(node)} has no firmware target ${target}.`);
  if (!chip.upgradable)
    throw new WaveportError('unsupported', `The Z-Wave chip of ${nodeLabel(node)} can't be updated.`);
  const fragmentSize = Math.min(largestFragment(driver, node, version), meta.maxFragmentSize || Infinity);
  if (image.length > fragmentSize * MOST_FRAGMENTS)
    throw invalidInput(`${name} is too large to be sent to this device.`);

  const identity = { manufacturerId: meta.manufacturerId, firmwareId: chip.firmwareId, checksum: crc16(image) };
  const attempt = [identity.checksum, image.length, target, fragmentSize].join();
  const resume = meta.resume === true && (await network.records.get(UNFINISHED, String(node.id))) === attempt;
  const hardwareVersion = version >= 5 ? (meta.hardwareVersion ?? 0) : undefined;
  const request = RequestGet({
    ...identity,
    ...(version >= 3 && { target, fragmentSize }),
    ...(version >= 4 && { resume, nonSecure: false, activation: false, hardwareVersion }),
  });

  return network.journal.record(
    { nodeId: node.id, what: `Firmware update of target ${target}`, before: node.firmware, after: name },
    async () => {
      await network.flush();
      await network.records.put({ kind: UNFINISHED, id: String(node.id), data: attempt });
      await noteRunning(driver, node, { fragmentSize, version });
      // The first request for a piece can overtake the answer.
      const feeder = new Feeder(driver, node, { image, fragmentSize, version });
      try {
        job.report({ step: 'Asking the device to start. Some want their button pressed now.' });
        // A request for a piece says yes too, and a device whose answer was lost would not wait a minute for it.
        const [word] = await messenger.exchange(node, request, { signal, timeoutMs: REQUEST_TIMEOUT }, ({ message }) =>
          message && (RequestReport.is(message) || Get.is(message)) ? 'last' : 'other',
        );
        const answer = word?.message && RequestReport.is(word.message) ? word.message.fields : undefined;
        if (!answer && !feeder.wasAsked)
          throw new WaveportError('no-answer', `${nodeLabel(node)} did not answer the request to update.`);
        if (answer && answer.status !== UPDATE_ACCEPTED) {
          await noteEnded(driver, node);
          throw new WaveportError(
            'rejected',
            `${nodeLabel(node)} will not update: ${REQUEST_STATUS[answer.status] ?? `status ${answer.status}`}.`,
          );
        }

        const outcome = await feeder.feed(job);
        await network.records.delete(UNFINISHED, String(node.id));
        await noteEnded(driver, node);
        if (outcome.status < UpdateStatus.awaitsActivation)
          throw new WaveportError(
            'rejected',
            `${nodeLabel(node)} keeps its old firmware: ${UPDATE_STATUS[outcome.status] ?? `status ${outcome.status}`}.`,
          );
        if (outcome.status === UpdateStatus.awaitsActivation) {
          job.report({ step: 'Activating the new firmware' });
          const activated = await messenger.ask(node, ActivationSet({ ...identity, target, hardwareVersion }), {
            timeoutMs: ACTIVATION_TIMEOUT,
          });
          if (activated && activated.status !== UPDATE_ACCEPTED)
            throw new WaveportError('rejected', `${nodeLabel(node)} has the image, but could not activate it.`);
        }
        return { ...outcome, resumed: answer?.resume === true };
      } finally {
        feeder.close();
      }
    },
  );
}

/** Waits out the restart, and gives the version that the device then reports. A cancel only ends the waiting. */
async function meetAfterRestart(
  driver: Driver,
  node: NodeState,
  waitSeconds: number | undefined,
  job: Job,
): Promise<string | undefined> {
  const { clock, messenger } = driver;
  const { signal } = job;
  const wait = waitSeconds === undefined ? USUAL_RESTART : waitSeconds * SECOND + RESTART_MARGIN;
  job.report({ step: 'The device is restarting', secondsLeft: wait / SECOND });
  try {
    await sleep(clock, wait, signal);
    for (let ping = 0; ping < (isSleeper(node) ? 1 : PINGS_AFTER_RESTART); ping++) {
      if ((await messenger.ping(node, { probe: true, signal })).acknowledged)
        return (await messenger.ask(node, versionClass.commands.Get(), { probe: true, signal })) && node.firmware;
      await sleep(clock, PING_INTERVAL, signal);
    }
  } catch (error) {
    if (!(error instanceof WaveportError)) throw error;
  }
  return undefined;
}

export async function updateDevice(driver: Driver, node: NodeState, update: Update, job: Job): Promise<FirmwareResult> {
  checkSupport(node);
  const before = node.firmware;
  return whileAwake(driver, node, job, async () => {
    const sending = (): ReturnType<typeof transfer> => whileUpdating(node, () => transfer(driver, node, update, job));
    const { status, waitSeconds, resumed } = await driver.exclusive('a firmware update is running', sending, {
      from: Priority.Live,
    });
    if (status === UpdateStatus.awaitsRestart) return { state: 'restart-by-hand', resumed, before };
    const after = await meetAfterRestart(driver, node, waitSeconds, job);
    await driver.interviewer.restart(node);
    return { state: 'updated', resumed, before, after };
  });
}
