import type { LogFilter, LogRow } from '../formats/log/rows';
import type { Generated } from '../formats/openhab/generate';
import type { GeneratorOptions } from '../formats/openhab/options';
import type { Keys } from '../zwave/transport/types';
import { checkKeys } from './connection';
import type { Imports } from './files/imports';
import type { LogReport } from './files/log-report';
import type { ExportKind, FileInput, ImportOptions, ImportPreview, ImportResult, WaitingImport } from './files/types';
import { oneOf, shortText, wholeNumber } from './input';
import type { Session } from '../session/session';

export interface FilesApi {
  /**
   * Finds the file's kind from its content, and applies it whole or not at all. A log opens in the viewer. Gives `{
   * kind, count, notes }`, and a hub's `homeId`.
   */
  importFile(file: FileInput, options?: ImportOptions): Promise<ImportResult>;
  /** Says what a file would change, with an `id`. Given the last preview's id, it says so again under other options. */
  previewImport(file: FileInput | number, options?: ImportOptions): Promise<ImportPreview>;
  /** Applies the last preview. */
  applyImport(previewId: number, options?: ImportOptions): Promise<ImportResult>;
  /** Counts the imported keys, names and settings that wait for their network or for the next stick. */
  waitingImports(): Promise<WaitingImport[]>;
  /** Erases the imports that wait for a network. With no home id, those that wait for the next stick. */
  discardWaiting(homeId?: number): Promise<void>;
  /** The open network as one file's text. It holds secrets only with a passphrase, and then encrypted. */
  exportNetwork(options?: { passphrase?: string }): Promise<string>;
  /** `zwave-js-ui-settings`, `zwave-js-ui-nodes`, `home-assistant-options` or `inventory`, as text. */
  exportFile(kind: ExportKind): Promise<string>;
  /**
   * Gives `{ things, items, sitemap, problems }`, with the stored options where none are given. `withKey` writes the S0
   * key into the bridge.
   */
  generateOpenhab(options?: Partial<GeneratorOptions> & { withKey?: boolean }): Promise<Generated>;
  /** The openHAB export's stored options, templates and list. */
  openhabOptions(): Promise<GeneratorOptions>;
  /** Stores changes to the openHAB export's options. */
  setOpenhabOptions(changes: Partial<GeneratorOptions>): Promise<void>;
  /** The open log's format, figures by node, timeline and findings. */
  logReport(): Promise<LogReport | undefined>;
  /**
   * Gives `{ total, rows }`: the open log's rows from `start` up to `end` among those that pass the filter, at most
   * 10,000 a call. The filter has `text`, `nodeId`, `from` and `show`.
   */
  logRows(filter?: LogFilter, start?: number, end?: number): Promise<{ total: number; rows: LogRow[] }>;
  /** A row's request, response, callback and report. */
  logExchange(rowId: number): Promise<LogRow[]>;
  /** Where a row stands among those that pass the filter; -1 where it doesn't pass. */
  logPosition(filter: LogFilter, rowId: number): Promise<number>;
  /** Decrypts the open log again, with the stored keys and any given here, which are not stored. */
  decryptLog(options?: { keys?: Keys; homeId?: number }): Promise<void>;
  /** Frees the open log. */
  closeLog(): Promise<void>;
}

const MOST_ROWS = 10_000;
const checkHomeId = (input: unknown): number => wholeNumber(input, 'A home id', 1, 0xffffffff);
const rowNumber = (input: unknown): number => wholeNumber(input, 'A row', 0, 2 ** 32);

function checkFilter({ text = '', nodeId, from, show = 'all' }: LogFilter = {}): LogFilter {
  return {
    text: shortText(text, 'A search'),
    nodeId: nodeId === undefined ? nodeId : wholeNumber(nodeId, 'A node id', 1, 4000),
    from: from && oneOf(from, '`from`', ['stick', 'host']),
    show: oneOf(show, '`show`', ['all', 'frames', 'commands', 'problems']),
  };
}

export function filesApi(session: Session): FilesApi {
  const { environment, publisher } = session;
  let loaded: Promise<Imports> | undefined;
  const imports = (): Promise<Imports> =>
    (loaded ??= import('./files/imports').then(({ Imports }) => new Imports(session)));
  const exports = (): Promise<typeof import('./files/exports')> => import('./files/exports');
  const discard = (): Promise<typeof import('./files/discard')> => import('./files/discard');

  const named = async (rows: LogRow[]): Promise<LogRow[]> =>
    (await import('./files/log-names')).withNames(session, rows);

  return {
    importFile: async (file, options = {}) => (await imports()).importFile(file, options),
    previewImport: async (file, options = {}) => (await imports()).preview(file, options),
    applyImport: async (id, options = {}) => (await imports()).apply(id, options),
    waitingImports: async () => (await discard()).waitingImports(session),
    discardWaiting: async (homeId) =>
      (await discard()).discardWaiting(session, homeId === undefined ? homeId : checkHomeId(homeId)),
    exportNetwork: async ({ passphrase } = {}) =>
      (await exports()).exportNetwork(session, passphrase === undefined ? passphrase : String(passphrase)),
    exportFile: async (kind) => (await exports()).exportFile(session, kind),
    generateOpenhab: async (options = {}) => (await exports()).generateOpenhab(session, options),
    openhabOptions: async () => (await exports()).openhabOptions(session),
    setOpenhabOptions: async (changes) => (await exports()).setOpenhabOptions(session, changes),

    logReport: async () => publisher.live.log,
    async logRows(filter, start = 0, end = start + MOST_ROWS) {
      const last = Math.min(rowNumber(end), start + MOST_ROWS);
      const { total, rows } = await environment.files.logRows(checkFilter(filter), rowNumber(start), last);
      return { total, rows: await named(rows) };
    },
    logExchange: async (id) => named(await environment.files.logExchange(rowNumber(id))),
    logPosition: async (filter, id) => environment.files.logPosition(checkFilter(filter), rowNumber(id)),
    async decryptLog({ keys, homeId } = {}) {
      if (homeId !== undefined) checkHomeId(homeId);
      await (await imports()).decryptLog({ keys: checkKeys(keys), homeId });
    },
    async closeLog() {
      await environment.files.closeLog();
      publisher.publish('log', undefined);
    },
  };
}
