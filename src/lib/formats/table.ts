/** Reads CSV and pasted cells, whatever their separator, and whatever stands above their header. */
import Papa from 'papaparse';
import { restoreCell } from './csv';
import { checkSize, LIMITS } from './limits';
import { atLine } from './structured';

export interface Row {
  line: number;
  cells: string[];
}

export interface Table {
  header: Row;
  /** The rows below the header, without the empty ones. */
  rows: Row[];
}

const SEPARATORS = ['\t', ';', ',', '|'];
const HEADER_WITHIN = { rows: 50, characters: 64 * 1024 };

function parseRows(text: string, delimiter: string, strict: boolean, firstLine: number): Row[] {
  const rows: Row[] = [];
  let line = firstLine;
  let from = 0;
  // Papa Parse takes a quote for text where a space precedes it.
  const tight = text.replace(new RegExp(`(^|[${delimiter}]) *("[^"]*(?:""[^"]*)*")`, 'gm'), '$1$2');
  Papa.parse<string[]>(`${tight}\n`, {
    delimiter,
    newline: '\n',
    step({ data, errors, meta }) {
      if (strict && errors.length) throw atLine(line, 'A quote is never closed, or has text after it.');
      const cells = data.map((cell) => restoreCell(cell.trim()));
      if (cells.some(Boolean)) rows.push({ line, cells });
      for (; from < meta.cursor; from++) if (tight[from] === '\n') line++;
    },
  });
  return rows;
}

/** Looks only at the top of the text, and never throws. */
export function findHeader(
  text: string,
  isHeader: (cells: string[], index: number) => boolean,
  firstLine = 1,
): { header: Row; delimiter: string } | undefined {
  for (const delimiter of SEPARATORS) {
    const top = parseRows(text.slice(0, HEADER_WITHIN.characters), delimiter, false, firstLine).slice(
      0,
      HEADER_WITHIN.rows,
    );
    const header = top.find(({ cells }, index) => isHeader(cells, index));
    if (header) return { header, delimiter };
  }
  return undefined;
}

/** `firstLine` is 0 for text that was given a header of our own, so that errors name the file's lines. */
export function readTable(text: string, isHeader: (cells: string[]) => boolean, firstLine = 1): Table | undefined {
  const { header, delimiter } = findHeader(text, isHeader, firstLine) ?? {};
  if (!header || !delimiter) return undefined;
  checkSize(text.length, LIMITS.typedFileBytes, 'The spreadsheet');
  // Sheets that were joined repeat their header.
  const isData = ({ line, cells }: Row): boolean => line > header.line && String(cells) !== String(header.cells);
  const rows = parseRows(text, delimiter, true, firstLine).filter(isData);
  const overfull = rows.find(({ cells }) => cells.slice(header.cells.length).some(Boolean));
  if (overfull) {
    throw atLine(
      overfull.line,
      `The row has more cells than the header. Put quotes around text with “${delimiter}” in it.`,
    );
  }
  return { header, rows };
}
