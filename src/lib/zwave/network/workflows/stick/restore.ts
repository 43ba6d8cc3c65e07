/**
 * A restore checks the backup, backs the stick up, converts, and only then writes. A note is stored before the first
 * write and removed once the stick runs the restored network, so that a later connect knows of one that was cut off.
 */
import { fromHex, hexId, toHex } from '../../../codec/bytes';
import type { Radio } from '../../radio/radio';
import { convertFor, rebuild, sameNetwork, summaryOf, trySummary, type ImageSummary } from '../backup/image';
import { fitsBeforeKeys } from '../backup/memory';
import { writeMemory } from '../backup/transfer';
import { regionInstead, regionName } from '../controller/settings';
import { hasCode, invalidInput, WaveportError } from '../../../../core/errors';
import type { Job } from '../../../../core/job';
import { FIRST_LONG_RANGE_ID } from '../../../codec/node-ids';
import { getLongRangeNodes } from '../../../serial-api/functions';
import { backUp } from './back-up';
import { withRadioIdle, type StickHost } from './host';
import { modelOf, type RestoreNote, type RestoreSide } from './shelf';

/** A file's bytes, or the id of a stored backup. */
type Source = Uint8Array | string;

export type BackupContents = Pick<ImageSummary, 'homeId' | 'nodeIds'> &
  Partial<ImageSummary> & {
    /** The connected stick lacks the backup's Long Range region, and would get this classic one. */
    regionInstead?: number;
  };

/** `replug`: the memory is written, and the stick has yet to be plugged in again or found again. */
export type RestoreResult = 'restored' | 'replug';

const inWords = ({ homeId, nodeIds }: RestoreSide['network']): string =>
  `home id ${hexId(homeId, 8)}, ${nodeIds.length} nodes`;

async function load(
  host: StickHost,
  source: Source,
): Promise<{ bytes: Uint8Array; contents: BackupContents; verbatim?: boolean }> {
  if (typeof source !== 'string') return { bytes: source, contents: await summaryOf(source) };
  const { bytes, entry } = await host.backups().get(source);
  const summary = await trySummary(bytes);
  const stick = host.radio()?.stick.info;
  // A memory that can't be read still fits the model and firmware that it came from.
  if (!summary && stick && modelOf(stick) === modelOf(entry.stick))
    return { bytes, contents: { homeId: entry.stick.homeId, nodeIds: entry.stick.nodeIds }, verbatim: true };
  return { bytes, contents: summary ?? (await summaryOf(bytes)) };
}

export async function inspect(host: StickHost, source: Source): Promise<BackupContents> {
  const { contents } = await load(host, source);
  const stick = host.radio()?.stick;
  const instead = stick && (await regionInstead(stick, contents.region));
  return instead === undefined ? contents : { ...contents, regionInstead: instead };
}

/** Gives the note with a wanted image that can be written without harm. */
async function madeSafe({ stick }: Radio, note: RestoreNote): Promise<RestoreNote> {
  const image = fromHex(note.wanted.hex);
  if (fitsBeforeKeys(stick.info, image)) return note;
  const rebuilt = await rebuild(image);
  if (rebuilt && fitsBeforeKeys(stick.info, rebuilt))
    return { ...note, wanted: { ...note.wanted, hex: toHex(rebuilt) } };
  throw invalidInput(
    "This backup uses the last bytes of the memory, and can't be laid out anew. Writing them could erase the bootloader's keys, so nothing was changed.",
  );
}

async function write(host: StickHost, radio: Radio, note: RestoreNote, job: Job): Promise<RestoreResult> {
  const { clock, stick } = radio;
  const backups = host.backups();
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

async function carryOut(host: StickHost, radio: Radio, planned: RestoreNote, remark = ''): Promise<RestoreResult> {
  const { network, stick } = radio;
  const note = await madeSafe(radio, planned);
  const entry = {
    what: "Restore of the stick's memory",
    before: inWords(stick.info),
    after: inWords(note.wanted.network) + remark,
  };
  return host.job(
    { kind: 'restore', title: 'Restoring the stick', critical: true, cancellable: false },
    async (job) => {
      let result: RestoreResult | undefined;
      host.expectAnyNetwork();
      try {
        return (result = await network.journal.record(entry, async () => {
          await network.flush();
          return write(host, radio, note, job);
        }));
      } finally {
        job.report({ step: 'Connecting again' });
        if (!radio.signal.aborted) await host.reconnect();
        if (result === 'restored' && host.network() !== network)
          await host.network().journal.record(entry, async () => true);
      }
    },
  );
}

export async function restore(host: StickHost, radio: Radio, source: Source): Promise<RestoreResult> {
  const { bytes, contents, verbatim } = await load(host, source);
  await host.checkMayHold(contents.homeId);
  const longRange = contents.nodeIds.filter((id) => id >= FIRST_LONG_RANGE_ID);
  if (longRange.length && !radio.stick.supports(getLongRangeNodes))
    throw invalidInput(`This stick has no Long Range, so the backup's node ${longRange.join(', ')} would be lost.`);
  const region = await regionInstead(radio.stick, contents.region);
  const lacked = regionName(contents.region ?? 0);
  if (longRange.length && region !== undefined)
    throw invalidInput(
      `This stick lacks the region ${lacked}, so the backup's node ${longRange.join(', ')} would be lost.`,
    );

  return withRadioIdle(radio, 'a backup is being restored', async () => {
    const current = await backUp(host, radio, 'Before a restore');
    if (verbatim && bytes.length !== current.bytes.length)
      throw invalidInput("The backup is not the size of this stick's memory.");
    const fitted = verbatim ? bytes : await convertFor(bytes, current.bytes);
    const converted = region === undefined ? fitted : await rebuild(fitted, region);
    if (!converted) throw invalidInput(`This stick lacks the region ${lacked}, and the backup can't be given another.`);
    const remark = region === undefined ? '' : `, region ${regionName(region)} in place of ${lacked}`;
    const { info } = radio.stick;
    return carryOut(
      host,
      radio,
      {
        at: radio.clock.now(),
        stick: info,
        wanted: { hex: toHex(converted), network: { homeId: contents.homeId, nodeIds: contents.nodeIds } },
        previous: { hex: toHex(current.bytes), network: { homeId: info.homeId, nodeIds: info.nodeIds } },
        verified: false,
      },
      remark,
    );
  });
}

export function resume(host: StickHost, radio: Radio, note: RestoreNote, goBack: boolean): Promise<RestoreResult> {
  return withRadioIdle(radio, 'a backup is being restored', async () => {
    // This may be another stick of the same model, whose network must not be lost.
    await backUp(host, radio, 'After an interrupted restore');
    return carryOut(host, radio, goBack ? { ...note, wanted: note.previous, previous: note.wanted } : note);
  });
}
