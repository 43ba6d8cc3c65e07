import { expect, it } from 'vitest';
import { benchFor } from '../../../../../test/support/class-bench';
import { userCode } from '.';

const FREE = '00 00 00 00 00';

it('the interview asks what the lock can do, and never for a code', async () => {
  const answers = {
    '63 04': '63 05 ff 01 2c',
    '63 06': '63 07 c1 07 01 03 08 00 00 00 00 00 00 ff 03',
    '63 09': '63 0a 01',
  };
  const bench = benchFor(userCode, { version: 2, answers });
  expect(await bench.interview()).toEqual(['63 04', '63 06', '63 09']);
  expect([bench.view.facts.users, bench.state()]).toEqual([300, { keypadMode: 1 }]);
});

it('reads padded codes, tags, hidden codes and free slots, and keeps none', async () => {
  const reports = ['01 31 32 33 34 00 00', '01 8f 2a 00 01 00', '02 2a 2a 2a 2a', '00 30 30 30 30', 'fe'];
  const answers = Object.fromEntries(reports.map((report, at) => [`63 02 0${at + 1}`, `63 03 0${at + 1} ${report}`]));
  const bench = benchFor(userCode, { answers });
  expect((await bench.act('readCodes', { count: 5 })).result).toEqual([
    { userId: 1, status: 1, code: '1234' },
    { userId: 2, status: 1, tag: '8f2a000100' },
    { userId: 3, status: 2 },
    { userId: 4, status: 0 },
    { userId: 5, status: 0xfe },
  ]);
  expect([bench.view.facts, bench.values, bench.events]).toEqual([{}, {}, []]);
});

it('frees a slot in the form of its version, and reaches users above 255', async () => {
  const old = benchFor(userCode, { answers: { '63 02 05': `63 03 05 ${FREE}` } });
  expect((await old.act('deleteCode', { userId: 5 })).sent).toEqual([`63 01 05 ${FREE}`, '63 02 05']);
  const recent = benchFor(userCode, { version: 2, answers: { '63 0c 01 2c 00': '63 0d 01 01 2c 00 00 00 00' } });
  recent.receive('63 05 ff 01 2c');
  expect((await recent.act('deleteCode', { userId: 300 })).sent).toEqual(['63 0b 01 01 2c 00 00', '63 0c 01 2c 00']);
});

it('takes a code as stored where the lock shows stars, and not where it shows another', async () => {
  const bench = benchFor(userCode, {
    answers: { '63 02 01': '63 03 01 01 2a 2a 2a 2a', '63 02 02': '63 03 02 01 39 39 39 39' },
  });
  expect((await bench.act('setCode', { userId: 1, code: '0042' })).sent[0]).toBe('63 01 01 01 30 30 34 32');
  await expect(bench.act('setCode', { userId: 2, code: '0042' })).rejects.toThrow('refused');
});

it('takes for a new code only a slot that is known to be free', async () => {
  const answers = { '63 02 01': '63 03 01 02 31 31 31 31', '63 02 02': '63 03 02 fe' };
  const bench = benchFor(userCode, { answers });
  bench.receive('63 05 02');
  await expect(bench.act('setCode', { code: '0042' })).rejects.toThrow('no slot as free');
});

it.each([
  ['deleteCode', { userId: 0 }],
  ['deleteCode', {}],
  ['setCode', { userId: 0, code: '8642' }],
  ['setCode', { userId: 1, code: '864' }],
  ['setCode', { userId: 1, code: 8642 }],
  ['setCode', { userId: 1, code: '8642x' }],
  ['setCode', { userId: 1, code: '8642', status: 0 }],
  ['setAdminCode', { code: '8642' }],
])('refuses %s with %o, without quoting the code', async (name, input) => {
  const error = await benchFor(userCode)
    .act(name, input)
    .catch((error) => error);
  expect(error.name).toBe('invalid-input');
  expect(error.message).not.toContain('864');
});

it('takes stars from a lock of version 2 for no proof', async () => {
  const bench = benchFor(userCode, { version: 2, answers: { '63 02 01': '63 03 01 01 2a 2a 2a 2a' } });
  const verdicts = [];
  bench.view.write = async (_, __, check) => verdicts.push(await check(undefined, false), await check(undefined, true));
  await bench.act('setCode', { userId: 1, code: '0042' });
  expect(verdicts).toEqual([false, true]);
});
