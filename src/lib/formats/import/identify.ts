/** Tells logs, which are streamed, from every other file, which is read whole. */
import { invalidInput } from '../../core/errors';
import type { Job } from '../../core/job';
import { isZip, unpack, type Entry } from '../archive';
import { parseKey } from '../keys';
import { checkSize, LIMITS } from '../limits';
import { firstFrameTime, readLog, type ParsedLog } from '../log/read';
import { topLines } from '../log/stream';
import { decodeText } from '../text';
import { readDocuments, type Documents } from './read';

const bytesOf = async (blob: Blob): Promise<Uint8Array> => new Uint8Array(await blob.arrayBuffer());
const STAMPED_LINE = /^\W*(\d{4}-\d\d-\d\d[ T])?\d\d:\d\d:\d\d[.,]\d/;

/** A log may run for a long time before its first frame, but its lines carry a time from the start. */
async function opensLikeLog(file: Blob): Promise<boolean> {
  if (isZip(await bytesOf(file.slice(0, 4)))) return false;
  const lines = await topLines(file);
  const stamped = lines.slice(0, 100).filter((line) => STAMPED_LINE.test(line));
  return stamped.length > 2 || firstFrameTime(lines) !== undefined;
}

/** Rotated logs are put in the order of their times. */
async function readLogs(files: Blob[], job: Job): Promise<ParsedLog | undefined> {
  const timed: [Blob, number][] = [];
  for (const file of files) timed.push([file, files.length > 1 ? firstFrameTime(await topLines(file)) || 0 : 0]);
  return readLog(
    timed.sort(([, a], [, b]) => a - b).map(([file]) => file),
    job,
  );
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
    const log = await readLogs(logs, job);
    if (log) return log;
    throw invalidInput('This log holds no Z-Wave frames. Set the log level to debug, and record it again.');
  }

  checkSize(
    files.reduce((sum, { size }) => sum + size, 0),
    LIMITS.fileBytes,
    'The file',
  );
  const entries = await Promise.all(files.map(async (file) => ({ path: file.name, bytes: await bytesOf(file) })));
  const found =
    (await readDocuments(entries, job)) ??
    (await readLogs(
      entries.flatMap((entry) => unpack(entry)).map(({ bytes }) => new Blob([bytes as BlobPart])),
      job,
    ));
  if (!found) throw unknownKind(entries);
  return found;
}
