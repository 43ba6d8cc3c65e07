/** Firmware files as makers hand them out: .gbl, .ota, .otz, .hex and .bin, alone or zipped. */
import { invalidInput } from '../../core/errors';
import { isZip, unpack, type Entry } from '../archive';
import { checkSize, MB } from '../limits';
import { checkGbl, isGbl } from './gbl';
import { parseIntelHex } from './intel-hex';

export interface FirmwareImage {
  name: string;
  /** `binary` has no checksum of its own, so only the device can tell whether it is whole. */
  format: 'gbl' | 'hex' | 'binary';
  bytes: Uint8Array;
}

const EXTENSION = /\.(gbl|ota|otz|hex|bin)$/i;
const MOST_IMAGE_BYTES = 4 * MB;
/** Intel HEX takes nearly three characters for a byte. */
const MOST_FILE_BYTES = 4 * MOST_IMAGE_BYTES;

function imageOf({ path, bytes }: Entry): FirmwareImage {
  const name = path.slice(path.lastIndexOf('/') + 1);
  const extension = EXTENSION.exec(name)?.[1]?.toLowerCase();
  if (!extension)
    throw invalidInput(
      `${name} is not a firmware file. Choose a .gbl, .ota, .otz, .hex or .bin file, or a zip of one.`,
    );
  checkSize(bytes.length, MOST_FILE_BYTES, name);
  const start = new TextDecoder().decode(bytes.subarray(0, 64)).trimStart();
  if (/^<(!doctype|html)/i.test(start)) throw invalidInput(`${name} is a web page, not firmware. Download it again.`);

  if (extension === 'gbl' || isGbl(bytes)) {
    checkGbl(bytes);
    return { name, format: 'gbl', bytes };
  }
  // Makers use .ota and .otz for both text and raw bytes.
  if (extension === 'hex' || /^:[0-9a-f]{10}/i.test(start))
    return { name, format: 'hex', bytes: parseIntelHex(new TextDecoder().decode(bytes), MOST_IMAGE_BYTES) };
  return { name, format: 'binary', bytes };
}

/** Every image in the file, each checked as far as its format allows. A zip may hold one for each region or chip. */
export function readFirmware(file: Entry): FirmwareImage[] {
  const entries = isZip(file.bytes) ? unpack(file, (path) => EXTENSION.test(path) || /\.zip$/i.test(path)) : [file];
  if (!entries.length) throw invalidInput('The zip file holds no .gbl, .ota, .otz, .hex or .bin file.');
  return entries.map((entry) => {
    const image = imageOf(entry);
    if (!image.bytes.length) throw invalidInput(`${image.name} is empty.`);
    checkSize(image.bytes.length, MOST_IMAGE_BYTES, image.name);
    // Folders are often all that tells one region's file from another's.
    return entries.length > 1 ? { ...image, name: entry.path } : image;
  });
}
