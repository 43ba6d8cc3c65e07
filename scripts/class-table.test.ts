import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { PAGE, withCurrentTable } from './class-table';

it("lists the registry's classes, versions and actions in docs/contributing/command-classes.md", async () => {
  const page = readFileSync(PAGE, 'utf8').replaceAll('\r\n', '\n');
  expect(page, 'Run: npx tsx scripts/class-table.ts').toBe(await withCurrentTable(page));
});
