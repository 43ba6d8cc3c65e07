/** The update of a 700- or 800-series stick, and the rescue of one that is stuck in its bootloader. */
import { sameNetwork } from '../backup/image';
import { Bootloader } from '../firmware/bootloader';
import { invalidInput, WaveportError } from '../../../../core/errors';
import { measuring, type Job } from '../../../../core/job';
import type { StickInfo } from '../../../serial-api/types';
import { backUp } from './back-up';
import { withRadioIdle, type StickHost } from './host';

interface FirmwareImage {
  name: string;
  format: string;
  bytes: Uint8Array;
}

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

function checkInBootloader(host: StickHost): void {
  if (!host.inBootloader())
    throw new WaveportError('not-connected', 'No stick is waiting in its bootloader. Connect one first.');
}

/** Does `work` in the bootloader, starts the stick's firmware whatever came of that, and connects again. */
async function visitBootloader(
  host: StickHost,
  job: Job,
  work: (bootloader: Bootloader) => Promise<void>,
): Promise<StickInfo> {
  job.report({ step: 'Starting the bootloader' });
  await host.reconnect(async (stream) => {
    const bootloader = new Bootloader(stream, host.clock);
    try {
      await work(bootloader);
    } finally {
      job.report({ step: 'Starting the firmware' });
      // The connect that follows tells whether it runs.
      await bootloader.run().catch(() => {});
    }
  });
  const radio = host.radio();
  if (radio) return radio.stick.info;
  const { code = 'not-connected', message = '' } = host.connectError() ?? {};
  throw new WaveportError(code, `The stick's firmware did not start. ${message}`);
}

function flash(host: StickHost, job: Job, { bytes }: FirmwareImage): Promise<StickInfo> {
  return visitBootloader(host, job, (bootloader) => {
    const report = measuring(job, host.clock, 'Sending the firmware');
    return bootloader.upload(bytes, (done) => report(done, bytes.length));
  });
}

export async function updateStick(host: StickHost, image: FirmwareImage): Promise<StickFirmwareResult> {
  if (image.format !== 'gbl') throw invalidInput(`A stick takes a .gbl image, which ${image.name} is not.`);
  const radio = host.radio();
  if (!radio || radio.stick.health === 'bootloader') {
    checkInBootloader(host);
    const after = versionOf(await host.job(JOB, (job) => flash(host, job, image)));
    await host.network().journal.record({ what: 'Rescue of the stick with new firmware', after }, async () => true);
    return { after, networkLost: false };
  }

  const { network, stick } = radio;
  if ((stick.info.series ?? 0) < 700)
    throw new WaveportError(
      'unsupported',
      "Only 700- and 800-series sticks can be updated here. Use the maker's tool for this one.",
    );
  return withRadioIdle(radio, 'its firmware is being updated', async () => {
    await backUp(host, radio, 'Before a firmware update');
    const old = stick.info;
    const note = { what: 'Firmware update of the stick', before: versionOf(old), after: image.name };
    const now = await network.journal.record(note, async () => {
      await network.flush();
      return host.job(JOB, (job) => flash(host, job, image));
    });
    return { before: note.before, after: versionOf(now), networkLost: !sameNetwork(old, now) };
  });
}

export async function leaveBootloader(host: StickHost): Promise<void> {
  checkInBootloader(host);
  await host.job({ ...JOB, title: "Starting the stick's firmware" }, (job) =>
    visitBootloader(host, job, async () => {}),
  );
}
