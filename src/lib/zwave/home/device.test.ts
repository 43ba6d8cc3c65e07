import { expect, test } from 'vitest';
import { isGuarded } from '../../home/permissions';
import { newNode } from '../network/state';
import { decideKinds } from '../network/state/kinds';
import { deviceOf } from './device';

test.each([
  ['a switch, which may be a strike', 0x25, true],
  ['a level', 0x26, true],
  ['only Basic', 0x20, true],
  ['only codes', 0x63, false],
])('whether automation needs leave for a tag reader with %s', (_, classId, guarded) => {
  const node = { ...newNode(2, 0), stage: 'complete', modelKinds: { 0: 'sensor' } };
  Object.assign(node.endpoints[0], { genericClass: 0x40, specificClass: 0, classes: { [classId]: {} } });
  decideKinds(node);
  expect([node.kind, isGuarded(deviceOf({ homeId: 1 }, node, true))]).toEqual(['button', guarded]);
});
