import { expect, test } from 'vitest';
import { findInJson } from './json-path';

const DATA = {
  limit: 20,
  'link quality': 87,
  rooms: [
    { name: 'Hall', t: 18, tags: ['a'] },
    { name: "Kim's", t: 22.5, open: false },
    { name: 'Loft', t: '30', open: true },
    { name: 'hallway', t: null },
  ],
};

test.each([
  ['$.link quality', 87],
  ['$.rooms.0.name', 'Hall'],
  ['$.rooms.length', 4],
  ['$.rooms[9]', null],
  ["$.rooms[?(@.name == 'Hall')].t", [18]],
  ["$.rooms[?@.name=='Kim\\'s'].t", [22.5]],
  ['$.rooms[?(@.t > $.limit)].name', ["Kim's"]],
  ['$.rooms[?(@.open)].name', ["Kim's", 'Loft']],
  ['$.rooms[?(!@.open && (@.t <= 18 || @.t == null))].name', ['Hall', 'hallway']],
  ['$.rooms[?(@.open != true)].t', [18, 22.5, null]],
  ['$.rooms[?(@.name =~ /hall/i)].name', ['Hall']],
  ["$..[?@.tags[?@ == 'a']].name", ['Hall']],
  ['$.rooms[?(@.t == 99)]', []],
  ['$.rooms[1:3].name', ["Kim's", 'Loft']],
  ['$.rooms[::-2].name', ['hallway', "Kim's"]],
  ["$.rooms[0,-1]['name','t']", ['Hall', 18, 'hallway', null]],
])('%s', (path, expected) => expect(findInJson(path, DATA)).toEqual(expected));

test.each([
  ['rooms', 'at "rooms"'],
  ['$.rooms[?(@.t = 1)]', 'at "= 1)]"'],
  ['$.rooms[?(@.t > 1]', 'at "]"'],
  ['$.rooms[?(@.* > 1)]', 'at ")]"'],
  ['$.rooms[?(length(@.name) > 1)]', 'at "length('],
  ['$.rooms.length()', 'at "()"'],
  ['$.rooms[', 'at its end'],
])('%s is refused %s', (path, where) => expect(() => findInJson(path, DATA)).toThrow(where));
