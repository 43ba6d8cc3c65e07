/** Finds what kind each file is and reads them all into one `Contents`. It stores nothing. */
import { hasCode, invalidInput } from '../../core/errors';
import type { Job } from '../../core/job';
import { unpack, type Entry } from '../archive';
import { checkSize, LIMITS } from '../limits';
import { pacer } from '../pace';
import { atLine } from '../structured';
import { lineAt, misreadAt } from '../text';
import { emptyContents, type Contents } from './contents';
import type { Importer } from './importer';
import { IMPORTERS } from './registry';
import { Source } from './source';

export interface Documents {
  kind: string;
  title: string;
  contents: Contents;
}

/** Bulk that no importer reads, and the older copies that openHAB and Z-Wave JS UI keep beside their files. */
const PASSED_OVER =
  /\.(class|jsonl|log(\.[\d-]+)?(\.gz|\.zip)?|bin|png|jpe?g|rrd|db|jar)$|(^|\/)(\.config-db|jsondb\/backup|backups\/(store|nvm))\//i;

const baseName = ({ path }: Source): string => path.slice(path.lastIndexOf('/') + 1);

/** Keys are the same in any code page, so a wrong guess matters only where there is more. */
function checkGuess({ text }: Source, contents: Contents): void {
  if (!contents.network && !Object.keys({ ...contents.names, ...contents.definitions }).length) return;
  const at = misreadAt(text);
  if (at >= 0) throw atLine(lineAt(text, at), 'The text is neither UTF-8 nor Windows-1252. Save the file as UTF-8.');
  contents.notes.push('The text was read as Windows-1252. Check its accented letters.');
}

function kindOf(importers: Importer[]): Pick<Documents, 'kind' | 'title'> {
  const [first] = importers;
  if (first && importers.length === 1) return { kind: first.kind, title: first.title };
  const isStore = importers.every(({ kind }) => kind.startsWith('zwave-js-ui'));
  if (isStore) return { kind: 'zwave-js-ui-backup', title: 'Z-Wave JS UI store backup' };
  return { kind: 'several', title: importers.map(({ title }) => title).join(', ') };
}

/** Undefined where no importer knows any of the files. */
export async function readDocuments(files: Entry[], job?: Job): Promise<Documents | undefined> {
  for (const { bytes } of files) checkSize(bytes.length, LIMITS.fileBytes, 'The file');
  const sources = files.flatMap((file) => unpack(file, (path) => !PASSED_OVER.test(path))).map((e) => new Source(e));
  if (sources.some(({ path }) => /^xl\/workbook\.|^content\.xml$/.test(path))) {
    throw invalidInput('Save this spreadsheet as CSV, or copy its cells and paste them here.');
  }

  const contents = emptyContents();
  const used = new Set<Importer>();
  const pace = job && pacer(job);
  for (const [done, source] of sources.entries()) {
    await pace?.({ step: 'Reading the files', done, total: sources.length });
    const importer = IMPORTERS.find(({ recognises }) => recognises(source));
    try {
      if (importer) {
        await importer.read(source, contents, sources);
        used.add(importer);
        if (source.encodingGuessed) checkGuess(source, contents);
      } else {
        const asked = sources.length === 1 || files.some(({ path }) => path === source.path);
        const expected = asked || IMPORTERS.some(({ usualName }) => usualName?.test(baseName(source)));
        if (expected && source.jsonError) throw source.jsonError;
        if (asked) contents.notes.push(`${source.path} is of no known kind, and is left out.`);
      }
    } catch (error) {
      if (sources.length === 1 || !hasCode(error, 'invalid-input')) throw error;
      throw invalidInput(`${source.path}: ${error.message}`);
    }
  }
  if (contents.network && used.size > 1) throw invalidInput('Import a network file by itself.');
  if (Object.keys(contents.definitions).length && Object.keys({ ...contents.keys, ...contents.names }).length) {
    // They are stored apart, so they could not be applied together with the rest or not at all.
    contents.definitions = {};
    contents.notes.push('The device definitions among these files are left out. Import them by themselves.');
  }
  contents.notes = [...new Set(contents.notes)];
  return used.size ? { ...kindOf([...used]), contents } : undefined;
}
