/** Goes through what was dropped, folders and archives within archives too, and keeps only what may be of use. */
import { hasCode, invalidInput } from '../../core/errors';
import type { Job } from '../../core/job';
import { gunzipper, isGzip, isZip, type Entry } from '../archive';
import { compacted, isJsonLines } from '../hubs/json-lines';
import { checkSize, LIMITS, MB } from '../limits';
import { isLog } from '../log/recognise';
import { topLines } from '../log/stream';
import { pacer } from '../pace';
import { bytesOf, chunksOf, Reader, type Chunks, type Member } from '../packed/reader';
import { isTar, TAR_BLOCK, tarMembers } from '../packed/tar';
import { zipMembers } from '../packed/zip';
import { markedEncoding } from '../text';
import { isLogName, isPartOfBackup, isPassedOver, isUnrelatedPart } from './wanted';

export interface Gathered {
  documents: Entry[];
  /** They stay blobs, to be streamed. */
  logs: Blob[];
  notes: string[];
}

/** A cache is a journal, most of whose lines are outdated. Beyond this size only the latest are kept. */
const LARGE_CACHE_BYTES = 8 * MB;
/** The only binary file that is read is a stick's memory, which is smaller. */
const LARGEST_BINARY = MB;
/** A blob can be paged to disk, so what is kept becomes one in pieces of this size. */
const PIECE_BYTES = 16 * MB;

const ENCRYPTED =
  'This Home Assistant backup is encrypted. In Home Assistant, open Settings, System, Backups, and download it from ' +
  'there, which decrypts it.';

/** A file within a dropped folder has its path for a name. */
const isInFolder = ({ name }: File): boolean => name.includes('/');
const isPacked = (start: Uint8Array): boolean => isZip(start) || isGzip(start) || isTar(start);

async function* gunzipped(chunks: Chunks): Chunks {
  const push = gunzipper(LIMITS.streamedBytes);
  for await (const chunk of chunks) yield* push(chunk);
  yield* push();
}

async function isArchive(file: Blob): Promise<boolean> {
  const start = await bytesOf(file.slice(0, TAR_BLOCK));
  return isPacked(isGzip(start) ? await new Reader(gunzipped(chunksOf(file))).peek(TAR_BLOCK) : start);
}

class Gatherer {
  readonly found: Gathered = { documents: [], logs: [], notes: [] };
  readonly #spent = { documents: 0, logs: 0, streamed: 0, entries: 0 };
  readonly #pace: ReturnType<typeof pacer>;
  #done = 0;

  constructor(
    job: Job,
    private readonly total: number,
  ) {
    this.#pace = pacer(job);
  }

  async add(file: File): Promise<void> {
    const { name: path, size, lastModified: modified } = file;
    const before = this.#done;
    const member = { path, size, modified, chunks: () => chunksOf(file, this.#onRead) };
    if (isZip(await bytesOf(file.slice(0, 4)))) {
      await this.#addAll(zipMembers(file, this.#onRead), 1, path);
    } else if (await this.#isLog(file)) {
      this.found.logs.push(file);
    } else {
      await this.#open(member, 0, isInFolder(file));
    }
    this.#done = before + size;
  }

  async #isLog(file: File): Promise<boolean> {
    if ((isInFolder(file) && !isLogName(file.name)) || (await isArchive(file))) return false;
    return isLog(await topLines(file));
  }

  readonly #onRead = (bytes: number): Promise<void> => {
    this.#done = Math.min(this.#done + bytes, this.total);
    return this.#pace({ step: 'Looking through the files', done: this.#done, total: this.total });
  };

  /** Counts what is unpacked only to be thrown away too, since that takes as long. */
  async *#counted(chunks: Chunks): Chunks {
    for await (const chunk of chunks) {
      checkSize((this.#spent.streamed += chunk.length), LIMITS.streamedBytes, 'Unpacked, the archive');
      await this.#onRead(0);
      yield chunk;
    }
  }

  async #addAll(members: AsyncIterable<Member>, depth: number, archive: string, isTar = false): Promise<void> {
    for await (const member of members) {
      const { path } = member;
      if (isPassedOver(path) || (isTar && isUnrelatedPart(path))) continue;
      if (++this.#spent.entries > LIMITS.archiveEntries)
        throw invalidInput(`The archive has more than ${LIMITS.archiveEntries} entries.`);
      // A rotated log's archive may name its one file anything.
      const named = isLogName(archive) && !isLogName(path) ? { ...member, path: `${path}.log` } : member;
      await this.#open(named, depth, true, isTar && isPartOfBackup(path));
    }
  }

  async #open(member: Member, depth: number, within: boolean, mustBePacked = false): Promise<void> {
    const { path, size } = member;
    const reader = new Reader(member.chunks());
    const start = await reader.peek(TAR_BLOCK);
    if (!isPacked(start)) {
      if (mustBePacked && start.length > 0) throw invalidInput(ENCRYPTED);
      return this.#keep(member, reader, within);
    }
    // A gzipped tar counts as one archive.
    if (depth >= LIMITS.archiveDepth && !(isTar(start) && Number.isNaN(size)))
      throw invalidInput(`The file holds archives more than ${LIMITS.archiveDepth} deep. Unpack it first.`);
    if (isTar(start)) return this.#addAll(tarMembers(reader), Number.isNaN(size) ? depth : depth + 1, path, true);
    if (isZip(start)) {
      const zip = await this.#blobOf(member, reader, 'documents');
      return this.#addAll(
        zipMembers(zip, () => this.#onRead(0)),
        depth + 1,
        path,
      );
    }
    const chunks = (): Chunks => this.#counted(gunzipped(reader.until()));
    return this.#open({ ...member, path: path.replace(/\.gz$/i, ''), size: NaN, chunks }, depth + 1, within);
  }

  async #keep(member: Member, reader: Reader, within: boolean): Promise<void> {
    const { path, size, modified } = member;
    const { documents, logs, notes } = this.found;
    if (within && isLogName(path)) {
      try {
        logs.push(await this.#blobOf(member, reader, 'logs'));
      } catch (error) {
        if (!hasCode(error, 'invalid-input') || this.#spent.logs <= LIMITS.unpackedBytes) throw error;
        notes.push(
          `${path} is left out: an archive's logs are larger than ${LIMITS.unpackedBytes / MB} MB, which is the limit. Bring it by itself.`,
        );
      }
      return;
    }
    const start = await reader.peek(TAR_BLOCK);
    const isLargeCache = !(size <= LARGE_CACHE_BYTES) && isJsonLines(start);
    if (within && !isLargeCache && size > LIMITS.unpackedBytes)
      return void notes.push(
        `${path} is left out: it is larger than ${LIMITS.unpackedBytes / MB} MB, which is the limit.`,
      );
    // Its start is enough to say what it is, should nothing else be found.
    if (within && size > LARGEST_BINARY && start.includes(0) && !markedEncoding(start))
      return void documents.push({ path, within, bytes: start.slice() });
    if (!isLargeCache && !within) checkSize(size, LIMITS.fileBytes, 'The file');
    const blob = isLargeCache
      ? await this.#blobOf({ ...member, size: NaN }, new Reader(compacted(this.#counted(reader.until()))), 'documents')
      : await this.#blobOf(member, reader, 'documents');
    documents.push({ path, modified, within, bytes: await bytesOf(blob) });
  }

  async #blobOf({ size }: Member, reader: Reader, purse: 'documents' | 'logs'): Promise<Blob> {
    const spend = (bytes: number): void =>
      checkSize((this.#spent[purse] += bytes), LIMITS.unpackedBytes, 'Unpacked, the file');
    // A stated size is refused before it is unpacked.
    if (size) spend(size);
    const pieces: Blob[] = [];
    let [chunks, held]: [Uint8Array[], number] = [[], 0];
    for await (const chunk of reader.until()) {
      if (!size) spend(chunk.length);
      chunks.push(chunk);
      if ((held += chunk.length) < PIECE_BYTES) continue;
      pieces.push(new Blob(chunks as BlobPart[]));
      [chunks, held] = [[], 0];
    }
    return new Blob([...pieces, ...(chunks as BlobPart[])]);
  }
}

export async function gather(given: File[], job: Job): Promise<Gathered> {
  const files = given.filter((file) => !isInFolder(file) || !isPassedOver(file.name));
  if (files.length > LIMITS.archiveEntries)
    throw invalidInput(`The folder has more than ${LIMITS.archiveEntries} files. Choose the hub's own folder in it.`);
  const gatherer = new Gatherer(
    job,
    files.reduce((sum, { size }) => sum + size, 0),
  );
  for (const file of files) {
    await gatherer.add(file).catch((error: unknown) => {
      throw files.length > 1 && hasCode(error, 'invalid-input')
        ? invalidInput(`${file.name}: ${error.message}`)
        : error;
    });
  }
  return gatherer.found;
}
