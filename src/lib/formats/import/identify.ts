/** Sorts what was dropped into a log and documents, or says why it is of no use. */
import { invalidInput } from '../../core/errors';
import type { Job } from '../../core/job';
import type { Entry } from '../archive';
import { parseKey } from '../keys';
import { readLog, type ParsedLog } from '../log/read';
import { refusalOfLogs } from '../log/recognise';
import { bytesOf } from '../packed/reader';
import { refusalOf } from '../refusal';
import { decodeText } from '../text';
import { gather } from './gather';
import { readDocuments, type Documents } from './read';

/** Enough to tell what a file is that is only named like a log. */
const START_BYTES = 4096;

function isLoneKey({ bytes }: Entry): boolean {
  try {
    return bytes.length < 400 && Boolean(parseKey(decodeText(bytes)));
  } catch {
    return false;
  }
}

function unknownKind(entries: Entry[]): Error {
  if (!entries.length) return invalidInput('There is nothing in it that Waveport reads.');
  if (entries.every(({ bytes }) => bytes.length < 400 && !decodeText(bytes).trim()))
    return invalidInput('The file is empty.');
  if (entries.some(isLoneKey))
    return invalidInput('This is one key, with no word of which. Enter it on the Keys page.');
  return invalidInput(
    'Waveport does not know this kind of file. It reads the backups, caches, keys, names and logs of Z-Wave JS, Home ' +
      'Assistant, openHAB and OpenZWave, stick backups, spreadsheets with a Node and a Name column, device definitions, ' +
      'and its own exports. Firmware is opened on the Controller page or a device’s Firmware tab.',
  );
}

export type Identified = { documents: Documents; log?: ParsedLog } | { documents?: undefined; log: ParsedLog };

export async function identify(files: File[], job: Job): Promise<Identified> {
  const { documents: entries, logs, notes } = await gather(files, job);
  const documents = await readDocuments(entries, job);
  if (documents) {
    documents.contents.notes.push(...notes);
    return { documents, log: logs.length ? await readLog(logs, job) : undefined };
  }
  // Within an archive, a log may have any name.
  const candidates = [...logs, ...entries.map(({ bytes }) => new Blob([bytes as BlobPart]))];
  const log = await readLog(candidates, job);
  if (log && !notes.length) return { log };
  if (notes.length) throw invalidInput(notes.join(' '));
  if (!logs.length) throw (await refusalOf(entries)) ?? unknownKind(entries);
  const inLogs = await Promise.all(
    logs.map(async (blob) => ({ path: '', bytes: await bytesOf(blob.slice(0, START_BYTES)) })),
  );
  throw (
    (await refusalOfLogs(logs)) ?? (await refusalOf([...inLogs, ...entries])) ?? unknownKind([...inLogs, ...entries])
  );
}
