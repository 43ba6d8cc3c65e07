import { expect, test } from 'vitest';
import { VirtualClock } from '../../../../test/support/virtual-clock';
import { MINUTE, SECOND } from '../../core/clock';
import { binding } from '.';
import { networkOf, simulate } from './simulator';
import { SimulatedLeapBridge } from './simulator/leap-bridge';
import { SimulatedGrafikEye, SimulatedHomeWorks, SimulatedRadioRa } from './simulator/legacy';
import { PROJECT } from './simulator/project';
import { SimulatedRepeater } from './simulator/repeater';

const SERIAL = 'serial:0403:6001';
const pem = (what) => `-----BEGIN ${what}-----`;
const LEAP = { protocol: 'leap', cert: pem('CERTIFICATE'), key: pem('PRIVATE KEY'), ca: pem('CERTIFICATE') };

function recordsIn(stored) {
  return {
    get: async (kind, id) => stored.get(`${kind}/${id}`)?.data,
    list: async (kind) => [...stored.values()].filter((record) => record.kind === kind),
    put: async (record) => void stored.set(`${record.kind}/${record.id}`, structuredClone(record)),
    delete: async (kind, id) => void stored.delete(`${kind}/${id}`),
  };
}

/** Runs a system until its first verdict. */
async function start(Server, { prepare = () => {}, project = PROJECT, stored = new Map(), ...settings } = {}) {
  const clock = new VirtualClock();
  const server = new Server(clock);
  prepare(server);
  const network = networkOf(server, project ?? undefined);
  const services = { clock, network, records: recordsIn(stored), port: async (address) => network.port(address) };
  const system = binding.create('l', binding.check({ type: 'lutron', address: '127.0.0.1', ...settings }), services);
  const seen = { status: [], line: [], event: [], value: [] };
  for (const name of Object.keys(seen)) system.events.on(name, (each) => seen[name].push(each));
  system.run(new AbortController().signal);
  await clock.until(
    new Promise((resolve) => system.events.on('status', ({ state }) => state !== 'connecting' && resolve())),
  );
  const device = (key) => [...system.devices()].find(({ id }) => id === `l:${key}`);
  /** The outcome, and then the lines that it took. */
  async function sent(work) {
    const from = server.received.length;
    const { state } = await clock.until(work());
    return [state, ...server.received.slice(from)];
  }
  return {
    clock,
    server,
    system,
    seen,
    stored,
    device,
    status: () => seen.status.at(-1),
    findings: () => system.findings().map(({ id }) => id),
    value: (key, id) => device(key).values.find((each) => each.id === id).value,
    set: (key, id, to) => sent(() => system.set(`l:${key}`, id, to)),
    act: (key, action, input = {}) => sent(() => system.invoke(`l:${key}`, action, input)),
    task: (name, input) => clock.until(system.tasks[name](input)),
    async hear(...lines) {
      for (const line of lines) server.report(line);
      await clock.run(10);
    },
  };
}

test('a repeater’s project and states are there at the login, which only asks and shows no password', async () => {
  const { system, server, seen, device, value, findings } = await start(SimulatedRepeater);
  expect([...system.devices()]).toHaveLength(16);
  expect(device('output:14')).toMatchObject({ name: 'Porch', room: 'Entrée', kind: 'switch', online: true });
  expect([value('output:12', 'blindtiltlevel'), value('device:40', 'led5'), value('timeclock:7', 'sunset')]).toEqual([
    50,
    true,
    '19:05',
  ]);
  expect(server.received.filter((line) => !/^(\?|#MONITORING)/.test(line))).toEqual([]);
  expect(JSON.stringify(seen.line)).not.toContain('integration');
  expect(findings()).toEqual([]);
});

test.each([
  ['output:9', 'lightlevel', 75, 'confirmed', '#OUTPUT,9,1,75'],
  ['output:9', 'lightlevel', 0, 'confirmed', '#OUTPUT,9,1,0', '?OUTPUT,9,1'],
  ['output:14', 'switchstatus', true, 'confirmed', '#OUTPUT,14,1,100'],
  ['output:15', 'switchstatus', true, 'unconfirmed', '#OUTPUT,15,6,0.50'],
  ['output:15', 'switchstatus', false, 'confirmed'],
  ['output:12', 'blindtiltlevel', 20, 'confirmed', '#OUTPUT,12,9,20'],
  ['output:13', 'shadelevel', 100, 'confirmed', '#OUTPUT,13,2', '?OUTPUT,13,1'],
  ['device:40', 'led1', true, 'confirmed', '#DEVICE,40,81,9,1'],
  ['device:1', 'led2', true, 'confirmed', '#DEVICE,1,102,9,1'],
  ['device:41', 'button1', true, 'confirmed', '#DEVICE,41,2,3', '#DEVICE,41,2,4'],
  ['timeclock:7', 'execevent', 2, 'confirmed', '#TIMECLOCK,7,5,2'],
  ['timeclock:7', 'disableevent', 3, 'confirmed', '#TIMECLOCK,7,6,3,2'],
  ['mode:22', 'step', 2, 'confirmed', '#MODE,22,1,2'],
  ['sysvar:8', 'varstate', 3, 'confirmed', '#SYSVAR,8,1,3'],
])('%s %s = %s is %s', async (key, id, to, ...expected) => {
  const { set } = await start(SimulatedRepeater, { things: [{ type: 'sysvar', id: 8 }] });
  expect(await set(key, id, to)).toEqual(expected);
});

test('fades, moves, and what a motor can’t do', async () => {
  const { act, set, hear, value } = await start(SimulatedRepeater);
  expect(await act('output:9', 'setLevel', { level: 30, fade: 1.5, delay: 150 })).toEqual([
    'confirmed',
    '#OUTPUT,9,1,30,1.50,2:30',
  ]);
  expect(await act('output:12', 'down')).toEqual(['unconfirmed', '#OUTPUT,12,15']);
  expect(await act('output:11', 'stop')).toEqual(['unconfirmed', '#OUTPUT,11,4', '?OUTPUT,11,1']);
  await expect(set('output:13', 'shadelevel', 50)).rejects.toThrow('only 0 and 100');
  await hear('~OUTPUT,11,32,2,37.00', '~OUTPUT,11,32,1,99.00', '~OUTPUT,11,29,6');
  expect(value('output:11', 'shadelevel')).toBe(37);
});

test('a press that is never released ends by itself, unless that is turned off', async () => {
  const { hear, value, seen, task } = await start(SimulatedRepeater);
  await hear('~DEVICE,40,2,3', '~DEVICE,40,2,5', '~DEVICE,30,2,3', '~DEVICE,42,30,3', '~GROUP,5,3,255');
  expect(seen.event.map(({ text }) => text)).toEqual(['Dinner pressed', 'Dinner held']);
  expect(seen.value.slice(-5).map(({ id, value: to }) => `${id} ${to}`)).toEqual([
    'button2 true',
    'button2 false',
    'occupancystatus true',
    'cci1 false',
    'groupstate null',
  ]);
  await task('setDevice', { type: 'keypad', id: 40, autorelease: false });
  await hear('~DEVICE,40,2,3');
  expect(value('device:40', 'button2')).toBe(true);
});

test('without a project, what reports is listed, stays listed while away, and keeps its id once named', async () => {
  const first = await start(SimulatedRepeater, { project: null });
  expect([first.status().state, first.findings()]).toEqual(['connected', ['no-project']]);
  await first.hear('~OUTPUT,14,1,100.00', '~DEVICE,41,2,3', '~DEVICE,41,4,3');
  expect(first.device('device:41').values.map(({ id }) => id)).toEqual(['button2', 'button4']);

  const away = await start(SimulatedRepeater, { stored: first.stored, prepare: ({ wire }) => (wire.unplugged = true) });
  expect(away.device('output:14')).toMatchObject({ name: 'Output 14', online: false });
  expect(away.status().error.message).toContain('Pro model');
  await away.task('loadProject', { text: PROJECT });
  expect(away.device('output:14')).toMatchObject({ name: 'Porch', kind: 'switch' });
});

test('a Caseta that asks twice, puts prompts into reports and drops bursts loses nothing', async () => {
  const prepare = ({ faults }) => Object.assign(faults, { caseta: true, asksTwice: true });
  const { set, clock, status, findings, system } = await start(SimulatedRepeater, { prepare });
  await clock.run(10 * SECOND);
  const results = await clock.until(
    Promise.all(
      [9, 10, 11].map((id, at) => system.set(`l:output:${id}`, ['lightlevel', 'fanlevel', 'shadelevel'][at], 50)),
    ),
  );
  expect(results.map(({ state }) => state)).toEqual(['confirmed', 'confirmed', 'confirmed']);
  expect(await set('output:14', 'switchstatus', true)).toEqual(['confirmed', '#OUTPUT,14,1,100']);
  expect([status().description, findings()]).toEqual(['Caseta Pro or RA2 Select', []]);
});

const wrongRate = ({ wire }) => (wire.wrongBaudRate = true);

test.each([
  [SimulatedRepeater, { password: 'wrong' }, 'login-refused', 'refused the user or the password'],
  [SimulatedRepeater, { prepare: ({ faults }) => (faults.safeMode = true) }, 'no-session', 'safe mode'],
  [SimulatedRepeater, { prepare: ({ wire }) => (wire.silent = true) }, 'unreachable', 'only session'],
  [SimulatedRepeater, { address: SERIAL, prepare: wrongRate }, 'unreachable', 'no sense at 9600 baud'],
  [SimulatedRadioRa, { protocol: 'radiora', address: SERIAL, prepare: wrongRate }, 'unreachable', 'baud'],
  [SimulatedHomeWorks, { protocol: 'homeworks', user: 'x' }, 'login-refused', 'refused'],
  [SimulatedGrafikEye, { protocol: 'grafikeye', user: 'x' }, 'login-refused', 'refused the user'],
  [SimulatedLeapBridge, { ...LEAP, key: 'x' }, 'unreachable', 'private key'],
])('failure %# names its cause', async (Server, settings, finding, words) => {
  const { status, findings, server } = await start(Server, settings);
  expect([status().error.message, findings(), server.clients.size]).toEqual([
    expect.stringContaining(words),
    [finding],
    0,
  ]);
});

test('a wrong id is refused and found, and an error is not blamed on another command', async () => {
  const { task, set, findings, device, system, clock } = await start(SimulatedRepeater);
  await task('setDevice', { type: 'dimmer', id: 99 });
  expect([findings(), device('output:99').online]).toEqual([['no-answer'], false]);
  await expect(set('output:99', 'lightlevel', 5)).rejects.toThrow('no such integration id');
  const both = Promise.all([9, 99].map((id) => system.set(`l:output:${id}`, 'lightlevel', 0)));
  expect(await clock.until(both)).toEqual([{ state: 'confirmed' }, { state: 'unconfirmed' }]);
  await task('forgetDevice', { device: 'l:output:99' });
  expect([findings(), device('output:99')]).toEqual([[], undefined]);
});

test('it notices silence, tries for ever, reads the states again, and finds a shared login and a flood', async () => {
  const { server, clock, status, value, findings, hear } = await start(SimulatedRepeater);
  server.wire.silent = true;
  await clock.run(5 * MINUTE + 36 * SECOND);
  expect(status().error.message).toContain('fallen silent');
  await clock.run(120 * MINUTE);
  server.state.set('OUTPUT,9,1', '12.00');
  server.wire.silent = false;
  await clock.run(6 * MINUTE);
  expect([status().state, value('output:9', 'lightlevel')]).toEqual(['connected', 12]);
  for (let drops = 0; drops < 3; drops++) {
    server.drop();
    await clock.run(MINUTE);
  }
  await hear(...Array(1300).fill('~GROUP,5,3,3'));
  expect(findings()).toEqual(['shared-login', 'flood']);
});

test('green mode is polled, and a new export date reads the project again', async () => {
  const { server, clock, value, stored } = await start(SimulatedRepeater);
  server.state.set('MODE,22,1', '2');
  server.exported = '02/01/2026,08:00:00';
  await clock.run(21 * MINUTE);
  expect([value('mode:22', 'step'), stored.get('project/lip').data.exported]).toEqual([2, server.exported]);
});

test('LEAP lists, sets and hears', async () => {
  const { device, set, act, value, server, clock, seen, findings } = await start(SimulatedLeapBridge, LEAP);
  const command = ([state, line]) => [state, JSON.parse(line).Header.Url, JSON.parse(line).Body.Command];
  expect([device('output:5').room, value('group:2', 'groupstate'), findings()]).toEqual(['Küche', true, []]);
  expect(server.received.join()).not.toContain('Create');
  expect(command(await act('output:5', 'setLevel', { level: 40, fade: 90 }))).toEqual([
    'confirmed',
    '/zone/1/commandprocessor',
    { CommandType: 'GoToDimmedLevel', DimmedLevelParameters: { Level: 40, FadeTime: '00:01:30' } },
  ]);
  expect(command(await set('output:6', 'fanlevel', 75))[2].FanSpeedParameters).toEqual({ FanSpeed: 'MediumHigh' });
  expect(command(await act('device:1', 'press', { button: 'button1' }))[1]).toBe('/virtualbutton/1/commandprocessor');
  server.press(103);
  await clock.run(10);
  expect(seen.event).toMatchObject([{ device: 'l:device:8', key: 'press', data: { button: 'button3' } }]);
  delete server.zones[3];
  await expect(set('output:7', 'shadelevel', 5)).rejects.toThrow('404');
});

test('a LEAP processor that lists no devices gives its zones room by room', async () => {
  function prepare({ lists }) {
    lists['/device'] = {};
    lists['/area/2/associatedzone'] = { Zones: [{ href: '/zone/3', Name: 'Drape', ControlType: 'Shade' }] };
  }
  const { device, value } = await start(SimulatedLeapBridge, { ...LEAP, prepare });
  expect([device('output:zone-3').room, value('output:zone-3', 'shadelevel')]).toEqual(['Küche', 100]);
});

test('every device of the demo answers', async () => {
  const { system, findings } = await start(SimulatedRepeater, simulate(new VirtualClock()).settings);
  expect([[...system.devices()].length, findings()]).toEqual([17, []]);
});

test('RadioRA Classic, bridged', async () => {
  const prepare = ({ systems }) => systems.push([...'1'.padEnd(32, 'X')]);
  const things = [
    { type: 'ra-switch', id: 3, system: 1 },
    { type: 'ra-phantomButton', id: 4 },
  ];
  const { set, act, hear, value, system } = await start(SimulatedRadioRa, {
    protocol: 'radiora',
    address: SERIAL,
    prepare,
    things,
  });
  expect([...system.devices()]).toHaveLength(5);
  expect(await set('zone:3', 'switchstatus', true)).toEqual(['confirmed', 'SSL,3,ON,S1', 'ZMPI']);
  expect(await act('zone:2:1', 'setLevel', { level: 40, fade: 3 })).toEqual(['unconfirmed', 'SDL,1,40,3,S2']);
  expect(await set('phantom:4', 'switchstatus', true)).toEqual(['unconfirmed', 'BP,4,ON']);
  await hear('LZC,01,CHG,S2', '!LZC,02,OFF,S1');
  expect([value('zone:2:1', 'lightlevel'), value('zone:2', 'lightlevel')]).toEqual([40, 0]);
});

test.each([SERIAL, '127.0.0.1'])('legacy HomeWorks at %s', async (address) => {
  const things = [{ type: 'hwdimmer', id: '[1:1:3:2:4]', fadeTime: 2, defaultLevel: 75 }];
  const settings = { protocol: 'homeworks', address, things, user: 'lutron', password: 'integration' };
  const { act, hear, value, seen } = await start(SimulatedHomeWorks, settings);
  expect(await act('dimmer:01:01:03:02:04', 'on')).toEqual(['confirmed', 'FADEDIM, 75, 2, 0, [01:01:03:02:04]']);
  await hear('DL, [01:04:01:01:01], 33');
  expect(value('dimmer:01:04:01:01:01', 'lightlevel')).toBe(33);
  expect(JSON.stringify(seen.line)).not.toContain('integration');
});

test('GRAFIK Eye', async () => {
  const things = [
    { type: 'grafikeye', id: 1, shadeZones: '6', fade: 10 },
    { type: 'grafikeye', id: 2 },
  ];
  const { set, hear, value, clock, server, system } = await start(SimulatedGrafikEye, {
    protocol: 'grafikeye',
    things,
  });
  expect([value('unit:1', 'scene'), value('unit:1', 'zoneintensity2'), value('unit:1', 'zoneshade6')]).toEqual([
    1, 50, 0,
  ]);
  expect(system.findings()).toMatchObject([{ id: 'no-answer', device: 'l:unit:2' }]);
  expect(value('interface:1', 'sunset')).toBe('19:05');
  expect(await set('unit:1', 'zoneintensity3', 25)).toEqual(['confirmed', ':szi 1 A * * 20 * * * * *', ':rzi 1']);
  await set('unit:1', 'zonefade', 120);
  expect((await set('unit:1', 'zoneshade6', 2))[1]).toBe(':szi 1 3D * * * * * 2 * *');
  expect(await set('unit:1', 'scenelock', true)).toEqual(['unconfirmed', ':SL+1']);
  expect(await set('unit:1', 'zonelower2', true)).toEqual(['unconfirmed', ':D12']);
  expect(await set('interface:1', 'zonelowerstop', true)).toEqual(['unconfirmed', ':E']);
  expect((await set('unit:1', 'scene', 10)).slice(0, 3)).toEqual(['confirmed', ':AA1', ':G']);
  await hear('D3');
  await clock.run(SECOND);
  server.zones[0] = '0';
  await clock.run(40 * SECOND);
  expect([value('interface:1', 'buttonpress'), value('unit:1', 'zoneintensity1')]).toEqual(['D3', 0]);
});
