import { parse } from 'svelte/compiler';
import { expect, onTestFinished, test } from 'vitest';
import { draw, startDrawing, staticIcon } from './icons.ts';

test("keeps each of an icon's shapes, with its attributes", async () => {
  const server = await startDrawing();
  onTestFinished(() => server.close());
  const source = await draw(server, '@lucide/svelte/icons/search');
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
