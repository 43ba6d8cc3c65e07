/** Firmware files as makers hand them out: .gbl, .ota, .otz, .hex and .bin, alone or zipped. */
import { invalidInput } from '../../core/errors';
import { isGzip, isZip, unpack, type Entry } from '../archive';
import { checkSize, MB } from '../limits';
import { isForOtherRadio, mistakeIn, OTHER_RADIO } from '../signatures';
import { markedEncoding, decodeText } from '../text';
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

const CHOOSE = 'Choose the maker’s .gbl, .ota, .otz, .hex or .bin file, or a zip of one.';

export const isFirmwareName = (path: string): boolean => EXTENSION.test(path);

/** A raw image has no signature, so all that can be done is to rule out what it is not. */
function checkRaw(name: string, bytes: Uint8Array): void {
  if (!bytes.length) return;
  const refuse = (what: string): Error => invalidInput(`${name} is ${what}, not firmware. ${CHOOSE}`);
  if ([0x00, 0xff].some((blank) => bytes.every((byte) => byte === blank))) throw refuse('blank');
  const start = bytes.subarray(0, 4096);
  const isText = /^[^\p{Cc}]*$/u.test(decodeText(start).replace(/\s/g, ''));
  if (isText && (markedEncoding(start) || start.filter((byte) => byte > 0x7f).length < start.length / 8))
    throw refuse('text');
}

function imageOf({ path, bytes }: Entry): FirmwareImage {
  const name = path.slice(path.lastIndexOf('/') + 1);
  const extension = EXTENSION.exec(name)?.[1]?.toLowerCase();
  if (isForOtherRadio(bytes)) throw invalidInput(OTHER_RADIO);
  const mistake = mistakeIn(bytes);
  if (mistake) throw invalidInput(`${name} is ${mistake.what}, not firmware. ${mistake.advice ?? CHOOSE}`);
  if (!extension) throw invalidInput(`${name} is not a firmware file. ${CHOOSE}`);
  checkSize(bytes.length, MOST_FILE_BYTES, name);
  const start = decodeText(bytes.subarray(0, 64)).trimStart();
  if (/^<(!doctype|html)/i.test(start)) throw invalidInput(`${name} is a web page, not firmware. Download it again.`);

  if (extension === 'gbl' || isGbl(bytes)) {
    checkGbl(bytes);
    return { name, format: 'gbl', bytes };
  }
  // Makers use .ota and .otz for both text and raw bytes.
  if (extension === 'hex' || /^:[0-9a-f]{10}/i.test(start))
    return { name, format: 'hex', bytes: parseIntelHex(decodeText(bytes), MOST_IMAGE_BYTES) };
  checkRaw(name, bytes);
  return { name, format: 'binary', bytes };
}

/** Every image in the file, each checked as far as its format allows. A zip may hold one for each region or chip. */
export function readFirmware(file: Entry): FirmwareImage[] {
  const isArchive = isZip(file.bytes) || isGzip(file.bytes);
  const all = isArchive ? unpack(file, (path) => EXTENSION.test(path) || /\.zip$/i.test(path)) : [file];
  // A maker's zip may serve the Zigbee model too.
  const ours = all.filter(({ bytes }) => !isForOtherRadio(bytes));
  const entries = ours.length ? ours : all;
  if (!entries.length)
    throw invalidInput('The zip file holds no .gbl, .ota, .otz, .hex or .bin file. Ask the maker for one of these.');
  return entries.map((entry) => {
    const image = imageOf(entry);
    if (!image.bytes.length) throw invalidInput(`${image.name} is empty. Download it again.`);
    checkSize(image.bytes.length, MOST_IMAGE_BYTES, image.name);
    // Folders are often all that tells one region's file from another's.
    return entries.length > 1 ? { ...image, name: entry.path } : image;
  });
}
