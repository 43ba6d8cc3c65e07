import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parse, stringify } from 'yaml';
import { parseYaml } from './json-yaml';

it('reads YAML as the library does', () => {
  const same = (text) => void expect(parseYaml(text)).toEqual(parse(text, { merge: true }));
  fc.assert(
    fc.property(fc.jsonValue({ maxDepth: 4 }), (value) => same(stringify(value))),
    { seed: 1 },
  );
  same('a: &a { x: 1, y: 1 }\nb: &b { y: 2, z: 2 }\nc: { <<: [*a, *b], x: 3 }\nd: [*a, e: 1]\n5:\n');
});

it.each([
  ['a: 1\nb: 2\na: 3', /Line 3: .*unique/],
  ['a: 1\nb: *c', /Line 2: .*no anchor/],
  ['a: &a [*a]', /no anchor/],
  ['<<: 5', /Only maps/],
  [
    'a0: &a0 x\n' + Array.from({ length: 30 }, (_, at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]\n`).join(''),
    /repeat too much/,
  ],
])('refuses %j', (text, cause) => expect(() => parseYaml(text)).toThrow(cause));

it('keeps a key named __proto__ as data', () => {
  expect(Object.keys(parseYaml('__proto__: { a: 1 }'))).toEqual(['__proto__']);
});
