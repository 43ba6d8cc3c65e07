/** CSV for spreadsheets, in which no cell can run as a formula. */

export type Cell = string | number | boolean | null | undefined;

/** Text that a spreadsheet would run, and text that already looks defused, so that `restoreCell` is exact. */
const FORMULA = /^['"\s]*[=+\-@＝＋－＠]/;

function cellText(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  // Where the list separator is a semicolon or a tab, a spreadsheet starts a new cell there, quotes or not.
  const text = cell
    .split(/([;\t\r\n])/)
    .map((part, at) => (at % 2 === 0 && FORMULA.test(part) ? `'${part}` : part))
    .join('');
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * The first row is the header. Pass numbers as numbers: the text `-5` is defused like any formula.
 * The byte-order mark makes Excel read the file as UTF-8.
 */
export function toCsv(rows: Iterable<readonly Cell[]>): string {
  return `\ufeff${Array.from(rows, (row) => `${row.map(cellText).join(',')}\r\n`).join('')}`;
}

/** Takes off the apostrophes that `toCsv` put on a cell. */
export function restoreCell(cell: string): string {
  return cell
    .split(/([;\t\r\n])/)
    .map((part) => (part.startsWith("'") && FORMULA.test(part) ? part.slice(1) : part))
    .join('');
}
