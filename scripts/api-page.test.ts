import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { PAGE, parse, withCurrentTables } from './api-page';

it("has the interfaces' members and comments in docs/reference/api.md", async () => {
  const page = readFileSync(PAGE, 'utf8').replaceAll('\r\n', '\n');
  expect(page, 'Run: npx tsx scripts/api-page.ts').toBe(await withCurrentTables(page));
});

it('writes a member with the fields of its options', async () => {
  const source = `interface Options { force?: boolean }
    interface AnApi {
      /** Goes a | b. */
      go(id: number, options?: Options, ...rest: unknown[]): void;
    }`;
  expect(await withCurrentTables('<!-- AnApi -->\n', [parse('api.ts', source)])).toContain(
    '| `go(id, { force }?, …rest)` | Goes a \\| b. |',
  );
});

it.each([
  ['<!-- AnApi -->\n', 'interface AnApi { go(): void }', /go has no comment/],
  ['', 'interface AnApi {}', /Give <!-- AnApi --> a place/],
  ['<!-- AnApi -->\n', '', /no such interface/],
])('refuses the page %j for %j', async (page, source, message) => {
  await expect(withCurrentTables(page, [parse('api.ts', source)])).rejects.toThrow(message);
});
