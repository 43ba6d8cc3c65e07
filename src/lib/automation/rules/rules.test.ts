import { describe, expect, test } from 'vitest';
import { rulesHouse } from '../../../../test/support/rules-house';
import { Sandboxes } from '../../../../test/support/sandboxes';
import { VirtualClock } from '../../../../test/support/virtual-clock';
import { HOUR, MINUTE, SECOND } from '../../core/clock';

const FOLLOW = `rule('Follow', { when: changed(items.Door), run: (e) => items.A.command(e.state) });`;
const TIMED = `rule('Timed', { when: changed(items.Door, { to: true }), run: () => items.Light.command(100, { for: '3min' }) });`;

describe('saving', () => {
  test('a script that does not load names its line, and leaves the old one running once', async () => {
    const { save, report, sent, told, rules } = await rulesHouse();
    await save(FOLLOW);
    for (const [broken, why] of [
      ['let x = ;', 'unexpected token'],
      ['items.Nope', 'There is no item "Nope"'],
      ['rooms.Attic', 'There are: Hall, Kitchen|There are: Kitchen, Hall'],
      ['nothing()', 'not defined'],
      [`rule('R', { wen: start(), run() {} })`, 'no option "wen"'],
      [`rule('R', { when: items.Door, run() {} })`, 'takes a trigger'],
      [`changed(items.Door, { for: 5 }).run(() => {})`, 'no length of time'],
      [`every('day', { at: '25:00' }).run(() => {})`, 'no time of day'],
      [`cron('0 0 0 30 2 ?').run(() => {})`, 'never comes round'],
      [`rule('R', { between: ['6am', 'dinner'], run() {} })`, 'no time or date'],
      [`items.Light.command(101)`, 'from 0 to 100'],
      ['for (;;);', 'too long'],
    ]) {
      const saving = save(`${FOLLOW} say('loaded'); after('1s', () => say('timer'));\n\n${broken}`);
      await expect(saving, broken).rejects.toThrow(
        new RegExp(`^Line ${broken.startsWith('for') ? '\\d' : 3}: .*(${why})`),
      );
    }
    await expect(save(`import 'nowhere';`)).rejects.toThrow('no enabled script "nowhere"');
    await expect(save(`await sleep('1s');`)).rejects.toThrow('belongs inside a rule');
    await report('Door', true);
    expect([sent, told]).toEqual([['A true'], []]);
    expect(await rules.list()).toMatchObject([{ source: FOLLOW }]);
  });

  test('a new text takes the place of the old rules and their timers', async () => {
    const { save, report, sent, clock } = await rulesHouse();
    await save(`${FOLLOW} after('1min', () => items.Lamp.on())`);
    await save(FOLLOW.replace('items.A', 'items.B'));
    await report('Door', true);
    await clock.run(HOUR);
    expect(sent).toEqual(['B true']);
  });

  test('a script that storage refuses does not run', async () => {
    const { save, report, sent, store } = await rulesHouse();
    await save(FOLLOW);
    store.records.put = () => Promise.reject(new Error('Full.'));
    await expect(save(FOLLOW.replace('items.A', 'items.B'))).rejects.toThrow('Full.');
    await report('Door', true);
    expect(sent).toEqual(['A true']);
  });

  test('scripts, modules, disabled rules, runs and the cache outlast a reload', async () => {
    const first = await rulesHouse();
    await first.save(`export const step = 2;`, 'z');
    await first.save(
      `import { step } from 'z'; ${FOLLOW} rule('Count', { when: start(), run: () => say(cache.set('n', cache.get('n', 0) + step)) })`,
    );
    await first.rules.enableRule('main', 'Follow', false);
    await first.clock.run(MINUTE);
    const { report, told, sent, rules } = await first.reload();
    await report('Door', true);
    expect([told, sent, rules.runs('main', 'Count').length]).toEqual([['say 4'], [], 2]);
  });

  test('a renamed item still sets its rule off', async () => {
    const { save, report, sent, home } = await rulesHouse();
    await save(FOLLOW);
    await home.items.rename('Door', 'Gate');
    await home.items.rename('A', 'Relay');
    await report('Door', true);
    expect(sent).toEqual(['A true']);
  });

  test('what is imported arrives disabled, beside what is there, and none of its code runs', async () => {
    const { save, rules, told, clock } = await rulesHouse();
    await save(FOLLOW);
    const scripts = [
      { name: 'main', source: `say('loaded')` },
      { name: 'main', source: FOLLOW },
    ];
    expect(await rules.add(scripts)).toEqual(['main 2']);
    await rules.refresh();
    expect(told).toEqual([]);
    await rules.enableScript('main 2', true);
    await clock.run(0);
    expect(told).toEqual(['say loaded']);
  });
});

describe('what automation may do', () => {
  test('nothing runs while it is off', async () => {
    const { save, report, home, sent, told, clock, rules } = await rulesHouse();
    await save(`${FOLLOW} every('1min').run(() => say('tick')); after('1min', () => say('timer'))`);
    home.setAutomation(false);
    await report('Door', true);
    await clock.run(HOUR);
    await expect(rules.run('main', 'Follow')).rejects.toThrow('Turn automation on');
    expect([sent, told]).toEqual([[], []]);
  });

  test('a lock is out of reach until it is allowed, and the run says so', async () => {
    const { save, report, home, sent, rules } = await rulesHouse();
    await save(`rule('R', { when: changed(items.Door), run: () => items.Lock.command(false) })`);
    await report('Door', true);
    expect(rules.runs('main', 'R')[0]).toMatchObject({
      outcome: 'failed',
      lines: [{ error: expect.stringContaining('Allow') }],
    });
    await home.permissions.allow(home.device('test:Lock'), true);
    await report('Door', false);
    expect(sent).toEqual(['Lock false']);
  });

  test('a secret value is neither seen nor noted', async () => {
    const { evaluate, report, rules } = await rulesHouse();
    await report('Code', '1234');
    expect(await evaluate(`(await items.Code.command('98' + '76'), items.Code.state)`)).toBe(null);
    expect(JSON.stringify(rules.runs('it', 'It')[0].lines.map(({ text }) => text))).not.toContain('9876');
  });
});

describe('timed commands', () => {
  async function turnedOn() {
    const house = await rulesHouse();
    await house.save(TIMED);
    await house.report('Door', true);
    return house;
  }

  test.each([MINUTE, HOUR])('one is ended after a reload that takes %d ms', async (ms) => {
    const { sent, clock, rules } = await (await turnedOn()).reload(ms);
    await clock.run(MINUTE);
    expect(sent).toEqual(ms === HOUR ? ['Light 0'] : []);
    await clock.run(HOUR);
    expect([sent, rules.timed.list()]).toEqual([['Light 0'], []]);
  });

  test('one is ended though its script is gone, and tried until its device answers', async () => {
    const { rules, deaf, clock, sent } = await turnedOn();
    await rules.remove('main');
    deaf.add('Light');
    await clock.run(10 * MINUTE);
    expect(rules.timed.list()).toMatchObject([{ item: 'Light', error: 'It did not answer.' }]);
    deaf.clear();
    await clock.run(HOUR);
    expect(sent).toEqual(['Light 100', 'Light 0']);
  });

  test('one that begins as the last one ends is still stored', async () => {
    const { clock, store, devices, reload } = await turnedOn();
    await clock.run(3 * MINUTE - 95);
    const { put } = store.records;
    store.records.put = (row) => put(row).then(() => new Promise((resolve) => clock.after(50, resolve)));
    devices.report('Door', 'v', false);
    devices.report('Door', 'v', true);
    await clock.run(SECOND);
    expect((await reload()).rules.timed.list()).toMatchObject([{ item: 'Light', end: 0 }]);
  });

  test('a dimmer that was turned off at the wall stays off', async () => {
    const { save, report, clock, sent } = await rulesHouse();
    await save(TIMED);
    await report('Light', 40);
    await report('Door', true);
    await report('Light', 0);
    await clock.run(HOUR);
    expect(sent).toEqual(['Light 100']);
  });

  test('one whose device is away is not lost by trying to end it', async () => {
    const { rules, devices } = await turnedOn();
    devices.remove('Light');
    await expect(rules.timed.endNow('Light')).rejects.toThrow('not connected');
    expect(rules.timed.list()).toHaveLength(1);
  });

  test('one waits while automation is off', async () => {
    const { home, clock, sent } = await turnedOn();
    home.setAutomation(false);
    await clock.run(HOUR);
    expect(sent).toEqual(['Light 100']);
    home.setAutomation(true);
    await clock.run(SECOND);
    expect(sent).toEqual(['Light 100', 'Light 0']);
  });

  test.each([
    [false, ['Light 100', 'Light 30']],
    [true, ['Light 100', 'Light 0']],
  ])("a person's command cancels one, unless it fails (%s)", async (fails, expected) => {
    const { home, clock, sent, deaf } = await turnedOn();
    if (fails) deaf.add('Light');
    await clock.until(Promise.allSettled([home.set('test:Light', 'v', 30, { actor: 'user' })]));
    deaf.clear();
    await clock.run(HOUR);
    expect(sent).toEqual(expected);
  });

  test.each([
    [40, 40],
    [100, 0],
    [null, 0],
  ])('a light that was at %s ends at %s', async (before, after) => {
    const { save, report, clock, sent } = await rulesHouse();
    await save(TIMED);
    await report('Light', before);
    await report('Door', true);
    await clock.run(HOUR);
    expect(sent).toEqual(['Light 100', `Light ${after}`]);
  });
});

describe('bounds', () => {
  test.each([
    ['throws', `throw new Error('Oh')`, /^Line 2: Oh/],
    ['never ends', `items.B.on(); for (;;);`, /too long/],
    ['catches its end', `try { for (;;); } catch { items.B.on(); }`, /too long/],
    ['awaits for ever', `for (;;) await 0;`, /too long/],
    ['calls itself', `const f = () => f(); f();`, /stack overflow/],
    ['fills the memory', `const a = []; for (;;) a.push(new Uint8Array(4e6));`, /too much memory/],
    ['hands out too much', `const a = 'x'.repeat(3e6); for (;;) items.Words.update(a);`, /too much memory/],
    [
      'fills the memory after waiting',
      `await 0; const a = []; for (;;) a.push(new Uint8Array(4e6));`,
      /too much memory/,
    ],
  ])('a rule that %s stops no other', async (_, body, why) => {
    const { save, report, sent, told, rules } = await rulesHouse();
    await save(`rule('Bad', { when: changed(items.Door), async run() {\n${body} } }); ${FOLLOW}`);
    await report('Door', true);
    expect(rules.runs('main', 'Bad')).toMatchObject([{ outcome: 'failed', why: expect.stringMatching(why) }]);
    await save(FOLLOW);
    await report('Door', false);
    expect([sent, told]).toEqual([['A true', 'A false'], []]);
  });

  test('a run gets 32 MB, however often it has asked before', async () => {
    const { save, report, rules } = await rulesHouse();
    await save(`rule('R', { when: updated(items.Door), run() {
      let blocks = [];
      try { for (;;) blocks.push(new Uint8Array(2 ** 20)); } catch { log(blocks.splice(0).length); }
    } })`);
    for (let round = 0; round < 4; round++) await report('Door', true);
    expect(rules.runs('main', 'R').map(({ lines }) => lines[0].text)).toEqual(['31', '31', '31', '31']);
  });

  test('garbage that refers to itself does not count against a script', async () => {
    const { save, report, rules } = await rulesHouse();
    await save(`rule('R', { when: updated(items.Door), run() { const a = [new Uint8Array(2e7)]; a.push(a); } })`);
    for (let round = 0; round < 4; round++) await report('Door', true);
    expect(rules.runs('main', 'R').map(({ outcome }) => outcome)).toEqual(['done', 'done', 'done', 'done']);
  });

  test('a rule that meets its bound three times is stopped', async () => {
    const { save, report, rule } = await rulesHouse();
    await save(`rule('Bad', { when: updated(items.Door), run: () => new Uint8Array(1e8) })`);
    for (let round = 0; round < 3; round++) await report('Door', true);
    expect(await rule('Bad')).toMatchObject({ enabled: false, stopped: expect.stringContaining('3 times in a row') });
  });

  test.each([
    [
      'hoards memory',
      `const kept = []; updated(items.Door).run(() => kept.push(new Uint8Array(1e7)))`,
      /more than 16 MB/,
    ],
    [
      'hoards memory in a Map',
      `const kept = new Map(); updated(items.Door).run(() => kept.set(kept.size, 'x'.repeat(6e6)))`,
      /more than 16 MB/,
    ],
    ['breaks the interpreter', `updated(items.Door).run(() => eval('('.repeat(1e5)))`, /broke the interpreter/],
  ])('a script that %s is stopped and named, and the others go on', async (_, source, why) => {
    const { save, report, sent, rules } = await rulesHouse();
    await save(FOLLOW);
    await save(source, 'bad');
    for (let round = 0; round < 3; round++) await report('Door', false);
    await report('Door', true);
    expect(await rules.list()).toMatchObject([
      { name: 'bad', stopped: expect.stringMatching(why) },
      { stopped: undefined },
    ]);
    expect(sent).toEqual(['A true']);
  });

  test('a sandbox that hangs is started anew without the script that it hung in', async () => {
    const clock = new VirtualClock();
    const sandboxes = new Sandboxes(clock);
    let tell;
    const { save, report, sent, told } = await rulesHouse({
      clock,
      startSandbox: (receive) => sandboxes.start((tell = receive)),
    });
    await save(FOLLOW);
    await save(FOLLOW.replace('items.A', 'items.B'), 'bad');
    sandboxes.end();
    tell({ type: 'busy', script: 'bad' });
    await clock.run(10 * SECOND);
    await report('Door', true);
    expect([sent, told]).toEqual([['A true'], [expect.stringContaining('could not be interrupted')]]);
  });

  test.each([
    [
      'changes',
      `changed(items.A), run: (e) => items.B.command(e.state)`,
      `changed(items.B), run: (e) => items.A.command(!e.state)`,
    ],
    [
      'commands',
      `[changed(items.Door), commanded(items.A)], run: () => items.B.on()`,
      `commanded(items.B), run: () => items.A.on()`,
    ],
    ['calls', `changed(items.A), run: () => rules.Pong.run()`, `[], run: () => rules.Ping.run()`],
  ])('rules that set each other off by %s are stopped and named', async (_, ping, pong) => {
    const { save, report, clock, sent, told, rule, reload } = await rulesHouse();
    await save(
      `rule('Ping', { when: ${ping} }); rule('Pong', { when: ${pong} }); rule('Bystander', { when: changed(items.B), run() {} })`,
    );
    await report(ping.includes('Door') ? 'Door' : 'A', true);
    await clock.run(MINUTE);
    expect(sent.length).toBeLessThanOrEqual(16);
    expect(told[0]).toBe('stopped “Ping” and “Pong” kept setting each other off in a loop.');
    expect((await rule('Bystander')).enabled).toBe(true);
    expect(await (await reload()).rule('Pong')).toMatchObject({
      enabled: false,
      stopped: expect.stringContaining('loop'),
    });
  });

  test('two switches that mirror each other are no loop, however often one is pressed', async () => {
    const { save, report, told, sent } = await rulesHouse();
    await save(
      `changed(items.A).run((e) => items.B.command(e.state)); changed(items.B).run((e) => items.A.command(e.state))`,
    );
    for (let press = 0; press < 30; press++) await report('A', press % 2 === 0);
    expect([told, sent.length]).toEqual([[], 60]);
  });

  test('a relay can be toggled a hundred times, and its failures counted', async () => {
    const { save, clock, told, deaf } = await rulesHouse();
    await save(`start().run(async () => {
      let failures = 0;
      for (let i = 0; i < 100; i++) { await items.A.toggle().catch(() => failures++); await sleep('180ms'); }
      say(failures);
    })`);
    await clock.run(1100);
    deaf.add('A');
    await clock.run(500);
    deaf.clear();
    await clock.run(MINUTE);
    expect(told).toEqual(['say 3']);
  });

  test.each([
    ['at once', `for (let i = 0; i < 1000; i++) items.A.toggle();`, 0, 'flood'],
    ['one by one', `for (;;) await items.A.toggle().catch(() => {});`, 250, 'flood'],
    ['with timers', `after('0s', (timer) => timer.reschedule())`, 0, 'woken'],
  ])('a rule that floods %s is stopped and named', async (_, body, most, why) => {
    const { save, clock, sent, rule } = await rulesHouse();
    await save(`rule('Flood', { when: start(), async run() { ${body} } })`);
    await clock.run(2 * MINUTE);
    expect(sent).toHaveLength(most);
    expect(await rule('Flood')).toMatchObject({ enabled: false, stopped: expect.stringMatching(`“Flood”.*${why}`) });
  });
});

test('a trial plays the history and the clock through a script, and sends nothing', async () => {
  const { report, clock, rules, sent, told, devices, evaluate } = await rulesHouse();
  const from = clock.now();
  for (const open of [true, false, true, false]) {
    await clock.run(HOUR);
    await report('Door', open);
  }
  devices.happened('B', { key: 'scene', text: 'Pressed' });
  await clock.run(MINUTE);
  const source = `${TIMED} every('3h').run(() => notify(cache.set('n', String(items.Door)))); happened(devices.B).run((e) => say(e.text))`;
  const trial = await clock.until(rules.tryOut('new', source, from));
  expect(trial).toMatchObject({ complete: true, played: 5 });
  expect(trial.runs.map(({ at, lines }) => `${Math.floor((at - from) / MINUTE)} ${lines[0].text}`)).toEqual([
    '60 Light to 100 % for 3 min',
    '63 Light to 0 %',
    '180 Notify: Off',
    '180 Light to 100 % for 3 min',
    '183 Light to 0 %',
    '240 Say: Pressed',
  ]);
  expect([sent, told, await rules.list(), await evaluate(`cache.has('n')`)]).toEqual([[], [], [], false]);
});
