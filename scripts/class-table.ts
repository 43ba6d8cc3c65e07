/** The table of classes in docs/contributing/command-classes.md, from the registry. Run this file to rewrite it there. */
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { hexId } from '../src/lib/zwave/codec/bytes';
import { COMMAND_CLASSES } from '../src/lib/zwave/command-classes/registry';

export const PAGE = fileURLToPath(new URL('../docs/contributing/command-classes.md', import.meta.url));

const TABLE = /^\| Class +\| Id .*\n(\|.*\n)+/m;

export async function withCurrentTable(page: string): Promise<string> {
  if (!TABLE.test(page)) throw new Error(`${PAGE} has no table of classes.`);
  const rows = [...COMMAND_CLASSES]
    .sort((a, b) => a.name.localeCompare(b.name, 'en'))
    .map(({ name, id, version, actions = {} }) => {
      const names = Object.keys(actions).map((action) => `\`${action}\``);
      return `| ${name} | ${hexId(id)} | ${version > 1 ? `1–${version}` : 1} | ${names.join(', ')} |\n`;
    });
  const table = ['| Class | Id | Versions | Actions |\n', '|---|---|---|---|\n', ...rows].join('');
  return format(page.replace(TABLE, table), { ...(await resolveConfig(PAGE)), filepath: PAGE });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(PAGE, await withCurrentTable(readFileSync(PAGE, 'utf8')));
}
