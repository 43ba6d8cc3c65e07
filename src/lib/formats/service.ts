/** What the files worker does for the driver's worker: all the parsing and rendering that could keep the radio waiting. */
import { invalidInput } from '../core/errors';
import type { Job, Progress } from '../core/job';
import { identify } from './import/identify';
import type { Documents } from './import/read';
import { analyseLog, type KnownKeys, type LogSummary, type OpenLog } from './log/log';
import type { LogFilter, LogRow } from './log/rows';
import { openNetworkFile, writeNetworkFile } from './network-file/file';
import type { generate } from './openhab/generate';
import { isZlf, readZlf, type CaptureFile } from './zlf/read';

export type Report = (progress: Progress) => void;

const MOST_NAMED = 10;

/** Every method is asynchronous and takes and gives plain data, so it is the same called directly or through Comlink. */
export class FileService {
  #log?: OpenLog;
  #searching?: { key: string; stop: AbortController; ids: Promise<Uint32Array> };
  readonly #running = new Map<number, AbortController>();

  /** A log takes the place of the open one. Anything else is handed back to be previewed. */
  read(id: number, files: File[], keys: KnownKeys, report: Report): Promise<Documents | LogSummary | CaptureFile> {
    return this.#run(id, report, async (job) => {
      const [only] = files.length === 1 ? files : [];
      if (only && (await isZlf(only))) return readZlf(only, job);
      // A dropped folder may hold one among much else, and its files have their paths for names.
      const capture = files.find(({ name }) => /^[^/]*\.zlf$/i.test(name));
      if (capture && !only) throw invalidInput(`${capture.name} is a Zniffer capture. Open it by itself.`);
      const { documents, log } = await identify(files, job);
      const name = files.length > MOST_NAMED ? `${files.length} files` : files.map(({ name }) => name).join(', ');
      if (!documents) return this.#open(await analyseLog(name, log, keys, job));
      if (!log) return documents;
      // The keys that came with it open it, though they are not stored yet.
      const waiting = { ...keys.waiting, ...documents.contents.keys };
      return { ...documents, log: this.#open(await analyseLog(name, log, { ...keys, waiting }, job)) };
    });
  }

  /** Goes through the open log's frames again, with other keys. */
  decrypt(id: number, keys: KnownKeys, report: Report): Promise<LogSummary> {
    return this.#run(id, report, async (job) => {
      const { summary, parsed } = this.#openLog();
      return this.#open(await analyseLog(summary.name, parsed, keys, job));
    });
  }

  async cancel(id: number): Promise<void> {
    this.#running.get(id)?.abort();
  }

  async closeLog(): Promise<void> {
    this.#stopSearching();
    this.#log = undefined;
  }

  /** As `Array.slice` counts. A call with another filter cancels one that is still searching. */
  async logRows(filter: LogFilter, start: number, end: number): Promise<{ total: number; rows: LogRow[] }> {
    const { rows } = this.#openLog();
    const ids = await this.#matching(filter);
    return { total: ids.length, rows: Array.from(ids.subarray(start, end), (id) => rows.row(id)) };
  }

  /** Where a frame stands among those that pass the filter; -1 where it doesn't pass. */
  async logPosition(filter: LogFilter, id: number): Promise<number> {
    return (await this.#matching(filter)).indexOf(id);
  }

  async logExchange(id: number): Promise<LogRow[]> {
    return this.#openLog().rows.exchange(id);
  }

  async generate(...input: Parameters<typeof generate>): Promise<ReturnType<typeof generate>> {
    return (await import('./openhab/generate')).generate(...input);
  }

  writeNetworkFile(...input: Parameters<typeof writeNetworkFile>): ReturnType<typeof writeNetworkFile> {
    return writeNetworkFile(...input);
  }

  openNetworkFile(...input: Parameters<typeof openNetworkFile>): ReturnType<typeof openNetworkFile> {
    return openNetworkFile(...input);
  }

  #openLog(): OpenLog {
    if (!this.#log) throw invalidInput('No log is open. Open one with importFile.');
    return this.#log;
  }

  #open(log: OpenLog): LogSummary {
    this.#stopSearching();
    this.#log = log;
    return log.summary;
  }

  #matching(filter: LogFilter): Promise<Uint32Array> {
    const key = JSON.stringify(filter);
    if (this.#searching?.key !== key) {
      this.#stopSearching();
      const stop = new AbortController();
      this.#searching = { key, stop, ids: this.#openLog().rows.matching(filter, { signal: stop.signal, report() {} }) };
    }
    return this.#searching.ids;
  }

  #stopSearching(): void {
    this.#searching?.stop.abort();
    this.#searching = undefined;
  }

  async #run<T>(id: number, report: Report, work: (job: Job) => Promise<T>): Promise<T> {
    const stop = new AbortController();
    this.#running.set(id, stop);
    try {
      return await work({ signal: stop.signal, report });
    } finally {
      this.#running.delete(id);
    }
  }
}
