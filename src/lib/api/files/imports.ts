/** One way in: read in the files worker, preview, apply. */
import type { Documents } from '../../formats/import/read';
import type { KnownKeys, LogSummary } from '../../formats/log/log';
import type { Report } from '../../formats/service';
import type { CaptureFile } from '../../formats/zlf/read';
import { EVERY_NETWORK } from '../../store/database';
import { invalidInput } from '../../core/errors';
import { turns } from '../../core/turns';
import type { Keys } from '../../zwave/transport/types';
import type { Session } from '../../session/session';
import { applyContents } from './apply';
import { applyHub } from './apply-hub';
import { planHub } from './hub';
import { reportOf } from './log-report';
import { previewOf } from './plan';
import type { FileInput, ImportOptions, ImportPreview, ImportResult } from './types';

/** A picked folder's files have their path in a member that may not reach another worker, so it becomes their name. */
function asFile(part: Blob): File {
  if (!(part instanceof File)) return new File([part], 'File');
  const { webkitRelativePath: path, lastModified } = part;
  return path ? new File([part], path, { lastModified }) : part;
}

function asFiles(input: FileInput): File[] {
  if (typeof input === 'string') return [new File([input], 'Pasted text')];
  const parts = input instanceof Blob ? [input] : Array.from<Blob>(input ?? []);
  if (!parts.length || !parts.every((part) => part instanceof Blob))
    throw invalidInput('Give a File, a list of files, or text.');
  return parts.map(asFile);
}

/** Of a log or a capture, which is open already. */
function logPreview(id: number, found: LogSummary | CaptureFile): ImportPreview {
  const nothing = { notes: [], otherHomeIds: [], keys: [], names: [], settings: [], definitions: 0, smartStart: 0 };
  const opened = { ...nothing, id, isLog: true, target: 'next' as const };
  return 'recording' in found
    ? { ...opened, kind: 'zniffer-capture', title: 'Zniffer capture', count: found.recording.end, notes: found.notes }
    : { ...opened, kind: `${found.format}-log`, title: 'Log', count: found.dataFrames };
}

export class Imports {
  #lastId = 0;
  #previewed?: { id: number; documents: Documents };
  readonly #inTurn = turns();

  constructor(private readonly session: Session) {}

  async preview(input: FileInput | number, options: ImportOptions): Promise<ImportPreview> {
    if (typeof input === 'number') return this.#preview(input, this.#documents(input), options);
    const { id, found } = await this.#read(input);
    if (!('contents' in found)) return logPreview(id, found);
    this.#previewed = { id, documents: found };
    return this.#preview(id, found, options);
  }

  async #preview(id: number, documents: Documents, options: ImportOptions): Promise<ImportPreview> {
    return previewOf(this.session, id, documents, options, await planHub(this.session, documents.contents, options));
  }

  async apply(id: number, options: ImportOptions): Promise<ImportResult> {
    const result = await this.#apply(id, this.#documents(id), options);
    this.#previewed = undefined;
    return result;
  }

  async importFile(input: FileInput, options: ImportOptions): Promise<ImportResult> {
    const { id, found } = await this.#read(input);
    if ('contents' in found) return this.#apply(id, found, options);
    const { kind, count, notes } = logPreview(id, found);
    return { kind, count, notes };
  }

  /** `given` is tried on this log only, and is not stored. */
  async decryptLog(given: { keys: Keys; homeId?: number }): Promise<void> {
    const { files } = this.session.environment;
    const known = await this.#knownKeys();
    const keys = { ...known, waiting: { ...known.waiting, ...given.keys }, homeId: given.homeId ?? known.homeId };
    const id = ++this.#lastId;
    await this.#show(await this.#job(id, 'Decrypting the log', (report) => files.decrypt(id, keys, report)));
  }

  #documents(id: number): Documents {
    if (!this.#previewed || this.#previewed.id !== id) throw invalidInput('That preview is gone. Open the file again.');
    return this.#previewed.documents;
  }

  /** One at a time, since each is planned against what the one before it left. */
  #apply(id: number, documents: Documents, options: ImportOptions): Promise<ImportResult> {
    const { session } = this;
    return this.#inTurn(async () => {
      const hub = await planHub(session, documents.contents, options);
      const { kind, count, notes, target, network, homeId } = await previewOf(session, id, documents, options, hub);
      if (target === 'other' && session.connector.driver && !session.connector.demo && !options.forLater) {
        const belongs = notes.find((note) => /belongs to home id|not those of the open network/.test(note));
        throw invalidInput(`${belongs} Nothing was changed. Pass { forLater: true } to keep it for its own network.`);
      }
      await (hub ? applyHub(session, hub) : applyContents(session, documents.contents, options));
      for (const system of documents.contents.systems) {
        if (!(await (await session.systems()).adopt(system)))
          notes.push(`There is a connection to ${system.settings.address} already, which stays as it is.`);
      }
      if (network?.hasSecrets && !options.passphrase)
        notes.push('No passphrase was given, so its secrets are left out.');
      if (network?.powers.length && options.trusted !== true)
        notes.push(`Left out, since the file is not marked as trusted: ${network.powers.join('; ')}.`);
      if (documents.log) notes.push('The log among these files is open on the Log page.');
      return { kind, count, notes, ...(homeId !== undefined && { homeId }) };
    });
  }

  async #read(input: FileInput): Promise<{ id: number; found: Documents | LogSummary | CaptureFile }> {
    const { environment } = this.session;
    const id = ++this.#lastId;
    const list = asFiles(input);
    const keys = await this.#knownKeys();
    const title = `Reading ${list.length === 1 ? list[0]?.name : `${list.length} files`}`;
    const found = await this.#job(id, title, (report) => environment.files.read(id, list, keys, report));
    if ('recording' in found) {
      const { deskOf } = await import('../zniffer/desk');
      await this.session.jobs.run({ kind: 'import', title }, (job) => deskOf(this.session).open(found, job));
      return { id, found };
    }
    const log = 'contents' in found ? found.log : found;
    if (log) await this.#show(log);
    return { id, found };
  }

  async #show(summary: LogSummary): Promise<void> {
    this.session.publisher.publish('log', await reportOf(this.session, summary));
  }

  #job<T>(id: number, title: string, work: (report: Report) => Promise<T>): Promise<T> {
    return this.session.jobs.run({ kind: 'import', title }, ({ signal, report }) => {
      let running = true;
      signal.addEventListener('abort', () => void this.session.environment.files.cancel(id));
      // Progress comes by a channel of its own, and may arrive after the result.
      return work((progress) => running && report(progress)).finally(() => (running = false));
    });
  }

  async #knownKeys(): Promise<KnownKeys> {
    const rows = await this.session.environment.store.allKeys();
    const byHomeId = Object.fromEntries(rows.map(({ homeId, keys }) => [homeId, keys]));
    return { byHomeId, waiting: byHomeId[EVERY_NETWORK] ?? {}, homeId: this.session.openNetwork?.info.homeId };
  }
}
