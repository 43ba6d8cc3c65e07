/** A Gecko bootloader image is a row of tags: an id and a length, both little-endian, then the content. */
import { concat, crc32 } from '../../zwave/codec/bytes';
import { invalidInput } from '../../core/errors';
import { OTHER_RADIO } from '../signatures';

const Tag = { header: 0x03a617eb, application: 0xf40a0af4, program: 0xfe0101fe, end: 0xfc0404fc } as const;
const TAG_HEAD = 8;

/** The bits of an application's type: Z-Wave, and Zigbee, Thread, Connect and Bluetooth together. */
const Z_WAVE = 0x80;
const OTHER_RADIOS = 0x2f;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export function isGbl(bytes: Uint8Array): boolean {
  return bytes.length >= TAG_HEAD && viewOf(bytes).getUint32(0, true) === Tag.header;
}

/** Throws unless the image is whole. An encrypted one hides what it is for, and passes. */
export function checkGbl(bytes: Uint8Array): void {
  if (!isGbl(bytes))
    throw invalidInput('This is not a Gecko bootloader image (.gbl). Download the maker’s .gbl file again.');
  const view = viewOf(bytes);
  let applicationType = 0;
  for (let at = 0; at + TAG_HEAD + 4 <= bytes.length; at += TAG_HEAD + view.getUint32(at + 4, true)) {
    const tag = view.getUint32(at, true);
    const firstWord = view.getUint32(at + TAG_HEAD, true);
    if (tag === Tag.application) applicationType = firstWord;
    if (tag !== Tag.end) continue;
    if (crc32(bytes.subarray(0, at + TAG_HEAD)) !== firstWord)
      throw invalidInput('The firmware image has a wrong checksum, so it is damaged. Download it again.');
    if (applicationType & OTHER_RADIOS && !(applicationType & Z_WAVE)) throw invalidInput(OTHER_RADIO);
    return;
  }
  throw invalidInput('The firmware image has no end, so it was cut short or is damaged. Download it again.');
}

function words(...values: number[]): Uint8Array {
  const bytes = new Uint8Array(values.length * 4);
  values.forEach((value, at) => viewOf(bytes).setUint32(at * 4, value, true));
  return bytes;
}

/** Wraps any bytes as an image. Only the simulator can run the result. */
export function buildGbl(program: Uint8Array, applicationType = Z_WAVE): Uint8Array {
  const tag = (id: number, content: Uint8Array): Uint8Array => concat(words(id, content.length), content);
  const body = concat(
    tag(Tag.header, words(0x03000000, 0)),
    tag(Tag.application, words(applicationType, 0, 0, 0, 0, 0, 0)),
    tag(Tag.program, concat(words(0), program)),
    words(Tag.end, 4),
  );
  return concat(body, words(crc32(body)));
}
