import { expect, test } from 'vitest';
import { newNode } from '../../state';
import { modelKey } from './models';

function keyOf(genericClass, classId, security) {
  const ids = { manufacturerId: 1, productType: 2, productId: 3, firmware: '1.0' };
  const node = { ...newNode(2, 0), ...ids, security, nodeInfo: { supported: [classId], controlled: [] } };
  const endpoint = Object.assign(node.endpoints[0], { genericClass, classes: { [classId]: {} } });
  return modelKey({ node, endpoint, classId });
}

test.each([
  ['a switch', 0x10, 0x25, true],
  ['an entry device', 0x40, 0x25, false],
  ['a relay with Door Lock', 0x10, 0x62, false],
  ['a relay with Lock', 0x10, 0x76, false],
  ['a gate that calls itself a switch', 0x10, 0x66, false],
  ['a wall controller with user codes', 0x18, 0x63, false],
  ['a wall controller with credentials', 0x18, 0x83, false],
])('whether %s takes the answers of a twin that has no key', (_, genericClass, classId, shares) => {
  expect(keyOf(genericClass, classId, 'S2_AccessControl') === keyOf(genericClass, classId, 'none')).toBe(shares);
});
