import { readFileSync } from 'node:fs';
import { parse } from 'svelte/compiler';
import { expect, test } from 'vitest';
import { staticIcon } from './icons.ts';

test("keeps each of an icon's shapes, with its attributes", () => {
  const source = readFileSync('node_modules/@lucide/svelte/dist/icons/search.svelte', 'utf8');
  const svg = parse(staticIcon(source), { modern: true }).fragment.nodes.find(({ name }) => name === 'svg');
  const shapes = svg.fragment.nodes.map(({ name, attributes }) => [name, attributes.map(({ name }) => name)]);
  expect(shapes).toEqual([
    ['path', ['d']],
    ['circle', ['cx', 'cy', 'r']],
  ]);
});

test('refuses an icon of another form, which would otherwise be drawn empty', () => {
  expect(() => staticIcon('<svg />')).toThrow('changed the form');
});
