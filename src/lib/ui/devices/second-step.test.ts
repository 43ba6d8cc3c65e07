import { expect, test } from 'vitest';
import { beforeInvoking, beforeSetting } from './second-step';

const control = (role, type, more = {}) => ({ role, type, category: 'control', ...more });
const choices = (...labels) => ({ options: labels.map((label, value) => ({ value, label })) });
const [relay, position] = [control('switch', 'boolean'), control('position', 'number', { max: 100 })];

test.each([
  ['other', control('lock', 'boolean'), false, 'Unlock it?'],
  ['lock', control('lock', 'boolean'), true, undefined],
  ['lock', relay, true, 'Unlock it?'],
  ['garage', relay, true, 'Open it?'],
  ['garage', position, 40, 'Move it?'],
  ['garage', position, 0, 'Close it?'],
  ['garage', control(undefined, 'enum', choices('Closed', 'Open')), 1, 'Open it?'],
  ['garage', { ...relay, category: 'setting' }, true, undefined],
  ['siren', control('level', 'number'), 30, 'Sound it?'],
  ['siren', control(undefined, 'enum'), 255, 'Sound it?'],
  ['siren', relay, false, undefined],
  ['other', control('alarm-panel', 'enum', choices('Armed', 'Disarmed')), 1, 'Disarm it?'],
  ['cover', position, 100, undefined],
  ['light', relay, true, undefined],
])('a %s: %j set to %j asks %j', (kind, value, target, title) => {
  expect(beforeSetting('it', kind, value, target)?.title).toBe(title);
});

test("a garage's own action asks, but not its Stop, nor a light's action", () => {
  const asks = (kind, role?) => beforeInvoking('Gate', kind, { id: 'a', label: 'Press', role }) !== undefined;
  expect([asks('garage'), asks('garage', 'stop'), asks('light')]).toEqual([true, false, false]);
});
