import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { rulesHouse } from '../../../../test/support/rules-house';
import { VirtualClock } from '../../../../test/support/virtual-clock';
import { HOUR, MINUTE } from '../../core/clock';

beforeAll(() => void vi.stubEnv('TZ', 'Europe/Berlin'));
afterAll(() => void vi.unstubAllEnvs());

/** Berlin's clocks go forward on 29 March 2026 and back on 25 October, each at 01:00 UTC. */
const [SPRING, AUTUMN] = ['2026-03-28T23:45Z', '2026-10-24T23:45Z'];
const SAY_TIME = `() => say(new Date().toISOString().slice(5, 16))`;

test.each([
  [`every('day', { at: '2:30am' })`, SPRING, 26, ['03-29T01:00', '03-30T00:30']],
  [`every('day', { at: '2:30am' })`, AUTUMN, 26, ['10-25T00:30', '10-26T01:30']],
  [`every('day', { at: '2:35pm' })`, '2026-03-28T13:00Z', 26, ['03-28T13:35', '03-29T12:35']],
  [`every('day', { at: '2:35pm' })`, '2026-10-24T12:00Z', 26, ['10-24T12:35', '10-25T13:35']],
  [`every('hour')`, SPRING, 3, ['03-29T00:00', '03-29T01:00', '03-29T02:00']],
  [`every('hour')`, AUTUMN, 3, ['10-25T00:00', '10-25T01:00', '10-25T02:00']],
  [`every('45min')`, SPRING, 2, ['03-29T00:30', '03-29T01:15']],
  [`every('45min')`, AUTUMN, 2, ['10-25T00:30', '10-25T01:15']],
  [`cron('0 0/30 * * * ?')`, AUTUMN, 2, ['10-25T00:00', '10-25T00:30', '10-25T01:00', '10-25T01:30']],
  [`cron('0 0 2,3 * * ?')`, AUTUMN, 3, ['10-25T00:00', '10-25T02:00']],
  [`every('10-15')`, '2026-10-14T20:00Z', 3, ['10-14T22:00']],
  [`every('10-25')`, '2026-10-24T20:00Z', 30, ['10-24T22:00']],
  [`every('03-30')`, SPRING, 26, ['03-29T22:00']],
  [`cron('0 0,15 15 L * ?')`, SPRING, 72, ['03-31T13:00', '03-31T13:15']],
  [`cron('0 0,15 15 L * ?')`, AUTUMN, 168, ['10-31T14:00', '10-31T14:15']],
  [`every('weekday', { at: '7:00' })`, SPRING, 30, ['03-30T05:00']],
  [`cron('0 0,15 15-16 L * ?')`, '2026-03-30T12:00Z', 30, ['03-31T13:00', '03-31T13:15', '03-31T14:00', '03-31T14:15']],
  [`cron({ minute: '0,15', hour: 15, dom: 'L' })`, '2026-10-31T12:00Z', 4, ['10-31T14:00', '10-31T14:15']],
  [`cron('0 0 8 ? * 1')`, SPRING, 8, ['03-29T06:00']],
  [`cron('0 8 * * 0')`, SPRING, 8, ['03-29T06:00']],
  [`at('2026-10-25 04:00')`, AUTUMN, 5, ['10-25T03:00']],
])('%s from %s', async (trigger, now, hours, expected) => {
  const { save, clock, told, rule } = await rulesHouse({ now });
  await save(`rule('R', { when: ${trigger}, run: ${SAY_TIME} })`);
  expect(new Date((await rule('R')).next).toISOString()).toContain(expected[0]);
  await clock.run(hours * HOUR);
  expect(told).toEqual(expected.map((time) => `say ${time}`));
});

test.each([SPRING, AUTUMN])('lengths of time are not changed by the clocks after %s', async (now) => {
  const { save, report, clock, sent } = await rulesHouse({ now });
  await save(`
    changed(items.Door, { for: '2h' }).run(() => items.B.on());
    changed(items.Door).run(async () => { items.A.on({ for: '2h' }); after('2h', () => items.Lamp.on()); await sleep('2h'); items.Light.on(); })`);
  await report('Door', true);
  await clock.run(2 * HOUR - MINUTE);
  expect(sent).toEqual(['A true']);
  await clock.run(2 * MINUTE);
  expect(sent.sort()).toEqual(['A false', 'A true', 'B true', 'Lamp 100', 'Light 100']);
});

test.each([
  [SPRING, ['03-29T04:00', '03-29T05:00']],
  [AUTUMN, ['10-25T05:00', '10-25T06:00']],
])('"between" follows the clock on the wall after %s', async (now, expected) => {
  const { save, clock, told } = await rulesHouse({ now });
  await save(`rule('R', { when: every('hour'), between: ['6am', '7:30am'], run: ${SAY_TIME} })`);
  await clock.run(9 * HOUR);
  expect(told).toEqual(expected.map((time) => `say ${time}`));
});

test.each([
  [`every('day', { at: items.Words })`, '2:30', SPRING, ['03-29T01:00', '03-30T00:30']],
  [`every('day', { at: items.Words })`, '2:30', AUTUMN, ['10-25T00:30', '10-26T01:30']],
  [`every('day', { at: items.Words })`, '2026-01-01T01:45:00+01:00', SPRING, ['03-29T00:45', '03-29T23:45']],
  [`every('day', { at: items.Words })`, '2026-01-01T02:15:00+01:00', AUTUMN, ['10-25T00:15', '10-26T01:15']],
  [`at(items.Words)`, '2:30', SPRING, ['03-29T01:00', '03-30T00:30']],
  [`at(items.Words)`, '2026-10-26', AUTUMN, ['10-25T23:00']],
])('%s, which holds %s, from %s', async (trigger, state, now, expected) => {
  const { save, report, clock, told } = await rulesHouse({ now });
  await save(`${trigger}.run(${SAY_TIME})`);
  await report('Words', state);
  await clock.run(26 * HOUR);
  expect(told).toEqual(expected.map((time) => `say ${time}`));
});

test.each([SPRING, AUTUMN])('a motion light is held back while the sun is up, after %s', async (now) => {
  const { save, rules, report, clock, sent } = await rulesHouse({ now });
  await rules.setPlace({ latitude: 52.52, longitude: 13.4 });
  await save(
    `rule('R', { when: updated(items.Door, { to: true }), notIf: () => sun.elevation > 0, run: () => items.A.on() })`,
  );
  for (const hours of [2, 9]) {
    await clock.run(hours * HOUR);
    await report('Door', true);
    expect(sent).toEqual(['A true']);
  }
});

test('the sun needs a place, and its next rise is found beyond a polar night', async () => {
  const { save, rules, rule, evaluate } = await rulesHouse({ now: '2026-12-21T11:00Z' });
  const source = `rule('R', { when: sunrise({ offset: '-30min' }), run() {} })`;
  await expect(save(source)).rejects.toThrow('Set the place');
  await rules.setPlace({ latitude: 52.52, longitude: 13.4 });
  await save(source);
  // At noon of the winter solstice it stands 90° - 52.5° - 23.4° high, and it rises at about a quarter past eight.
  expect(await evaluate('[Math.round(sun.elevation), sun.isUp]')).toEqual([14, true]);
  expect(Math.abs((await rule('R')).next - Date.parse('2026-12-22T06:45Z'))).toBeLessThan(3 * MINUTE);
  await rules.setPlace({ latitude: 69.65, longitude: 18.96 });
  await evaluate('0');
  expect(new Date((await rule('R')).next).toISOString()).toMatch(/^2027-01-1/);
});

test('a time that the computer sleeps through is passed over and noted, and a timer runs late', async () => {
  const clock = new VirtualClock();
  const { save, told, sent, rules } = await rulesHouse({ clock, now: '2026-06-01T04:00Z' });
  await save(`rule('R', { when: every('day', { at: '7:00' }), run: () => say('seven') });
    start().run(() => { items.A.on({ for: '1h' }); after('1h', () => say('late')); })`);
  const awake = clock.now.bind(clock);
  clock.now = () => awake() + 3 * HOUR;
  await clock.run(2 * MINUTE);
  expect([told, sent]).toEqual([['say late'], ['A true', 'A false']]);
  expect(rules.runs('main', 'R')).toMatchObject([{ outcome: 'skipped', why: expect.stringContaining('slept') }]);
});
