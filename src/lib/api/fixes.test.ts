import { expect, test } from 'vitest';
import { interviewedHouse } from '../../../test/support/simulated';
import { wallSwitch } from '../zwave/simulator/builders';

// test/check-up/clearing.full.test.ts applies every kind of fix.
test('what is no fix that a script can apply is refused, and changes nothing', async () => {
  const { api } = await interviewedHouse([wallSwitch(2)]);
  const refused = (fix, words) => expect(api.applyFix(fix, { confirmed: true })).rejects.toThrow(words);
  await refused(undefined, /"fix" of a finding/);
  await refused({ kind: 'open', page: '/keys' }, /needs a person, on the page \/keys/);
  await refused({ kind: 'reboot' }, /no fix of the kind "reboot"/);
  await refused({ kind: 'heal' }, /names no devices/);
  await refused({ kind: 'remove-associations', nodeId: 2 }, /names no members/);
  await refused({ kind: 'ping', nodeId: 9 }, /no node 9/);
  expect(await api.journal()).toEqual([]);
});
