/** Finds what kind each file is and reads them all into one `Contents`. It stores nothing. */
import { hasCode, invalidInput } from '../../core/errors';
import type { Job } from '../../core/job';
import { unpack, type Entry } from '../archive';
import type { LogSummary } from '../log/log';
import { pacer } from '../pace';
import { atLine } from '../structured';
import { lineAt, misreadAt } from '../text';
import { emptyContents, type Contents } from './contents';
import type { Importer } from './importer';
import { merge } from './merge';
import { IMPORTERS } from './registry';
import { Source } from './source';
import { isLogName, isPassedOver } from './wanted';

export interface Documents {
  kind: string;
  title: string;
  contents: Contents;
  /** The log that came with them. */
  log?: LogSummary;
}

/** More files than anyone picks by hand. */
const BULK_FILES = 30;
const STORE_BACKUP = /^zwave-js-(ui|cache)/;

const baseName = ({ path }: Source): string => path.slice(path.lastIndexOf('/') + 1);
const hasUsualName = ({ usualName }: Importer, source: Source): boolean => usualName?.test(baseName(source)) ?? false;

/** A hub's whole folder or backup, in which most files are about other things. */
function isBulk(sources: Source[]): boolean {
  return sources.length > BULK_FILES || sources.some(({ path }) => /(^|\/)(\.storage\/|backup\.json$)/.test(path));
}

/** Keys are the same in any code page, so a wrong guess matters only where there is more. */
function checkGuess({ text }: Source, contents: Contents): void {
  const { network, names, definitions, smartStart } = contents;
  if (!network && !Object.keys({ ...names, ...definitions, ...smartStart }).length) return;
  const at = misreadAt(text);
  if (at >= 0) throw atLine(lineAt(text, at), 'The text is neither UTF-8 nor Windows-1252. Save the file as UTF-8.');
  contents.notes.push('The text was read as Windows-1252. Check its accented letters.');
}

function kindOf(importers: Importer[], sources: Source[]): Pick<Documents, 'kind' | 'title'> {
  const [first] = importers;
  if (sources.some(({ path, within }) => within && /^(\.\/)?backup\.json$/.test(path)))
    return { kind: 'home-assistant-backup', title: 'Home Assistant backup' };
  if (first && importers.every(({ kind }) => kind === first.kind)) return { kind: first.kind, title: first.title };
  if (importers.every(({ kind }) => STORE_BACKUP.test(kind)))
    return { kind: 'zwave-js-ui-backup', title: 'Z-Wave JS UI store backup' };
  return { kind: 'several', title: importers.map(({ title }) => title).join(', ') };
}

async function importerOf(source: Source, bulk: boolean): Promise<Importer | undefined> {
  for (const importer of IMPORTERS) {
    if (bulk && importer.loose && !hasUsualName(importer, source)) continue;
    if (await importer.recognises(source)) return importer;
  }
  return undefined;
}

function opened(file: Entry): Entry[] {
  const entries = unpack(file, (path) => !isPassedOver(path) && !isLogName(path));
  return entries[0]?.bytes === file.bytes ? [file] : entries.map((entry) => ({ ...entry, within: true }));
}

/** Undefined where no importer knows any of the files. */
export async function readDocuments(files: Entry[], job?: Job): Promise<Documents | undefined> {
  const sources = files.flatMap(opened).map((entry) => new Source(entry));
  const bulk = isBulk(sources);
  if (!bulk && sources.some(({ path }) => /^xl\/workbook\.|^content\.xml$/.test(path))) {
    throw invalidInput('Save this spreadsheet as CSV, or copy its cells and paste them here.');
  }

  const contents = emptyContents();
  const parts = new Map<Importer, Contents>();
  const pace = job && pacer(job);
  for (const [done, source] of sources.entries()) {
    await pace?.({ step: 'Reading the files', done, total: sources.length });
    const importer = await importerOf(source, bulk);
    try {
      if (importer) {
        const part = parts.get(importer) ?? emptyContents();
        parts.set(importer, part);
        await importer.read(source, part, sources);
        if (source.encodingGuessed) checkGuess(source, part);
      } else {
        const asked = sources.length === 1 || !source.within;
        const expected = asked || (!bulk && IMPORTERS.some((each) => hasUsualName(each, source)));
        if (expected && source.jsonError) throw source.jsonError;
        if (asked) contents.notes.push(`${source.path} is of no known kind, and is left out.`);
        else if (IMPORTERS.some((each) => hasUsualName(each, source)) && source.jsonError)
          contents.notes.push(`${source.path} is not valid JSON, and is left out.`);
      }
    } catch (error) {
      if (sources.length === 1 || !hasCode(error, 'invalid-input')) throw error;
      throw invalidInput(`${source.path}: ${error.message}`);
    }
  }

  const used = IMPORTERS.filter((importer) => parts.has(importer));
  for (const importer of used.toSorted((a, b) => Number(a.secondHand ?? 0) - Number(b.secondHand ?? 0)))
    merge(contents, parts.get(importer) ?? emptyContents(), importer, bulk);
  if (contents.network && used.length > 1) throw invalidInput('Import a network file by itself.');
  const hasMore =
    Object.keys({ ...contents.keys, ...contents.names, ...contents.smartStart }).length + contents.hubs.length;
  if (Object.keys(contents.definitions).length && hasMore) {
    // They are stored apart, so they could not be applied together with the rest or not at all.
    contents.definitions = {};
    contents.notes.push('The device definitions among these files are left out. Import them by themselves.');
  }
  contents.notes = [...new Set(contents.notes)];
  return used.length ? { ...kindOf([...parts.keys()], sources), contents } : undefined;
}
