import { expect, test } from 'vitest';
import { joinSplitCharacters } from './source';
import { targetOf } from './tag-values';
import { readTags } from './tags';

test('tags are found among prose and HTML', () => {
  const description =
    '<p>End: 17:00</p><p><b>BEGIN:Heating:21&deg;C</b>&nbsp;<br>END:Telly:"1,2:3":abc</p>\nTHE END:x:y';
  expect(readTags(description, undefined)).toEqual([
    { when: 'begin', item: 'Heating', value: '21°C' },
    { when: 'end', item: 'Telly', value: '"1,2:3"' },
  ]);
});

test.each([
  ['BEGIN:Lamp:ON', /lacks/],
  ['BEGIN:Lamp:ON:Sesame', /wrong/],
  ['BEGIN:Lamp:sesame', /lacks/],
  ['BEGIN:Lamp:1:2:sesame', /colons/],
  ['BEGIN:Lamp::sesame', /no value/],
  ['BEGIN:La mp:ON:sesame', /name/],
  ['begin:Lamp:ON:sesame', /capitals/],
])('%s is ignored, with the reason and without the code', (line, reason) => {
  const tags = readTags(line, 'sesame');
  expect(tags).toMatchObject([{ problem: expect.stringMatching(reason) }]);
  expect(JSON.stringify(tags)).not.toMatch(/sesame/i);
});

const ITEMS = {
  switch: { type: 'boolean', role: 'switch' },
  lock: { type: 'boolean', role: 'lock' },
  level: { type: 'number', role: 'level', min: 0, max: 100 },
  blind: { type: 'number', role: 'position', min: 0, max: 100, unit: '%' },
  heating: { type: 'number', role: 'setpoint', unit: '°C', step: 0.5 },
  mode: { type: 'enum', options: ['Off', 'Heat'].map((label, value) => ({ label, value })) },
  colour: { type: 'color' },
  text: { type: 'text' },
};

test.each([
  ['switch', 'on', true],
  ['lock', 'UNLOCK', false],
  ['level', '40%', 40],
  ['level', 'OFF', 0],
  ['blind', 'UP', 100],
  ['heating', '21.3°C', 21.3],
  ['heating', '70 °F', 21],
  ['heating', '293.15K', 20],
  ['mode', 'OFF', 0],
  ['mode', '1', 1],
  ['colour', '240,100,100', '#0000ff'],
  ['colour', '30,100,100', '#ff8000'],
  ['text', "'12%'", '12%'],
])('a %s takes %s', (item, written, target) => expect(targetOf(written, { label: 'It', ...ITEMS[item] })).toBe(target));

test.each([
  ['switch', '"ON"'],
  ['switch', '50%'],
  ['lock', 'OPEN'],
  ['level', '101'],
  ['heating', '21,5'],
  ['heating', '21%'],
  ['heating', 'ON'],
  ['colour', '400,100,100'],
])('a %s refuses %s', (item, written) =>
  expect(() => targetOf(written, { label: 'It', ...ITEMS[item] })).toThrow(/^It takes/),
);

test('a character that is folded in the middle is whole again', () => {
  const bytes = Uint8Array.of(0x31, 0xc2, 0x0d, 0x0a, 0x20, 0xb0, 0x0a, 0x20, 0x43);
  expect(new TextDecoder().decode(joinSplitCharacters(bytes))).toBe('1°\n C');
});
