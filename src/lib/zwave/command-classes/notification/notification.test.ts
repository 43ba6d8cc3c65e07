import { expect, it } from 'vitest';
import { benchFor, messageFrom } from '../../../../../test/support/class-bench';
import { fromHex, toHex } from '../../codec/bytes';
import { blankCommand } from '../../transport/secrets';
import { messageText } from '../parse';
import { notification } from '.';

const report = (rest) => `71 05 00 00 00 ff ${rest}`;

function hearing(reports, options) {
  const bench = benchFor(notification, options);
  for (const hex of reports) bench.receive(hex);
  return bench;
}

it('announces the listed states as unknown, and asks for them once', async () => {
  const answers = { '71 07': '71 08 01 80', '71 01 07': '71 02 07 02 08 01' };
  const bench = benchFor(notification, { version: 3, answers });
  expect(await bench.interview()).toEqual([...Object.keys(answers), '71 04 00 07 00']);
  expect(bench.values).toMatchObject({
    '7-3': { label: 'Cover', value: null },
    '7-7': { label: 'Motion sensor', value: null },
  });
  expect(notification.interview.some(({ scope }) => scope === 'state')).toBe(false);
});

it('does not ask a lock, which may answer with its last code', async () => {
  const answers = { '71 07': '71 08 01 40', '71 01 06': '71 02 06 02 40 08' };
  expect(await benchFor(notification, { version: 4, answers }).interview()).toEqual(Object.keys(answers));
});

it('ends the state that an idle report names, or else all that can be idle', () => {
  const bench = hearing([report('07 08 00'), report('07 03 00'), report('07 00 01 08')]);
  expect(bench.state()).toEqual({ '7-7': 0, '7-3': 3 });
  expect(bench.values['7-3'].alert).toBe(true);
  bench.receive(report('07 00 00'));
  expect(bench.values['7-3']).toMatchObject({ value: 0, alert: false });
  expect(hearing([report('06 16 00'), report('06 00 00')]).state()).toEqual({ '6-22': 22 });
});

it('ends a jam when the lock next works', () => {
  expect(hearing([report('06 0b 00'), report('06 01 00')]).state()).toEqual({ '6-11': 0 });
});

it('returns to idle by itself only where the catalog says so, or when the user asks', async () => {
  expect(hearing([report('07 08 00')], { quirks: { forceNotificationIdle: true } }).values['7-7'].revert).toEqual({
    afterMs: 300_000,
    value: 0,
  });
  const bench = hearing([report('07 08 00')]);
  expect(bench.values['7-7'].revert).toBeUndefined();
  expect((await bench.act('clear', { key: '7-7' })).sent).toEqual([]);
  expect(bench.state()).toEqual({ '7-7': 0 });
  await expect(bench.act('clear', { key: '6-22' })).rejects.toThrow('can be idle');
});

it.each([
  ['06 06 01 03', 'Unlocked at the keypad (user 3)'],
  ['06 16 01 01', 'Window/door is open (Window/door is open in tilt position)'],
  ['06 42 01 81', '(seconds 120)'],
  ['01 01 07 77 06 00 48 61 6c 6c', 'Smoke detected (Hall)'],
  ['06 24 06 01 02 01 01 00 04', '(user 258)'],
  ['07 63 00', 'Home Security, event 99'],
])('puts %s into words', (rest, text) => {
  expect(hearing([report(rest)]).events[0].text).toContain(text);
});

it.each([
  ['in a User Code Report', '06 06 08 63 03 05 01 37 39 33 31', 5],
  ['in an extended report', '06 06 0b 63 0d 01 00 05 01 04 37 39 33 31', 5],
  ['on its own', '06 14 04 37 39 33 31', undefined],
  ['in a tamper alarm', '07 04 04 37 39 33 31', undefined],
  ['behind a length that is too short', '06 06 01 05 37 39 33 31', 5],
])('never lets through a code %s', (_, rest, user) => {
  const message = messageFrom(report(rest));
  const { events, values } = hearing([report(rest)]);
  expect(events[0].data.user).toBe(user);
  const everything = JSON.stringify([
    events,
    values,
    messageText(message),
    [...(message.fields.eventParameters ?? [])],
  ]);
  expect(everything).not.toMatch(/7931|37 39|55.57/);
  expect(toHex(blankCommand(fromHex(report(rest))))).not.toContain('3739');
});

it('blanks a code even in a report that is cut short, and leaves other reports whole', () => {
  expect(toHex(blankCommand(fromHex(report('06 06 0a 63 03 05 01 37 39'))))).not.toContain('3739');
  const motion = fromHex(report('07 08 00'));
  expect(blankCommand(motion)).toBe(motion);
});

it('maps a version 1 alarm where the catalog says how, and otherwise keeps its numbers', () => {
  const quirks = {
    alarmMapping: [{ alarmType: 19, notificationType: 6, event: 6, parameters: { userId: 'alarmLevel' } }],
  };
  const bench = hearing(['71 05 13 04', '71 05 15 01'], { quirks });
  expect(bench.events.map(({ text }) => text)).toEqual(['Unlocked at the keypad (user 4)', 'Alarm 21, level 1']);
  expect(bench.state()).toEqual({ 'alarm-21': 1 });
});

it('makes nothing of "nothing pending" or "unknown event"', () => {
  const bench = hearing(['71 05 00 00 00 fe 07 08 00', report('07 fe 00')]);
  expect([bench.state(), bench.events]).toEqual([{}, []]);
});

it('sends a notification to a siren, and turns a type off', async () => {
  const bench = benchFor(notification);
  expect((await bench.act('send', { notificationType: 1, event: 2 })).sent).toEqual([report('01 02 00')]);
  expect((await bench.act('enable', { notificationType: 7, enabled: false })).sent).toEqual(['71 06 07 00']);
});

it('stops fetching from a queue that never empties', async () => {
  const bench = benchFor(notification, { version: 3, answers: { '71 04 00 ff 00': report('07 08 00') } });
  expect((await bench.act('fetchPending')).sent).toHaveLength(16);
});

it('names the user whose slot has a label', () => {
  const bench = benchFor(notification, { endpoint: { classes: { 0x63: { facts: { labels: { 3: 'Cleaner' } } } } } });
  bench.receive('71 05 00 00 00 ff 06 06 01 03');
  expect(bench.events[0].text).toBe('Unlocked at the keypad (Cleaner, user 3)');
});

it("field fault: a valve's opening and closing are one event, and only its parameter tells which", () => {
  const bench = hearing([report('0f 01 01 01')]);
  expect(bench.state()).toEqual({ '15-1': 1, '15-1-detail': 1 });
  bench.receive(report('0f 01 01 00'));
  const { value, options } = bench.values['15-1-detail'];
  expect(options.find((option) => option.value === value)).toEqual({ value: 0, label: 'Off / Closed' });
});

it('a window has a position from the first time that it tells one, and none while it is closed', () => {
  const bench = hearing([report('06 16 00')]);
  expect(bench.state()).toEqual({ '6-22': 22 });
  const positions = ['16 01 01', '17 00', '16 01 00', '16 00'].map((rest) => {
    bench.receive(report(`06 ${rest}`));
    return bench.state()['6-22-detail'];
  });
  expect(positions).toEqual([1, -1, 0, -1]);
});

it('the detail of an alarm ends with it', () => {
  expect(hearing([report('05 07 01 02'), report('05 00 01 07')]).state()).toEqual({ '5-7': 0, '5-7-detail': -1 });
});

it('offers the states of a variable that the device lists, and no others', async () => {
  const answers = { '71 07': '71 08 01 02', '71 01 01': '71 02 01 01 48' };
  const bench = benchFor(notification, { version: 8, answers });
  await bench.interview();
  expect(Object.values(bench.values).map(({ options }) => options.map(({ value }) => value))).toEqual([[0, 3, 6]]);
});

it.each([
  ['an event that the registry lacks', '06 fd 00', 'Access Control, event 253'],
  ['a user id that is too long for one', '06 21 07 00 00 00 00 00 00 01', 'Locked with a code'],
  ['a bare user id where a command is due', '06 0e 01 f5', 'New user code added (user 245)'],
])('still tells of %s', (_, rest, text) => {
  expect(hearing([report(rest)]).events).toMatchObject([{ text }]);
});

it('a state that a version 1 alarm stands for is there before the alarm, beside those that are listed', async () => {
  const quirks = { alarmMapping: [{ alarmType: 9, notificationType: 6, event: 11 }] };
  const old = benchFor(notification, { quirks });
  expect([await old.interview(), old.state()]).toEqual([[], { '6-11': null }]);
  const answers = { '71 07': '71 08 01 40', '71 01 06': '71 02 06 03 00 00 c0' };
  const recent = benchFor(notification, { version: 8, quirks, answers });
  await recent.interview();
  expect(recent.state()).toEqual({ '6-11': null, '6-22': null });
});

it('an event that stands for the end of a state without an idle makes it unknown', () => {
  const quirks = { remapNotifications: [{ from: { type: 6, event: 9 }, idle: [{ type: 6, event: 24 }] }] };
  expect(hearing([report('06 18 00'), report('06 09 00')], { quirks }).state()).toEqual({ '6-24': null });
});
