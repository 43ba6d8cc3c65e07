import { expect, it } from 'vitest';
import { benchFor } from '../../../../test/support/class-bench';
import { zwavePlusInfo } from './zwave-plus-info';

it("takes the node's role from the root device only", () => {
  const [root, endpoint] = [0, 1].map((index) => benchFor(zwavePlusInfo, { endpoint: { index } }));
  for (const bench of [root, endpoint]) bench.receive('5e 02 02 06 00 0c 07 0c 07');
  expect(root.others).toEqual([
    { kind: 'device', facts: { zwavePlus: { version: 2, roleType: 6, nodeType: 0 } } },
    { kind: 'version', classId: 0x5e, version: 2 },
  ]);
  expect(endpoint.others).toEqual([]);
});
