/** Why a file that no importer knows is refused, where its content says more than that. */
import { invalidInput, messageOf } from '../core/errors';
import type { Entry } from './archive';
import { isFirmwareName, readFirmware } from './firmware/read';
import { refusalOfLogs } from './log/recognise';
import { isForOtherRadio, mistakeIn, OTHER_RADIO } from './signatures';

const BRING = 'Bring the hub’s backup, its settings file or its debug log.';

function causeOf(entry: Entry): string | undefined {
  const { path, bytes } = entry;
  if (isForOtherRadio(bytes)) return OTHER_RADIO;
  const mistake = mistakeIn(bytes);
  if (mistake) return `This is ${mistake.what}, which Waveport can't read. ${mistake.advice ?? BRING}`;
  if (/^\s*<(!doctype html|html)/i.test(new TextDecoder().decode(bytes.subarray(0, 64))))
    return 'This is a web page, not the file that it shows or links to. Download the file itself.';
  // A .bin may as well be a stick's backup, and a .hex a log.
  if (!isFirmwareName(path) || /\.(bin|hex)$/i.test(path)) return undefined;
  try {
    readFirmware(entry);
    return 'This is firmware. Open it on the device’s Firmware tab, or for a stick on the Controller page.';
  } catch (error) {
    return messageOf(error);
  }
}

/** Takes the files as they are once unpacked. */
export async function refusalOf(entries: Entry[]): Promise<Error | undefined> {
  const [only] = entries;
  const cause = only && entries.length === 1 && causeOf(only);
  return cause ? invalidInput(cause) : refusalOfLogs(entries.map(({ bytes }) => new Blob([bytes as BlobPart])));
}
