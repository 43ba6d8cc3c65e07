/** The equal of each example in the description of openHAB's Ruby rules. */
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { rulesHouse } from '../../../../test/support/rules-house';
import { HOUR, MINUTE, SECOND } from '../../core/clock';

beforeAll(() => void vi.stubEnv('TZ', 'Europe/Berlin'));
afterAll(() => void vi.unstubAllEnvs());

/** Each example runs across each of these. Those that go by the clock on the wall are in `times.test.ts`. */
const MOMENTS = [
  ['on an ordinary day', Date.parse('2026-02-10T12:00Z')],
  ['as the clocks go forward', Date.parse('2026-03-29T01:00Z')],
  ['as the clocks go back', Date.parse('2026-10-25T01:00Z')],
];
const houseAt = (moment) => rulesHouse({ now: new Date(moment).toISOString() });

describe.each(MOMENTS)('expressions %s', (_, moment) => {
  let house;
  beforeAll(async () => {
    house = await houseAt(moment - 2 * SECOND);
    const states = { Indoor: 22, Outdoor: 50, Light: 40, Cell1: 15, Cell2: 5, Words: 'test string', Door: true };
    for (const [name, state] of Object.entries(states)) await house.report(name, state);
  });

  test.each([
    [`[items.Light.name, items['Light'].label, items.Light === items['Li' + 'ght']]`, ['Light', 'Light', true]],
    [`[items.Light.state, String(items.Light), 'Light' in items, 'Nope' in items]`, [40, '40 %', true, false]],
    [
      `[items.Light.isOn, items.Light.is('on'), items.A.isOff, items.Door.isOpen, items.Door.isClosed]`,
      [true, true, true, true, false],
    ],
    [
      `[items.Cell1.known, items.Cell3.known, items.Cell3.isOff, items.Cell3 < 20, items.Cell3.below(20)]`,
      [true, false, false, false, false],
    ],
    [
      `[items.Words.is('test string'), items.Light > 5.3, items.Light.is(40), items.Light.between(41, 50)]`,
      [true, true, true, false],
    ],
    [
      `[items.Indoor.above('20 °C'), items.Indoor.above('72 °F'), items.Indoor.above(quantity(24, '°C'))]`,
      [true, false, false],
    ],
    [`[items.Indoor.above(items.Outdoor), items.Outdoor.in('°C'), items.Outdoor.is('10 °C')]`, [true, 10, true]],
    [`['11 °C', '13 °C'].map((more) => items.Indoor.above(items.Outdoor.plus(more)))`, [true, false]],
    [`['5 °C', '21 °F', '22 °F'].map((gap) => items.Indoor.minus(items.Outdoor).above(gap))`, [true, true, false]],
    [
      `[items.Light.device.id, items.Light.device.items.map(String), devices.Light.status, devices.Light.online]`,
      ['test:Light', ['40 %'], 'online', true],
    ],
    [
      `((g) => [g.members.map((m) => m.name), g.map((i) => i.name)])(group('G', [items.A, kinds.light]))`,
      [
        ['A', 'light'],
        ['A', 'Lamp', 'Light'],
      ],
    ],
    [
      `['intersection', 'union', 'difference'].map((how) => kinds.light[how](rooms.Kitchen).map((i) => i.name))`,
      [['Lamp'], ['Lamp', 'Light', 'Back_Door'], ['Light']],
    ],
    [`[kinds.light.filter((i) => i.isOn).first.name, roles.battery.slice(0, 2).length]`, ['Light', 2]],
    [
      'roles.battery.filter((i) => i.known && i < 20).sort().map((i) => `${i.label}: ${i}`)',
      ['Cell2: 5 %', 'Cell1: 15 %'],
    ],
    [`[roles.battery.sum(), roles.temperature.average('°C')]`, [20, 16]],
    [`(items.Light.setMeta('note', 7), [items.Light.meta.note, items.Light.meta.max])`, [7, 100]],
    [`[cache.get('n', 5), cache.has('n'), cache.set('n', { a: 1 }), cache.get('n')]`, [5, false, { a: 1 }, { a: 1 }]],
    [
      `[transform.map('Open=Online\\n=?', 'Open'), transform.map({ '': '?' }, 'x'), transform.regex('t=(\\\\d+)', 't=21')]`,
      ['Online', '?', '21'],
    ],
    [
      `['$.a[1].b', '$..b', "$['a'][-1].b", '$.z'].map((path) => transform.jsonPath(path, '{"a":[{"b":1},{"b":2}]}'))`,
      [2, [1, 2], 2, null],
    ],
    [`transform.jsonPath('$.a[?(@.b > 1)].c', { a: [{ b: 1, c: 'no' }, { b: 2, c: 'yes' }] })`, ['yes']],
    [
      `[Number(items.Light), Number(items.Door), items.Light.as(0).isOn, items['Back_Door'.replace('Back_', '')].name]`,
      [40, 1, false, 'Door'],
    ],
    [
      `[kinds.light.filter((i) => !i.isOn).first.name, roles.temperature.filter((i) => i.above('15 °C')).first.name]`,
      ['Lamp', 'Indoor'],
    ],
    [`await scenes.names()`, ['Night']],
    [
      `[time.at('2026-03-29 12:00'), time.at('2026-10-25 12:00')]`,
      ['2026-03-29T10:00:00.000Z', '2026-10-25T11:00:00.000Z'],
    ],
    [`transform.jinja('{{ value_json.t * 2 }}', '{"t":21}')`, '42'],
    [
      `[time.plus('30min') - time.now(), new Date().getUTCFullYear(), Date.now() === +time.now()]`,
      [30 * MINUTE, 2026, true],
    ],
    [`time.format(new Date(0), { locale: 'en-GB', timeZone: 'Asia/Tokyo', timeStyle: 'short' })`, '09:00'],
    [
      `[23, 4, 5, 12].map((hour) => time.between('10pm', '5am', new Date(2026, 0, 5, hour)))`,
      [true, true, false, false],
    ],
    [`[6, 8].map((hour) => time.after('7am', new Date(2026, 0, 5, hour)))`, [false, true]],
    [`[13, 14].map((day) => time.is('02-14', new Date(2026, 1, day, 23)))`, [false, true]],
    [
      `[0, 1, 2, 11].map((month) => time.between('december', 'february', new Date(2026, month, 28, 12)))`,
      [true, true, false, true],
    ],
    [`[5, 6, 7].map((day) => time.between('12-24', '01-06', new Date(2026, 0, day, 12)))`, [true, true, false]],
    [`[time.after('feb', new Date(2026, 1, 1)), time.is('02-29', new Date(2026, 2, 1))]`, [true, false]],
    [
      `(time.addHolidays('12-25'), [time.isHoliday(new Date(2026, 11, 25)), time.isHoliday(), time.isWeekend(new Date(2026, 0, 4))])`,
      [true, false, true],
    ],
    [
      `['fetch', 'indexedDB', 'WebSocket', 'postMessage', 'setTimeout', 'host', 'process'].filter((name) => name in globalThis)`,
      [],
    ],
  ])('%s', async (expression, expected) => expect(await house.evaluate(expression)).toEqual(expected));
});

const inHours = (hours) => (now) => new Date(now + hours * HOUR).toISOString();

/** A script; what happens, as a report or a wait; and the commands and announcements that must follow. */
const EXAMPLES = [
  [
    'a light that follows a door, for a time',
    `rule('Cupboard light', {
       when: changed(items.Door, { to: true }),
       run: () => items.Light.command(100, { for: '3min' }),
     });`,
    [['Door', true], 2 * MINUTE, ['Door', false], ['Door', true], 2 * MINUTE, 'mark', 2 * MINUTE],
    ['Light 100', 'Light 100', 'mark', 'Light 0'],
  ],
  [
    'another command cancels a timed one',
    `changed(items.Door).run((e) => (e.item.isOpen ? items.A.on({ for: '3min' }) : items.A.off()))`,
    [['Door', true], ['Door', false], HOUR],
    ['A true', 'A false'],
  ],
  [
    'a reminder for each open door',
    `changed(roles.contact, { to: 'open' }).run(({ item }) => after('5min', { id: item }, (timer) => {
       if (timer.cancelled || item.isClosed) return;
       say(item.label + ' is open');
       timer.reschedule();
     }))`,
    [['Door', true], ['Back_Door', true], 6 * MINUTE, ['Door', false], 5 * MINUTE, ['Back_Door', false], HOUR],
    ['say Door is open', 'say Back_Door is open', 'say Back_Door is open'],
  ],
  [
    'a rate limit inside a rule',
    `updated(items.Door).run(() => onlyEvery('2min', () => { sound('doorbell'); notify('Ring'); }))`,
    [['Door', true], MINUTE, ['Door', true], 'mark', MINUTE, ['Door', true]],
    ['sound doorbell', 'notify Ring', 'mark', 'sound doorbell', 'notify Ring'],
  ],
  [
    'a rate limit on a rule',
    `rule('R', { when: updated(items.Door), onlyEvery: '2min', run: () => say('x') })`,
    [['Door', true], ['Door', true], 'mark', 2 * MINUTE, ['Door', true]],
    ['say x', 'mark', 'say x'],
  ],
  [
    'commands, their shortcuts and units',
    `start().run(async () => { await items.A.on(); await items.A.toggle(); items.Heating.command('68 °F'); items.Light.stop(); })`,
    [SECOND],
    ['A true', 'A false', 'Heating 20', 'Light halt'],
  ],
  ['ensure', `start().run(() => { items.A.ensure(false); items.B.ensure('on'); })`, [SECOND], ['B true']],
  [
    'an update sends nothing, and sets rules off',
    `start().run(() => items.A.update(true)); changed(items.A).run((e) => say(e.was + '>' + e.item.state))`,
    [SECOND],
    ['say false>true'],
  ],
  [
    'a received command',
    `commanded(items.A, { to: true }).run((e) => say(e.command + ' by ' + e.by)); start().run(async () => { await items.A.off(); items.A.on(); })`,
    [SECOND],
    ['A false', 'say true by rule', 'A true'],
  ],
  [
    'the event of a group, with an attachment',
    `changed(group('G', [items.Light, items.Lamp]), { attach: 7 }).run((e) => say([e.group, e.item.name, e.state > e.was, e.item.as(e.was).isOff, e.attachment].join()))`,
    [['Lamp', 30]],
    ['say G,Lamp,true,true,7'],
  ],
  [
    'several triggers, from, and a list of values',
    `rule('R', { when: [changed(items.A, items.B, { from: false }), changed(items.Words, { to: ['single', 'double'] })], run: (e) => say(e.item.name) })`,
    [
      ['B', true],
      ['B', false],
      ['Words', 'long'],
      ['Words', 'double'],
      ['Words', 'double'],
      ['Words', 'single'],
    ],
    ['say B', 'say Words', 'say Words'],
  ],
  [
    'a limit is crossed once',
    `changed(items.Outdoor, { above: '20 °C' }).run((e) => say(e.item))`,
    [
      ['Outdoor', 60],
      ['Outdoor', 70],
      ['Outdoor', 75],
      ['Outdoor', 60],
      ['Outdoor', 69],
    ],
    ['say 70 °F', 'say 69 °F'],
  ],
  [
    'a state that must stay',
    `changed(items.Indoor, { for: '10min' }).run((e) => say(e.item))`,
    [['Indoor', 20], 9 * MINUTE, ['Indoor', 21], 9 * MINUTE, ['Indoor', 21], 'mark', HOUR],
    ['mark', 'say 21 °C'],
  ],
  [
    'a state that must stay beyond a limit',
    `changed(items.Indoor, { above: 25, for: '10min' }).run(() => say('hot'))`,
    [['Indoor', 26], MINUTE, ['Indoor', 20], HOUR, 'mark', ['Indoor', 26], 9 * MINUTE, ['Indoor', 27], 2 * MINUTE],
    ['mark', 'say hot'],
  ],
  [
    'guards',
    `rule('R', { when: updated(items.Door), onlyIf: items.A, notIf: () => items.Light > 0, run: () => say('run'), otherwise: () => say('no') })`,
    [
      ['Door', true],
      ['A', true],
      ['Door', true],
      ['Light', 5],
      ['Door', true],
    ],
    ['say no', 'say run', 'say no'],
  ],
  [
    'leaving early',
    `updated(items.Indoor).run(({ item }) => { if (!item.known) return; say(item); })`,
    [
      ['Indoor', null],
      ['Indoor', 3],
    ],
    ['say 3 °C'],
  ],
  [
    'delay and sleep block nothing',
    `rule('R', { when: start(), run: [() => say('1'), delay('10s'), async () => { say('2'); await sleep('1.5s'); say('3'); }] });
     changed(items.Door).run(() => say('door'))`,
    [9 * SECOND, ['Door', true], 2 * SECOND, 'mark', SECOND],
    ['say 1', 'say door', 'say 2', 'mark', 'say 3'],
  ],
  [
    'a timer outside any rule, rescheduled to another length',
    `let count = 0; after('3min', (timer) => { say(++count); if (count < 2) timer.reschedule('1min'); })`,
    [3 * MINUTE + SECOND, 'mark', MINUTE, 'mark', HOUR],
    ['say 1', 'mark', 'say 2', 'mark'],
  ],
  [
    'timers by id',
    `updated(kinds.light).run(({ item }) => after('3min', () => say(item.name), { id: item }));
     changed(items.A).run(() => timers.get(items.Light)?.cancel());
     changed(items.B).run(() => kinds.light.forEach((item) => timers.get(item)?.reschedule()))`,
    [
      ['Light', 1],
      ['Lamp', 1],
      2 * MINUTE,
      ['Lamp', 2],
      ['A', true],
      2 * MINUTE,
      ['B', true],
      2 * MINUTE,
      'mark',
      HOUR,
    ],
    ['mark', 'say Lamp'],
  ],
  [
    'an interval',
    `every('5min').run(() => say('x'))`,
    [14 * MINUTE, 'mark', MINUTE],
    ['say x', 'say x', 'mark', 'say x'],
  ],
  [
    'the time in an item',
    `at(items.Words).run((e) => say(e.item.name))`,
    [['Words', inHours(1)], ['Words', inHours(2)], 1.5 * HOUR, 'mark', HOUR],
    ['mark', 'say Words'],
  ],
  [
    'a timer for a date, and one that is rescheduled from outside',
    `after(time.plus('1h'), () => say('date'));
     const timer = after('3min', () => items.A.on());
     changed(items.Door).run(() => timer.reschedule())`,
    [2 * MINUTE, ['Door', true], 2 * MINUTE, 'mark', 55 * MINUTE, 'mark', 2 * MINUTE],
    ['mark', 'A true', 'mark', 'say date'],
  ],
  [
    "timers in the script's own map, for the commands that a group gets",
    `const mine = new Map();
     commanded(kinds.light, { to: 'on' }).run(({ item }) => {
       if (mine.has(item)) mine.get(item).reschedule();
       else mine.set(item, after('3min', () => { item.off(); mine.delete(item); }));
     });
     updated(items.Door).run(() => items.Lamp.on())`,
    [['Door', true], 2 * MINUTE, ['Door', true], 2 * MINUTE, 'mark', 2 * MINUTE],
    ['Lamp 100', 'Lamp 100', 'mark', 'Lamp 0'],
  ],
  [
    'a steady state, told only while something else is on',
    `rule('R', { when: changed(items.Indoor, { for: '10min' }), onlyIf: items.A, run: () => say('Now ' + String(items.Indoor)) })`,
    [['Indoor', 20], 11 * MINUTE, ['Indoor', 21], ['A', true], 11 * MINUTE],
    ['say Now 21 °C'],
  ],
  [
    'up, down, and a command to each of a group',
    `start().run(async () => { await items.Light.up(); await items.Light.down(); kinds.light.forEach((item) => item.command(5)); })`,
    [SECOND],
    ['Light 100', 'Light 0', 'Lamp 5', 'Light 5'],
  ],
  [
    'rules made by code',
    `for (const item of roles.contact) rule('Watch ' + item.name, { when: changed(item), run: () => say(item.name) })`,
    [['Back_Door', true]],
    ['say Back_Door'],
  ],
  [
    'rules by name, id and tag: disable, enable and run',
    `const it = rule('It', { when: changed(items.Door), tags: ['Script'], run: (e) => say(e.data ?? 'door') });
     changed(items.A).run((e) => (e.state ? rules.It.disable() : rules[it.id].enable()));
     changed(items.B).run(() => [...rules].find((each) => each.tags.includes('Script')).run('by B'))`,
    [['A', true], ['Door', true], 'mark', ['A', false], ['Door', false], ['B', true]],
    ['mark', 'say door', 'say by B'],
  ],
  [
    'a disabled device sets nothing off',
    `changed(items.A).run((e) => devices.Door[e.state ? 'disable' : 'enable']()); changed(items.Door).run(() => say(devices.Door.status))`,
    [['A', true], ['Door', true], 'mark', ['A', false], ['Door', false]],
    ['mark', 'say online'],
  ],
  [
    "the lights of a sensor's room, and neither its lock nor its heating",
    `changed(items.Door).run(({ item }) => rooms[item.room].on({ ensure: true }))`,
    [
      ['A', true],
      ['Door', true],
    ],
    ['Light 100'],
  ],
  [
    'the history',
    `changed(items.Door).run(async () => say([await items.Indoor.maximumSince('2h'), await items.Indoor.minimumSince('2h'), Math.round(await items.Indoor.averageSince('2h')), await items.Indoor.changedSince('30min')].join()))`,
    [['Indoor', 30], HOUR, ['Indoor', 10], 2 * HOUR, ['Indoor', 20], HOUR, ['Door', true]],
    ['say 20,10,15,false'],
  ],
  [
    'MQTT and scenes',
    `rule('R', { when: start(), run() { mqtt.publish('a/b', { on: true }, { retain: true }); scenes.recall('Night'); } })`,
    [SECOND],
    ['publish a/b {"on":true} true', 'scene Night by R'],
  ],
];

const CASES = MOMENTS.flatMap(([when, moment]) =>
  EXAMPLES.map(([name, ...rest]) => [`${name}, ${when}`, moment, ...rest]),
);

test.each(CASES)('%s', async (_, moment, source, steps, expected) => {
  // A long last wait only shows that nothing more comes, so the clocks change halfway through the first.
  const house = await houseAt(moment - (steps.find((step) => typeof step === 'number') ?? 100) / 2);
  const seen = [];
  house.sent.push = house.told.push = (line) => seen.push(line);
  await house.save(source);
  for (const step of steps) {
    if (step === 'mark') seen.push(step);
    else if (!Array.isArray(step)) await house.clock.run(step);
    else await house.report(step[0], typeof step[1] === 'function' ? step[1](house.clock.now()) : step[1]);
  }
  expect(seen).toEqual(expected);
});

test("a device's events, and its coming and going", async () => {
  const { save, devices, clock, told } = await rulesHouse();
  await save(`
    happened(devices.A, { key: 'scene', data: { scene: 2 } }).run((e) => say(e.text));
    offline({ for: '1min' }).run((e) => say(e.device + ' is away'));
    online(items.B).run(() => say('back'));`);
  for (const scene of [1, 2]) devices.happened('A', { key: 'scene', text: `Key ${scene}`, data: { scene } });
  devices.update('A', { online: false });
  devices.update('B', { online: false });
  await clock.run(SECOND);
  devices.update('B', { online: true });
  await clock.run(HOUR);
  expect(told).toEqual(['say Key 2', 'say back', 'say A is away']);
});

test('the log has levels, and makes a message only where it is shown', async () => {
  const { save, rules } = await rulesHouse();
  await save(`rule('R', { when: start(), run() {
    log.debug(() => { throw new Error('made'); });
    log.info('State:', items.Light, { a: [1] });
    log.level = 'debug';
    log.debug(() => 'now');
  } })`);
  expect(rules.runs('main', 'R')).toMatchObject([
    {
      outcome: 'done',
      lines: [
        { kind: 'info', text: 'State: 0 % { a: [1] }' },
        { kind: 'debug', text: 'now' },
      ],
    },
  ]);
});

test('a shared module is a transformation too, and its users are loaded again when it changes', async () => {
  const { save, told, rules } = await rulesHouse();
  await save(`export const shout = (input, { mark }) => input + mark;`, 'words');
  await save(
    `import { shout } from 'words'; onLoad(() => say(shout('hi', { mark: '!' }))); onUnload(() => say('bye'));`,
  );
  await save(`export const shout = (input) => input.toUpperCase();`, 'words');
  expect(told).toEqual(['say hi!', 'say bye', 'say HI']);
  await expect(rules.remove('words')).rejects.toThrow('“main” imports “words”');
});
