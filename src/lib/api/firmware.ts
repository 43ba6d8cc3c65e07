import type { FirmwareImage } from '../formats/firmware/read';
import type { FirmwareAbilities, FirmwareResult } from '../zwave/network/workflows/firmware/device';
import { nodeLabel } from '../zwave/network/state';
import { invalidInput, WaveportError } from '../core/errors';
import { contentOf, requireConfirmation, wholeNumber } from './input';
import type { Session } from '../session/session';
import { stickHost } from './stick-host';
import type { StickFirmwareResult } from '../zwave/network/workflows/stick/stick-firmware';

export interface FirmwareOptions {
  confirmed: true;
  /** The name of the image to take from a zip that holds several. */
  image?: string;
}

export type FirmwareListing = Omit<FirmwareImage, 'bytes'> & { size: number };

export interface FirmwareApi {
  /** Lists the images in a firmware file. Rejects a damaged one. */
  inspectFirmware(file: File): Promise<FirmwareListing[]>;
  /** Asks a device which of its chips can be updated, and whether it can resume. */
  firmwareTargets(nodeId: number): Promise<FirmwareAbilities>;
  /**
   * Updates a device over the air, and resolves once it has restarted. `image` names one of several in a zip. A sleeper
   * is updated at its next wake-up. It needs `confirmed`, and `target` chooses the chip.
   */
  updateFirmware(nodeId: number, file: File, options: FirmwareOptions & { target?: number }): Promise<FirmwareResult>;
  /** Updates a 700- or 800-series stick, or rescues one that a connect found in its bootloader. */
  updateStickFirmware(file: File, options: FirmwareOptions): Promise<StickFirmwareResult>;
  /** Starts the firmware that a stick in its bootloader has. */
  leaveBootloader(): Promise<void>;
}

const RISK = "A firmware update can't be undone, and a wrong image can leave the hardware unusable.";
const deviceWorkflow = (): Promise<typeof import('../zwave/network/workflows/firmware/device')> =>
  import('../zwave/network/workflows/firmware/device');

async function imagesOf(file: File): Promise<FirmwareImage[]> {
  if (typeof file?.name !== 'string')
    throw invalidInput('Give the firmware as a File, since its name tells its format.');
  const { readFirmware } = await import('../formats/firmware/read');
  const images = readFirmware({ path: file.name, bytes: await contentOf(file, 'firmware') });
  // A stick's backup ends in .bin too, and is the likeliest one in the user's folder.
  for (const { name, bytes } of images.filter(({ format }) => format === 'binary')) {
    const { trySummary } = await import('../zwave/network/workflows/backup/image');
    if (await trySummary(bytes))
      throw invalidInput(`${name} is a backup of a stick, not firmware. Restore it on the Controller page.`);
  }
  return images;
}

async function chosenImage(file: File, options: FirmwareOptions): Promise<FirmwareImage> {
  requireConfirmation(options?.confirmed, RISK);
  const images = await imagesOf(file);
  const [image, another] = images.filter(({ name }) => name === (options.image ?? name));
  if (image && !another) return image;
  throw invalidInput(`Name one of the images as the option "image": ${images.map(({ name }) => name).join(', ')}.`);
}

export function firmwareApi(session: Session): FirmwareApi {
  return {
    inspectFirmware: async (file) =>
      (await imagesOf(file)).map(({ bytes, ...image }) => ({ ...image, size: bytes.length })),
    firmwareTargets: async (nodeId) =>
      (await deviceWorkflow()).readAbilities(session.driver, session.network.node(nodeId)),
    async updateFirmware(nodeId, file, options) {
      const { name, bytes } = await chosenImage(file, options);
      const update = { name, image: bytes, target: wholeNumber(options.target ?? 0, 'The target', 0, 255) };
      const { updateDevice } = await deviceWorkflow();
      const { driver } = session;
      const node = driver.network.node(nodeId);
      await driver.interviewer.confirm(node);
      if (session.publisher.live.jobs?.some((job) => job.kind === 'firmware' && job.nodeId === nodeId))
        throw new WaveportError('busy', `${nodeLabel(node)} is being updated already.`);
      const title = `Updating the firmware of ${nodeLabel(node)}`;
      return session.jobs.run({ kind: 'firmware', title, nodeId, critical: true, signal: driver.signal }, (job) =>
        updateDevice(driver, node, update, job),
      );
    },
    async updateStickFirmware(file, options) {
      const image = await chosenImage(file, options);
      return (await import('../zwave/network/workflows/stick/stick-firmware')).updateStick(stickHost(session), image);
    },
    leaveBootloader: async () =>
      (await import('../zwave/network/workflows/stick/stick-firmware')).leaveBootloader(stickHost(session)),
  };
}
