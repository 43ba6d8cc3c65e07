/**
 * A restore checks the backup, backs the stick up, converts, and only then writes. A note is stored before the first
 * write and removed once the stick runs the restored network, so that a later connect knows of one that was cut off.
 */
import { modelOf, type RestoreNote, type RestoreSide } from '../../store/backups';
import { fromHex, hexId, toHex } from '../../zwave/codec/bytes';
import {
  convertFor,
  sameNetwork,
  summaryOf,
  trySummary,
  type ImageSummary,
} from '../../zwave/network/workflows/backup/image';
import { writeMemory } from '../../zwave/network/workflows/backup/transfer';
import type { Driver } from '../../zwave/network/driver';
import { hasCode, invalidInput, WaveportError } from '../../core/errors';
import type { Job } from '../../core/job';
import { FIRST_LONG_RANGE_ID } from '../../zwave/codec/node-ids';
import { getLongRangeNodes } from '../../zwave/serial-api/functions';
import type { Session } from '../../session/session';
import { refuseRealNetwork } from '../../session/stick-network';
import { backUp } from './back-up';
import { backupsOf, contentOf, withRadioIdle, type FileInput } from './shared';

/** A file, its bytes, or the id of a stored backup. */
export type BackupSource = FileInput | string;

export type BackupContents = Pick<ImageSummary, 'homeId' | 'nodeIds'> & Partial<ImageSummary>;

/** `replug`: the memory is written, and the stick has yet to be plugged in again or found again. */
export type RestoreResult = 'restored' | 'replug';

const inWords = ({ homeId, nodeIds }: RestoreSide['network']): string =>
  `home id ${hexId(homeId, 8)}, ${nodeIds.length} nodes`;

async function load(
  session: Session,
  source: BackupSource,
): Promise<{ bytes: Uint8Array; contents: BackupContents; verbatim?: boolean }> {
  if (typeof source !== 'string') {
    const bytes = await contentOf(source, 'a backup');
    return { bytes, contents: await summaryOf(bytes) };
  }
  const { bytes, entry } = await backupsOf(session).get(source);
  const summary = await trySummary(bytes);
  const stick = session.connector.driver?.stick.info;
  // A memory that can't be read still fits the model and firmware that it came from.
  if (!summary && stick && modelOf(stick) === modelOf(entry.stick))
    return { bytes, contents: { homeId: entry.stick.homeId, nodeIds: entry.stick.nodeIds }, verbatim: true };
  return { bytes, contents: summary ?? (await summaryOf(bytes)) };
}

export async function inspect(session: Session, source: BackupSource): Promise<BackupContents> {
  return (await load(session, source)).contents;
}

async function write(session: Session, driver: Driver, note: RestoreNote, job: Job): Promise<RestoreResult> {
  const { clock, stick } = driver;
  const backups = backupsOf(session);
  const bytes = fromHex(note.wanted.hex);
  let verified = false;
  await backups.setNote(note.stick, { ...note, verified });
  try {
    await writeMemory(stick, clock, { bytes, summary: await trySummary(bytes) }, job, async () => {
      await backups.setNote(note.stick, { ...note, verified: true });
      verified = true;
    });
    if (!stick.canSoftReset) return 'replug';
    const running = await stick.refresh();
    if (!sameNetwork(note.wanted.network, running))
      throw new WaveportError(
        'rejected',
        `The stick did not accept the restored memory. It now has ${inWords(running)}.`,
      );
  } catch (error) {
    // Some sticks drop off USB when they restart. The next connect checks the result.
    if (verified && hasCode(error, 'unplugged')) return 'replug';
    throw error;
  }
  await backups.setNote(note.stick, undefined);
  return 'restored';
}

function carryOut(session: Session, driver: Driver, note: RestoreNote): Promise<RestoreResult> {
  const { network, stick } = driver;
  const entry = {
    what: "Restore of the stick's memory",
    before: inWords(stick.info),
    after: inWords(note.wanted.network),
  };
  return session.jobs.run(
    { kind: 'restore', title: 'Restoring the stick', critical: true, cancellable: false },
    async (job) => {
      let result: RestoreResult | undefined;
      session.connector.expectAnyNetwork();
      try {
        return (result = await network.journal.record(entry, async () => {
          await network.flush();
          return write(session, driver, note, job);
        }));
      } finally {
        job.report({ step: 'Connecting again' });
        if (!driver.signal.aborted) await session.connector.reconnect();
        if (result === 'restored' && session.network !== network)
          await session.network.journal.record(entry, async () => true);
      }
    },
  );
}

export async function restore(session: Session, source: BackupSource): Promise<RestoreResult> {
  const { driver } = session;
  const { bytes, contents, verbatim } = await load(session, source);
  if (session.connector.demo) await refuseRealNetwork(session, contents.homeId);
  const longRange = contents.nodeIds.filter((id) => id >= FIRST_LONG_RANGE_ID);
  if (longRange.length && !driver.stick.supports(getLongRangeNodes))
    throw invalidInput(`This stick has no Long Range, so the backup's node ${longRange.join(', ')} would be lost.`);

  return withRadioIdle(driver, 'a backup is being restored', async () => {
    const current = await backUp(session, driver, 'Before a restore');
    if (verbatim && bytes.length !== current.bytes.length)
      throw invalidInput("The backup is not the size of this stick's memory.");
    const converted = verbatim ? bytes : await convertFor(bytes, current.bytes);
    const { info } = driver.stick;
    return carryOut(session, driver, {
      at: driver.clock.now(),
      stick: info,
      wanted: { hex: toHex(converted), network: { homeId: contents.homeId, nodeIds: contents.nodeIds } },
      previous: { hex: toHex(current.bytes), network: { homeId: info.homeId, nodeIds: info.nodeIds } },
      verified: false,
    });
  });
}

export function resume(session: Session, note: RestoreNote, goBack: boolean): Promise<RestoreResult> {
  const { driver } = session;
  return withRadioIdle(driver, 'a backup is being restored', async () => {
    // This may be another stick of the same model, whose network must not be lost.
    await backUp(session, driver, 'After an interrupted restore');
    return carryOut(session, driver, goBack ? { ...note, wanted: note.previous, previous: note.wanted } : note);
  });
}
