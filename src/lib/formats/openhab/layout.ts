/** Sorts what the templates wrote into the three files, and aligns its columns. */
import { ITEM_TYPES } from './names';

export interface OpenhabFiles {
  things: string;
  items: string;
  sitemap: string;
}

export type FileName = keyof OpenhabFiles;

export const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const optional = (...parts: string[]): string => parts.map((part) => String.raw`(?:\s*(${part}))?`).join('');

const PARENS = String.raw`\((?:${STRING}|[^")])*\)`;
export const BRACKETS = String.raw`\[(?:${STRING}|[^"\]])*\]`;
const ITEM_TYPE = String.raw`(?:${ITEM_TYPES.join('|')})(?::[\w:]+(?:${PARENS})?)?`;

/** Each captures the indentation, then its columns. The second column is the name. */
export const ITEM = new RegExp(
  String.raw`^(\s*)(${ITEM_TYPE})\s+([^\s"<([{]+)${optional(STRING, '<[^>]*>', PARENS, BRACKETS, '\\S.*')}$`,
);
export const THING = new RegExp(
  String.raw`^(\s*)(Thing)\s+(\S+:\S+)${optional(STRING, PARENS, `@\\s*${STRING}`, '\\S.*')}$`,
);
const CHANNEL = new RegExp(String.raw`^(\s*)(Type\s+[\w-]+)\s*(:\s*[\w#-]+)${optional(STRING, '\\S.*')}$`);

function fileOf(statement: string): FileName {
  if (/^(Thing|Bridge)\s/.test(statement)) return 'things';
  return /^\w+(\s+(item|label|url|icon)\s*=|\s*\{)/.test(statement) ? 'sitemap' : 'items';
}

function braces(line: string): number {
  const code = line.replace(new RegExp(`${STRING}|//.*`, 'g'), '');
  return code.split('{').length - code.split('}').length;
}

/** A statement runs until its braces close, and takes the comments above it along. */
export function split(output: string): Record<FileName, string[]> {
  const files: Record<FileName, string[]> = { things: [], items: [], sitemap: [] };
  let file: FileName = 'items';
  let depth = 0;
  let comments: string[] = [];
  let inBlockComment = false;
  for (const line of output.split('\n').map((line) => line.trimEnd())) {
    const statement = line.trim();
    if (!statement) continue;
    if (depth === 0 && (inBlockComment || /^\/[/*]/.test(statement))) {
      inBlockComment = (inBlockComment || statement.startsWith('/*')) && !statement.includes('*/');
      comments.push(statement);
      continue;
    }
    // A brace or a setting on a line of its own continues the statement above.
    if (depth === 0 && /^\w+(:\S+)?\s+[^=\s]/.test(statement)) file = fileOf(statement);
    files[file].push(...comments, depth ? line : statement);
    comments = [];
    depth = Math.max(0, depth + braces(line));
  }
  files[file].push(...comments);
  return files;
}

function alignRows(lines: string[], pattern: RegExp): string[] {
  const rows = lines.map((line) => pattern.exec(line)?.slice(1));
  const widths: number[] = [];
  for (const row of rows) row?.forEach((cell = '', at) => (widths[at] = Math.max(widths[at] ?? 0, cell.length)));
  return lines.map((line, index) => {
    const [indent, ...cells] = rows[index] ?? [line];
    const padded = cells.flatMap((cell = '', at) => (widths[at + 1] ? cell.padEnd(widths[at + 1] ?? 0) : []));
    return (indent + padded.join(' ')).trimEnd();
  });
}

export function align(file: FileName, lines: string[]): string[] {
  if (file === 'sitemap') return lines;
  return file === 'items' ? alignRows(lines, ITEM) : alignRows(alignRows(lines, THING), CHANNEL);
}
