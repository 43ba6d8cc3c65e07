import { expect, test } from 'vitest';
import { rulesHouse } from '../../../../../test/support/rules-house';
import { EXAMPLES } from './examples';
import { newForm, newStep, scriptOf } from './form';
import { GLOBALS, MEMBERS } from './vocabulary';

function filled(when = {}) {
  const form = newForm();
  const steps = [{ ...newStep(), item: 'Light', value: 100, length: '3min' }];
  return { ...form, name: 'Cupboard light', when: { ...form.when, item: 'Door', ...when }, steps };
}

test('the form writes a rule as a person would', () => {
  expect(scriptOf(filled({ relation: 'is', value: true }))).toBe(`rule('Cupboard light', {
  when: changed(items.Door, { to: true }),
  run: () => items.Light.command(100, { for: '3min' }),
});
`);
  expect(() => scriptOf(filled({ relation: 'is' }))).toThrow('Choose a state under When.');
  expect(() => scriptOf(filled({ length: '5' }))).toThrow('no length of time');
});

test('whatever the form writes loads, and what is typed stays text', async () => {
  const { save, report, told, sent, rules } = await rulesHouse();
  await rules.setPlace({ latitude: 52, longitude: 13 });
  for (const kind of ['updated', 'happened', 'offline', 'daily', 'interval', 'sunrise', 'sunset'])
    await save(scriptOf(filled({ kind, length: '5min' })));
  const text = `'); items.B.on(); ('\\" \${1}\n`;
  const form = { ...filled(), name: text, conditions: [{ item: 'Heating', relation: 'below', value: 21 }] };
  await save(scriptOf({ ...form, steps: [...form.steps, { ...newStep(), kind: 'notify', text }] }));
  await report('Door', true);
  expect([sent, told]).toEqual([['Light 100'], [`notify ${text}`]]);
});

test.each([
  ['workday', ['Light 100']],
  ['off', []],
])('a rule for the days "%s" sends %j on a Monday', async (days, expected) => {
  const { save, report, sent } = await rulesHouse();
  await save(scriptOf({ ...filled(), days }));
  await report('Door', true);
  expect(sent).toEqual(expected);
});

test('every example loads, and the editor offers all that the library has', async () => {
  const { save, rules, evaluate } = await rulesHouse();
  await rules.setPlace({ latitude: 52, longitude: 13 });
  const names = { contact: 'Door', switch: 'A', temperature: 'Indoor' };
  for (const { source } of EXAMPLES) await save(source((role) => `items.${names[role]}`));
  expect((await evaluate('Object.keys(globalThis)')).sort()).toEqual([...Object.keys(GLOBALS), 'console'].sort());
  const samples = { item: 'items.A', group: 'kinds.light', device: 'devices.A' };
  for (const [of, members] of Object.entries(MEMBERS))
    expect(
      await evaluate(`${JSON.stringify(members)}.filter((name) => !(name.replace('()', '') in ${samples[of] ?? of}))`),
    ).toEqual([]);
});
