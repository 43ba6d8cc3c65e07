/** Finds a copy of a stick's memory among other files. */
import { invalidInput } from '../core/errors';
import { isGzip, isZip, unpack } from './archive';
import { MB } from './limits';
import { mistakeIn } from './signatures';

const SMALLEST_BYTES = 4096;
const ERASED = 0xff;

/** Text has no byte that is erased flash. This spares nearly every other file the loading of the parser. */
export function mayBeImage(bytes: Uint8Array): boolean {
  const fits = bytes.length >= SMALLEST_BYTES && bytes.length <= MB && bytes.indexOf(ERASED, 2) >= 0;
  return fits && !mistakeIn(bytes);
}

/** The memory within a zip or gzip, as Z-Wave JS UI hands it out; any other bytes as they are. */
export function unpackedImage(bytes: Uint8Array): Uint8Array {
  if (!isZip(bytes) && !isGzip(bytes)) return bytes;
  const [image, second] = unpack({ path: 'backup', bytes }).filter((entry) => mayBeImage(entry.bytes));
  if (!image)
    throw invalidInput("This archive holds no backup of a stick's memory, which is a file such as NVM_<date>.bin.");
  if (second)
    throw invalidInput(`This archive holds both ${image.path} and ${second.path}. Unpack it, and choose one.`);
  return image.bytes;
}
