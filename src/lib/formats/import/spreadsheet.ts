/** Names and rooms from CSV or pasted cells. */
import { atLine } from '../structured';
import { findHeader, readTable, type Row } from '../table';
import { addName, onLine, readHomeId } from './contents';
import type { Importer } from './importer';

/** Each column's headings, best first, in lower case and without spaces or punctuation. */
const HEADINGS = {
  node: ['nodeid', 'node', 'nodenumber', 'nodeno', 'id'],
  name: ['name', 'nodename', 'devicename', 'label', 'device'],
  room: ['room', 'roomname', 'location', 'loc', 'area'],
  home: ['homeid'],
};

type Column = keyof typeof HEADINGS;

const heading = (cell: string): string => cell.toLowerCase().replace(/[^\p{L}\d]/gu, '');

/** More than one index means that the heading is there twice. */
function indexesOf(column: Column, cells: string[]): number[] {
  const best = HEADINGS[column].find((name) => cells.some((cell) => heading(cell) === name));
  return cells.flatMap((cell, index) => (heading(cell) === best ? [index] : []));
}

function isHeader(cells: string[]): boolean {
  const has = (column: Column): boolean => indexesOf(column, cells).length > 0;
  return has('node') && (has('name') || has('room'));
}

/** Cells copied without their header: a node id, a name, and perhaps a room. */
function isBareRow([node = '', name = '', room = '', ...rest]: string[], index: number): boolean {
  return index === 0 && /^\d{1,4}$/.test(node) && /\p{L}/u.test(name || room) && !rest.some(Boolean);
}

function cellReader({ line, cells }: Row): (row: Row, column: Column) => string | undefined {
  const columns = (Object.keys(HEADINGS) as Column[]).map((column) => {
    const [index = -1, second] = indexesOf(column, cells);
    if (second !== undefined) throw atLine(line, `There are two “${cells[index]}” columns. Keep one of them.`);
    return [column, index] as const;
  });
  const indexes = new Map(columns);
  return (row, column) => row.cells[indexes.get(column) ?? -1];
}

export const spreadsheet: Importer = {
  kind: 'spreadsheet',
  loose: true,
  title: 'Spreadsheet of names',
  recognises: ({ text, json }) => !json && Boolean(findHeader(text, isHeader) ?? findHeader(text, isBareRow)),

  read({ text }, contents) {
    let table = readTable(text, isHeader);
    if (!table) {
      const delimiter = findHeader(text, isBareRow)?.delimiter;
      table = readTable(`${['node', 'name', 'room'].join(delimiter)}\n${text}`, isHeader, 0);
      contents.notes.push('The cells have no header, so their columns are read as node, name and room.');
    }
    if (!table) return;
    const cell = cellReader(table.header);
    for (const row of table.rows) {
      const node = cell(row, 'node');
      const name = cell(row, 'name');
      const room = cell(row, 'room');
      const home = cell(row, 'home');
      if (!node && !name && !room) continue;
      onLine(
        () => row.line,
        () => addName(contents, { homeId: home ? readHomeId(home) : undefined, node, name, room }),
      );
    }
  },
};
