import { describe, expect, test } from 'vitest';
import { startApp } from '../../../test/support/app';
import { event, ics, stamp, tagged } from '../../../test/support/ics';
import { HOUR, MINUTE, SECOND } from '../core/clock';
import { WaveportError } from '../core/errors';
import { DeviceSet } from '../home/device-set';

const control = (id, type, role) => ({ id, label: id, type, role, category: 'control', writable: true });

/** A lamp, a colour bulb and a lock, which note what they are sent. */
function furnish(app) {
  const devices = new DeviceSet('toy', { clock: app.clock, demo: false });
  const shapes = {
    Lamp: ['switch', control('On', 'boolean', 'switch')],
    Bulb: ['light', control('Level', 'number', 'level'), control('Colour', 'color', 'color')],
    Door: ['lock', control('Locked', 'boolean', 'lock')],
  };
  for (const [name, [kind, ...values]] of Object.entries(shapes))
    devices.describe(name, { name, kind, online: true, values });
  const sent = [];
  app.session.home.add({
    id: 'toy',
    events: devices.events,
    devices: () => devices.all(),
    async set(device, value, to) {
      sent.push(`${new Date(app.clock.now()).toISOString().slice(8, 16)} ${value} ${to}`);
      devices.report(devices.keyOf(device), value, to);
      return { state: 'confirmed' };
    },
    run: async () => {},
  });
  return { ...app, sent, devices, item: (name) => app.session.home.items.get(name).value.value };
}

/** The clock starts on the 5th, at 12:00. */
const at = (hours) => Date.UTC(2026, 0, 5, 12) + hours * HOUR;
const LAMP = ['BEGIN:Lamp_On:ON', 'END:Lamp_On:OFF'];

async function running(calendar, options) {
  const app = furnish(startApp(options));
  await app.waveport.setAutomation(true);
  return { ...app, ...(await app.waveport.addCalendar({ name: 'Home', ...calendar })) };
}

/** The old tab's timers share the clock, so its calendars are stopped as closing it would. */
async function reloadAfter(app, ms) {
  app.session.home.permissions.automation = false;
  await app.clock.run(ms);
  return app.reload();
}

describe('a calendar', () => {
  test('sends its tags on time each time that an event comes, an END before the next BEGIN, and shows as items', async () => {
    const text = ics(
      tagged('Second', at(2), at(3), LAMP),
      tagged('First', at(1), at(2), LAMP, 'RRULE:FREQ=HOURLY;INTERVAL=5'),
    );
    const { waveport, clock, sent, item, id } = await running({ text, filters: [{ name: 'Soon', maxEvents: 2 }] });
    expect(['Presence', 'CurrentTitle', 'NextTitle', 'Soon2Title'].map((name) => item(`Home_${name}`))).toEqual([
      false,
      null,
      'First',
      'Second',
    ]);
    await clock.run(1.5 * HOUR);
    expect([item('Home_Presence'), item('Home_CurrentTitle'), item('Home_Soon1Title')]).toEqual([
      true,
      'First',
      'Second',
    ]);
    expect(Date.parse(item('Home_CurrentEnd'))).toBe(at(2));
    await clock.run(5 * HOUR);
    expect(sent).toEqual([
      '05T13:00 On true',
      '05T14:00 On false',
      '05T14:00 On true',
      '05T15:00 On false',
      '05T18:00 On true',
    ]);
    expect((await waveport.journal())[0]).toMatchObject({ by: 'calendar', byName: 'Home' });
    expect(await waveport.calendarEvents(id, at(1.5), at(2))).toEqual([{ title: 'First', start: at(1), end: at(2) }]);
  });

  test('sends nothing while automation is off or it is disabled, and makes up for no BEGIN', async () => {
    const { waveport, clock, sent, id } = await running({
      text: ics(tagged('A', at(1), at(2), LAMP, 'RRULE:FREQ=HOURLY;INTERVAL=2')),
    });
    await waveport.setAutomation(false);
    await clock.run(1.5 * HOUR);
    await waveport.setAutomation(true);
    await clock.run(HOUR);
    await waveport.changeCalendar(id, { enabled: false });
    await clock.run(4 * HOUR);
    expect(sent).toEqual(['05T14:00 On false']);
  });

  test('lists a cancelled event, which sends nothing and shows in no item, and names one that it can’t follow', async () => {
    const text = ics(
      tagged('Off', at(1), at(2), LAMP, 'STATUS:CANCELLED'),
      tagged('New moon', at(1), at(2), LAMP, 'RRULE:RSCALE=CHINESE;FREQ=MONTHLY'),
    );
    const { waveport, clock, sent, item, id } = await running({ text, filters: [{ name: 'Soon' }] });
    expect(await waveport.calendarEvents(id, at(0), at(3))).toMatchObject([{ title: 'Off', cancelled: true }]);
    expect(await waveport.agenda()).toMatchObject({
      events: [{ cancelled: true, commands: Array(2).fill({ ignored: 'The event is cancelled.' }) }],
      problems: [{ calendar: 'Home', text: expect.stringMatching(/“New moon”.*RSCALE/) }],
    });
    expect([item('Home_NextTitle'), item('Home_Soon1Title')]).toEqual([null, null]);
    await clock.run(1.5 * HOUR);
    expect(item('Home_Presence')).toBe(false);
    await clock.run(HOUR);
    expect(sent).toEqual([]);
  });

  test('goes on sending to an item whose device is renamed', async () => {
    const { waveport, clock, sent } = await running({ text: ics(tagged('A', at(1), at(1), LAMP)) });
    await waveport.rename('toy:Lamp', { name: 'Lantern' });
    await clock.run(2 * HOUR);
    expect(sent).toEqual(['05T13:00 On true', '05T13:00 On false']);
  });

  test.each([
    ['deleted', ics()],
    ['cancelled', ics(tagged('A', at(1), at(5), LAMP, 'STATUS:CANCELLED'))],
  ])('sends the END of an event that is %s while it goes on', async (_, text) => {
    const { waveport, clock, sent, id } = await running({ text: ics(tagged('A', at(1), at(5), LAMP)) });
    await clock.run(2 * HOUR);
    await waveport.changeCalendar(id, { text });
    await clock.run(4 * HOUR);
    expect(sent).toEqual(['05T13:00 On true', '05T14:00 On false']);
  });

  test('sends an END that a closed tab missed once its device is back, but unlocks nothing late', async () => {
    const text = ics(
      tagged(
        'A',
        at(1),
        at(2),
        [...LAMP, 'END:Door_Locked:OFF'].map((tag) => `${tag}:k`),
      ),
    );
    const app = await running({ text, authorizationCode: 'k' });
    await app.waveport.allowAutomation('toy:Door', true);
    await app.clock.run(1.5 * HOUR);
    const reloaded = await reloadAfter(app, HOUR);
    await app.clock.run(3.5 * MINUTE);
    const { sent, waveport } = furnish(reloaded);
    await app.clock.run(HOUR);
    expect(sent).toEqual(['05T14:34 On false']);
    expect((await waveport.calendars())[0].recent[0]).toMatchObject({
      item: 'Door_Locked',
      error: expect.stringMatching(/late/),
    });
  });

  test('recalls the scene of a missed END once its devices are back', async () => {
    const app = await running({ text: ics(tagged('A', at(0), at(0.1), ['END:Scene:Off'])) });
    await app.waveport.saveScene({ name: 'Off', steps: [{ item: 'Lamp_On', value: false }] });
    await app.clock.run(MINUTE);
    const reloaded = await reloadAfter(app, 19 * MINUTE);
    await app.clock.run(1.5 * MINUTE);
    const { sent } = furnish(reloaded);
    await app.clock.run(5 * MINUTE);
    expect(sent).toEqual(['05T12:22 On false']);
  });

  test.each([
    [undefined, true, /authorization code can reach/],
    ['sesame', false, /Allow automation/],
    ['other', true, /code is wrong/],
    ['sesame', true, undefined],
  ])('with the code %s, and a lock that is allowed: %s', async (authorizationCode, allowed, reason) => {
    const text = ics(tagged('A', at(1), at(2), ['BEGIN:Door_Locked:UNLOCK:sesame', 'END:Scene:Open:sesame']));
    const { waveport, clock, sent } = await running({ text, authorizationCode });
    await waveport.saveScene({ name: 'Open', steps: [{ item: 'Door_Locked', value: false }] });
    await waveport.allowAutomation('toy:Door', allowed);
    const { events } = await waveport.agenda();
    const expected = reason && expect.stringMatching(reason);
    expect(events[0].commands.map(({ ignored }) => ignored)).toEqual([expected, expected]);
    await clock.run(3 * HOUR);
    expect(sent).toHaveLength(reason ? 0 : 2);
    expect(JSON.stringify([events, await waveport.calendars(), await waveport.journal()])).not.toContain('sesame');
  });

  test('can’t flood the radio', async () => {
    const { waveport, clock, sent } = await running({
      text: ics(tagged('A', at(0.01), at(0.01), Array(100).fill(LAMP[0]), 'RRULE:FREQ=MINUTELY')),
    });
    await clock.run(5 * MINUTE);
    expect(sent).toHaveLength(300);
    expect((await waveport.calendars())[0].recent[0].error).toMatch(/at most 300/);
  });

  test('is changed only in the tab that runs automation, which takes up what another stored before', async () => {
    const app = furnish(startApp());
    await app.waveport.calendars();
    const other = app.anotherTab();
    const { id } = await other.waveport.addCalendar({ name: 'Home', text: ics(tagged('A', at(1), at(2), LAMP)) });
    await app.waveport.setAutomation(true);
    await expect(other.waveport.removeCalendar(id)).rejects.toMatchObject({ name: 'other-tab' });
    await app.clock.run(3 * HOUR);
    expect(app.sent).toEqual(['05T13:00 On true', '05T14:00 On false']);
  });

  test.each([
    [{ name: 'A' }, /text or its address/],
    [{ name: '', text: ics() }, /name/],
    [{ name: 'A', url: 'file:///sesame' }, /must start with/],
    [{ name: 'A', url: 'https://calendar.example/a', username: 'me' }, /both/],
    [{ name: 'A', text: 'x'.repeat(2 ** 20 + 1), maxSize: 1 }, /limit of 1 MiB/],
    [{ name: 'A', text: Uint8Array.of(0xc4, 0xe5, 0xe2, 0xf3) }, /not UTF-8/],
    [{ name: 'A', text: 'Hello' }, /not an iCalendar/],
  ])('that is bad (%#) is refused and not kept', async (given, message) => {
    const { waveport } = startApp();
    await expect(waveport.addCalendar(given)).rejects.toThrow(message);
    expect([await waveport.calendars(), await waveport.devices()]).toEqual([[], []]);
  });
});

describe('a calendar on the web', () => {
  const LOGIN = {
    url: 'webcal://calendar.example/sesame.ics',
    username: 'me',
    password: 'sesame',
    refreshTime: 10,
    maxSize: 2,
  };
  const named = (title) => ics(event(title, `DTSTART:${stamp(at(48))}`));

  function server(text) {
    const far = { text, asked: [] };
    async function get(url, options) {
      far.asked.push({ url, ...options });
      if (!far.text) throw new WaveportError('unreachable', 'It is down.');
      return options.etag === far.text
        ? { etag: far.text }
        : { etag: far.text, body: new TextEncoder().encode(far.text) };
    }
    return { far, network: { get } };
  }

  test('is refreshed with its login, and keeps its last good copy over a reload', async () => {
    const { far, network } = server(named('Old'));
    const app = await running(LOGIN, { network });
    await app.clock.run(11 * MINUTE);
    expect(far.asked).toMatchObject([{ user: 'me', password: 'sesame', maxBytes: 2 ** 21 }, { etag: far.text }]);
    far.text = named('New');
    await app.clock.run(10 * MINUTE);
    far.text = '<html>';
    await app.clock.run(10 * MINUTE);
    expect([app.item('Home_NextTitle'), (await app.waveport.calendars())[0].error]).toEqual([
      'New',
      expect.stringMatching(/web page/),
    ]);

    far.text = undefined;
    const { waveport } = await reloadAfter(app, SECOND);
    expect(await waveport.calendarEvents(app.id, at(0), at(99))).toMatchObject([{ title: 'New' }]);
    expect(JSON.stringify(await waveport.calendars())).not.toContain('sesame');
    await expect(waveport.changeCalendar(app.id, { url: 'https://other.example/' })).rejects.toThrow(/password again/);
  });

  test('is exported without a secret, and arrives disabled', async () => {
    const { far, network } = server(named('Web'));
    const app = await running({ ...LOGIN, authorizationCode: 'sesame' }, { network });
    const tags = ['BEGIN:Lamp_On:ON:ses\r\n ame', 'END:Lamp_On:OFF:guess', 'The code is sesame'];
    const text = ics('SOURCE:https://calendar.example/sesame', tagged('File', at(1), at(2), tags, 'X-ALT-DESC:sesame'));
    await app.waveport.addCalendar({ name: 'File', text, authorizationCode: 'sesame' });
    const file = await app.waveport.exportCalendars();
    expect(file.replaceAll('\\r\\n ', '')).not.toMatch(/sesame|guess/);

    const { waveport, clock, sent } = furnish(startApp({ network }));
    await waveport.setAutomation(true);
    far.asked = [];
    expect(await waveport.importCalendars(file.replace('"name"', '"enabled": true, "name"'))).toEqual(['Home', 'File']);
    expect((await waveport.agenda()).events).toMatchObject([
      { title: 'File', commands: [{ when: 'begin', value: 'On' }] },
    ]);
    await clock.run(3 * HOUR);
    expect([sent, far.asked]).toEqual([[], []]);
    const [{ id }] = await waveport.calendars();
    await expect(waveport.changeCalendar(id, { ...LOGIN, enabled: true })).rejects.toThrow(/authorization code again/);
    await waveport.changeCalendar(id, { ...LOGIN, authorizationCode: 'new', enabled: true });
    expect(await waveport.calendarEvents(id, at(0), at(99))).toHaveLength(1);
  });
});

describe('a scene', () => {
  test('captures devices as they are, and brings them back after a reload', async () => {
    const app = furnish(startApp());
    app.devices.report('Bulb', 'Colour', '#ff0000');
    app.devices.report('Bulb', 'Level', 0);
    expect(await app.waveport.captureScene(['toy:Bulb', 'toy:Lamp'])).toEqual([{ item: 'Bulb_Level', value: 0 }]);
    app.devices.report('Bulb', 'Level', 40);
    await app.waveport.saveScene({ name: 'Red', steps: await app.waveport.captureScene(['toy:Bulb']) });
    await app.waveport.rename('toy:Bulb', { name: 'Globe' });

    const { waveport, sent } = furnish(await app.reload());
    expect(await waveport.recallScene('Red')).toEqual({ sent: 2 });
    expect(sent).toEqual(['05T12:00 Colour #ff0000', '05T12:00 Level 40']);
  });

  test('obeys the switch and the guard for a rule, and one failing step stops no other', async () => {
    const { waveport, session, clock, sent } = furnish(startApp());
    await waveport.saveScene({
      name: 'Open',
      steps: ['Door_Locked', 'Lamp_On'].map((item) => ({ item, value: false })),
    });
    const recall = async () => clock.until((await session.scenes()).recall('Open', { actor: 'rule', name: 'R' }));
    await expect(recall()).rejects.toMatchObject({ name: 'automation-off' });
    await waveport.setAutomation(true);
    await expect(recall()).rejects.toThrow(/1 of the 2 steps.*Door_Locked/);
    expect(sent).toEqual(['05T12:00 On false']);
  });

  test('is checked, and an imported one arrives disabled beside the old', async () => {
    const { waveport } = furnish(startApp());
    const scene = { name: 'A', steps: [{ item: 'Lamp_On', value: true }] };
    await expect(waveport.saveScene({ name: 'A', steps: [{ item: 'Lamp_On', value: 7 }] })).rejects.toThrow(
      /true or false/,
    );
    await waveport.saveScene(scene);
    await expect(waveport.saveScene(scene, '')).rejects.toThrow(/already/);
    await expect(waveport.importScenes('{')).rejects.toThrow(/not JSON/);
    expect(await waveport.importScenes(await waveport.exportScenes())).toEqual(['A 2']);
    await expect(waveport.recallScene('A 2')).rejects.toThrow(/disabled/);
  });
});
