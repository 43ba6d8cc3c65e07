/** Tells logs, which are streamed, from every other file, which is read whole. */
import { invalidInput } from '../../core/errors';
import type { Job } from '../../core/job';
import { isZip, unpack, type Entry } from '../archive';
import { parseKey } from '../keys';
import { checkSize, LIMITS } from '../limits';
import { readLog, type ParsedLog } from '../log/read';
import { isLog, refusalOfLogs } from '../log/recognise';
import { topLines } from '../log/stream';
import { refusalOf } from '../refusal';
import { decodeText } from '../text';
import { readDocuments, type Documents } from './read';

const bytesOf = async (blob: Blob): Promise<Uint8Array> => new Uint8Array(await blob.arrayBuffer());

async function opensLikeLog(file: Blob): Promise<boolean> {
  return !isZip(await bytesOf(file.slice(0, 4))) && isLog(await topLines(file));
}

function isLoneKey({ bytes }: Entry): boolean {
  try {
    return bytes.length < 400 && Boolean(parseKey(decodeText(bytes)));
  } catch {
    return false;
  }
}

function unknownKind(entries: Entry[]): Error {
  if (entries.every(({ bytes }) => bytes.length < 400 && !decodeText(bytes).trim()))
    return invalidInput('The file is empty.');
  if (entries.some(isLoneKey))
    return invalidInput('This is one key, with no word of which. Enter it on the Keys page.');
  return invalidInput(
    'Waveport does not know this kind of file. It reads keys, names and logs from Z-Wave JS UI, Home Assistant and ' +
      'openHAB, spreadsheets with a Node and a Name column, device definitions, and its own exports. ' +
      'Stick backups and firmware are opened on the Controller page or a device’s Firmware tab.',
  );
}

export async function identify(files: File[], job: Job): Promise<Documents | ParsedLog> {
  const logs: File[] = [];
  for (const file of files) if (await opensLikeLog(file)) logs.push(file);
  if (logs.length) {
    if (logs.length < files.length) throw invalidInput('Bring logs and other files in one after the other.');
    const log = await readLog(logs, job);
    if (log) return log;
    throw await refusalOfLogs(logs);
  }

  checkSize(
    files.reduce((sum, { size }) => sum + size, 0),
    LIMITS.fileBytes,
    'The file',
  );
  const entries = await Promise.all(files.map(async (file) => ({ path: file.name, bytes: await bytesOf(file) })));
  const documents = await readDocuments(entries, job);
  if (documents) return documents;
  const unpacked = entries.flatMap((entry) => unpack(entry));
  const log = await readLog(
    unpacked.map(({ bytes }) => new Blob([bytes as BlobPart])),
    job,
  );
  if (!log) throw (await refusalOf(unpacked)) ?? unknownKind(entries);
  return log;
}
