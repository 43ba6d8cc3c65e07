import { expect, test } from 'vitest';
import { readExport, writeExport } from './export-file';
import { checkScene } from './scenes/scene';

const fileWith = (name) =>
  writeExport('scenes', [
    { name: 'Good', steps: [] },
    { name, steps: [] },
  ]);

test.each([
  [fileWith('Night\0'), /^Number 2 .* one line/],
  [fileWith('Two\nlines'), /^Number 2 .* one line/],
  [fileWith(''), /^Number 2 .* Give the scene a name/],
  [fileWith('Night').replace('"version": 1', '"version": "1"'), /version is not a number/],
  [fileWith('Night').replace('"version": 1', '"version": 2'), /another version/],
  ['BEGIN:VCALENDAR', /Add a calendar/],
])('a bad export is refused with its cause (%#)', (text, why) => {
  expect(() => readExport(text, 'scenes', checkScene)).toThrow(why);
});
