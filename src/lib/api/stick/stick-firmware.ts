/** The update of a 700- or 800-series stick, and the rescue of one that is stuck in its bootloader. */
import type { FirmwareImage } from '../../formats/firmware/read';
import { sameNetwork } from '../../zwave/network/workflows/backup/image';
import { Bootloader } from '../../zwave/network/workflows/firmware/bootloader';
import { invalidInput, WaveportError } from '../../core/errors';
import { measuring, type Job } from '../../core/job';
import type { StickInfo } from '../../zwave/serial-api/types';
import type { Session } from '../../session/session';
import { backUp } from './back-up';
import { withRadioIdle } from './shared';

export interface StickFirmwareResult {
  /** Absent for a rescue. */
  before?: string;
  after: string;
  /** The stick came back without its network, so the backup that was just made needs restoring. */
  networkLost: boolean;
}

const JOB = { kind: 'stick-firmware', title: "Updating the stick's firmware", critical: true, cancellable: false };

const versionOf = ({ firmware, sdkVersion }: StickInfo): string =>
  sdkVersion ? `${firmware} (SDK ${sdkVersion})` : firmware;

function checkInBootloader({ publisher }: Session): void {
  const { error, health } = publisher.live.connection ?? {};
  if (error?.code !== 'bootloader' && health !== 'bootloader')
    throw new WaveportError('not-connected', 'No stick is waiting in its bootloader. Connect one first.');
}

/** Does `work` in the bootloader, starts the stick's firmware whatever came of that, and connects again. */
async function visitBootloader(
  session: Session,
  job: Job,
  work: (bootloader: Bootloader) => Promise<void>,
): Promise<StickInfo> {
  job.report({ step: 'Starting the bootloader' });
  await session.connector.reconnect(async (stream) => {
    const bootloader = new Bootloader(stream, session.environment.clock);
    try {
      await work(bootloader);
    } finally {
      job.report({ step: 'Starting the firmware' });
      // The connect that follows tells whether it runs.
      await bootloader.run().catch(() => {});
    }
  });
  const { driver } = session.connector;
  if (driver) return driver.stick.info;
  const { code = 'not-connected', message = '' } = session.publisher.live.connection?.error ?? {};
  throw new WaveportError(code, `The stick's firmware did not start. ${message}`);
}

function flash(session: Session, job: Job, { bytes }: FirmwareImage): Promise<StickInfo> {
  return visitBootloader(session, job, (bootloader) => {
    const report = measuring(job, session.environment.clock, 'Sending the firmware');
    return bootloader.upload(bytes, (done) => report(done, bytes.length));
  });
}

export async function updateStick(session: Session, image: FirmwareImage): Promise<StickFirmwareResult> {
  if (image.format !== 'gbl') throw invalidInput(`A stick takes a .gbl image, which ${image.name} is not.`);
  const { driver } = session.connector;
  if (!driver || driver.stick.health === 'bootloader') {
    checkInBootloader(session);
    const after = versionOf(await session.jobs.run(JOB, (job) => flash(session, job, image)));
    await session.network.journal.record({ what: 'Rescue of the stick with new firmware', after }, async () => true);
    return { after, networkLost: false };
  }

  const { network, stick } = driver;
  if ((stick.info.series ?? 0) < 700)
    throw new WaveportError(
      'unsupported',
      "Only 700- and 800-series sticks can be updated here. Use the maker's tool for this one.",
    );
  return withRadioIdle(driver, 'its firmware is being updated', async () => {
    await backUp(session, driver, 'Before a firmware update');
    const old = stick.info;
    const note = { what: 'Firmware update of the stick', before: versionOf(old), after: image.name };
    const now = await network.journal.record(note, async () => {
      await network.flush();
      return session.jobs.run(JOB, (job) => flash(session, job, image));
    });
    return { before: note.before, after: versionOf(now), networkLost: !sameNetwork(old, now) };
  });
}

export async function leaveBootloader(session: Session): Promise<void> {
  checkInBootloader(session);
  await session.jobs.run({ ...JOB, title: "Starting the stick's firmware" }, (job) =>
    visitBootloader(session, job, async () => {}),
  );
}
