import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startApp } from '../../../../test/support/app';
import { VirtualClock } from '../../../../test/support/virtual-clock';
import { MINUTE, SECOND } from '../../core/clock';
import { Emitter } from '../../core/emitter';
import { simulatedNetwork } from '../../ports/simulated-network';
import { Gateway } from './gateway';
import { binding } from './index';
import { parseReport } from './reports';
import { SimulatedGateway } from './simulator/gateway';
import { SimulatedModule } from './simulator/module';
import { rampOf } from './units';

const LOGIN = { type: 'lcn', address: '127.0.0.1', user: 'lcn', password: 'secret' };
const M10 = 'lcn:S000M010';
const OLD = '160B13';

function bus(modules = [new SimulatedModule(10, 'Hall')], settings = {}) {
  const clock = new VirtualClock();
  const gateway = Object.assign(new SimulatedGateway(modules, clock), settings);
  const app = startApp({ clock, network: simulatedNetwork(() => gateway.connect()) });
  const value = (id, device = M10) => app.session.home.find(device)?.values.find((each) => each.id === id)?.value;
  async function connect(channels) {
    await app.waveport.addSystem(LOGIN);
    if (channels) await app.waveport.systemTask('lcn', 'configure', { address: 'S000M010', channels });
    await clock.run(20 * SECOND);
  }
  return { ...app, gateway, module: modules[0], value, connect };
}

test('a scan finds the modules of each segment with their names, only asks, and shows no password', async () => {
  const far = Object.assign(new SimulatedModule(11, 'Gartenhaus-Tür', OLD), { segment: 8 });
  const { gateway, waveport, connect } = bus([new SimulatedModule(10, 'Hall'), far], {
    segment: 7,
    loginMs: 12 * SECOND,
  });
  await connect();
  expect((await waveport.devices()).map(({ id, name }) => [id, name])).toEqual([
    [M10, 'Hall'],
    ['lcn:S008M011', 'Gartenhaus-Tür'],
  ]);
  expect(gateway.received.filter((line) => !/^!|[.!](SK|LEER|SN|NMN\d|GP|SM[ARB]\d?)$/.test(line))).toEqual([]);
  expect(JSON.stringify(await waveport.systemTraffic('lcn'))).not.toContain('secret');
});

test.each([
  ['output#2', { ramp: 4 }, 50.5, 'O2DI101008'],
  ['output#1', { controls: 'all' }, 40, 'OY080080080080000'],
  ['relay#3', {}, true, 'R8--1-----'],
  ['rollershutterrelay#2', { invert: true }, 100, 'R8--11----'],
  ['rollershutteroutput#1', {}, 0, 'A2DI100008'],
  ['led#12', {}, 2, 'LA012B'],
  ['keylocktableb#1', {}, true, 'TXB1-------'],
  ['variable#3', { unit: 'voltage' }, 2.5, 'Z+0031000'],
  ['rvarsetpoint#2', { unit: 'temperature' }, 21.5, 'X2030096215'],
  ['rvarlock#1', {}, true, 'REAXS'],
  ['thresholdregister1#2', {}, 30, 'SSR0030AR12'],
  ['color#1', {}, '#ff0000', 'OY200000000000002'],
])('%s %j is set to %s with %s', async (id, options, to, pck) => {
  const { gateway, waveport, clock, connect, value } = bus();
  await connect({ [id]: options });
  expect(await waveport.setValue(M10, id, to)).toEqual({ state: 'confirmed' });
  await clock.run(SECOND);
  expect(gateway.received.filter((line) => line.startsWith('>M000010!'))).toEqual([`>M000010!${pck}`]);
  expect(value(id)).toBe(to === 50.5 ? 51 : to);
});

test('the four actions, a group, and what a shutter is wired to', async () => {
  const { gateway, module, waveport, clock, connect, value } = bus();
  module.groups.push(20);
  await connect({ 'output#1': {}, 'rollershutterrelay#1': {} });
  gateway.received.length = 0;
  await waveport.invoke(M10, 'hitKey', { table: 'B', key: 2, action: 'Make' });
  await waveport.invoke(M10, 'flickerOutput', { output: 1, depth: 2, ramp: 0, count: 3 });
  await waveport.invoke(M10, 'startRelayTimer', { relay: 3, ms: 960 });
  await waveport.invoke(M10, 'sendDynamicText', { row: 2, text: 'Hello, world!' });
  expect(gateway.received.slice(0, 5).map((line) => line.slice(9))).toEqual([
    'TS-L-01000000',
    'A1FLSL03',
    'R8T03200100000',
    'GTDT21Hello, world',
    'GTDT22!',
  ]);
  await expect(waveport.invoke(M10, 'sendDynamicText', { row: 1, text: 'a\n>G000003.AA000' })).rejects.toThrow(
    /one line/,
  );
  await expect(waveport.invoke(M10, 'startRelayTimer', { relay: 2, ms: 960 })).rejects.toThrow(/shutter/);

  await waveport.systemTask('lcn', 'configure', { address: 'S000G020', stateOf: 'S000M010' });
  await waveport.setValue('lcn:S000G020', 'output#1', 30);
  await clock.run(SECOND);
  expect([gateway.received.at(-1), value('output#1', 'lcn:S000G020')]).toEqual(['>G000020.A1DI030000', 30]);
});

test('a module that only reports is listed, with its events, and a code lock’s code goes nowhere', async () => {
  const { gateway, waveport, clock, connect, value } = bus([]);
  await connect();
  for (const line of [':M000010A1050', '=M000010.ZC026043060', '=M000010.ZI026043061013011', '+M004000010.STH001001'])
    gateway.say(line);
  await clock.run(SECOND);
  expect(value('output#1')).toBe(50);
  const events = await waveport.events(M10);
  expect(events.map(({ data }) => data?.trigger)).toEqual(['A1:HIT', '1A2B3D', '1A2B3D:B3:HIT', undefined]);
  expect(JSON.stringify([events, await waveport.systemTraffic('lcn')])).not.toMatch(/1A2B3C|026043060/);
});

test('a wrong password and a missing licence are named', async () => {
  await expect(bus().waveport.addSystem({ ...LOGIN, password: 'x' })).rejects.toMatchObject({ name: 'login-refused' });
  await expect(bus([], { licences: 0 }).waveport.addSystem(LOGIN)).rejects.toThrow(/no licence free/);
});

test('asking 100 modules does not overflow the gateway', async () => {
  const { gateway, waveport, clock, connect } = bus(
    Array.from({ length: 100 }, (_, at) => new SimulatedModule(5 + at, `M${at}`)),
  );
  await connect();
  await clock.run(40 * SECOND);
  expect((await waveport.devices()).filter(({ name }) => /^M\d/.test(name))).toHaveLength(100);
  expect(gateway.overflows).toBe(0);
});

test('another client’s unnamed answer lands in no variable, and a lost answer stops no polling', async () => {
  const { gateway, module, clock, connect, value } = bus([new SimulatedModule(10, 'Old', OLD)]);
  module.variables.splice(0, 2, 11, 22);
  module.ignores.push('SMT');
  await connect({ 'led#1': {}, 'variable#1': {}, 'variable#2': {} });
  await clock.run(MINUTE);
  gateway.say('%M000010.00099');
  await clock.until(() => gateway.received.at(-1) === '>M000010.MWV');
  gateway.say('%M000010.00099');
  await clock.run(SECOND);
  expect([value('variable#1'), value('variable#2')]).toEqual([11, 22]);
  module.variables[0] = 12;
  await clock.run(9 * MINUTE);
  expect(value('variable#1')).toBe(12);
  expect(gateway.received.filter((line) => line.endsWith('SMT')).length).toBeLessThan(6);
});

test('a change that is counted from the present value is never sent twice', async () => {
  const { gateway, module, waveport, connect } = bus();
  await connect({ 'variable#2': {} });
  module.ignores.push('Z+');
  await expect(waveport.setValue(M10, 'variable#2', 5)).rejects.toMatchObject({ name: 'no-ack' });
  expect(gateway.received.filter((line) => line.includes('Z+'))).toHaveLength(1);
});

test('a dead module, a flood, a lost bus and a dead socket are findings, and each ends', async () => {
  const { gateway, module, waveport, clock, connect } = bus();
  const after = async (ms) => (await clock.run(ms), (await waveport.systemFindings()).map(({ id }) => id));
  await connect({ 'output#1': {} });
  expect(await after(MINUTE)).toEqual([]);
  module.dead = true;
  expect(await after(15 * MINUTE)).toEqual(['silent-module']);
  module.dead = false;
  for (let count = 0; count < 1500; count++) gateway.say(':M000010A1000');
  expect(await after(20 * SECOND)).toEqual(['flooded-bus']);
  gateway.say('$io:#LCN:disconnected');
  expect(await after(SECOND)).toEqual(['no-bus']);
  gateway.clients.clear();
  gateway.unplugged = true;
  expect(await after(10 * MINUTE)).toEqual(['unreachable']);
  gateway.unplugged = false;
  expect(await after(2 * MINUTE)).toEqual([]);
});

test('reports read the same over split and merged reads, whatever lies between them', () => {
  const line = fc.oneof(
    fc.constantFrom(':M000010Rx204', '%M000010.A00301200', '-M005011!'),
    fc.stringMatching(/^[-:%=$]M\d{6}[ -~]{0,20}$/),
    fc.stringMatching(/^[ -~]*$/),
  );
  const property = fc.property(fc.array(line), fc.array(fc.nat(300)), (lines, cuts) => {
    const stream = { events: new Emitter(), close: async () => {} };
    const reports = [];
    new Gateway(stream, new VirtualClock()).events.on('report', (report) => reports.push(report));
    const bytes = new TextEncoder().encode(lines.map((each) => `${each}\r\n`).join(''));
    [0, ...cuts.sort((a, b) => a - b)].forEach((start, at) =>
      stream.events.emit('data', bytes.subarray(start, cuts[at])),
    );
    expect(reports).toEqual(lines.map(parseReport).filter(Boolean));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a ramp is the nearest that the bus has', () => {
  expect([0, 0.25, 0.7, 5, 6, 8, 486].map(rampOf)).toEqual([0, 1, 3, 9, 10, 11, 250]);
});

test('a search gives the address that answered, and passes over its own question', async () => {
  const answer = (host, xml) => ({ host, bytes: new TextEncoder().encode(xml) });
  const xml =
    '<ServicesResponse><Server machineId="b8:27:eb" machineName="pi"/><ExtService localPort="4115"/></ServicesResponse>';
  const search = async ({ send }) => [{ host: '127.0.0.1', bytes: send }, answer('127.0.0.2', xml)];
  expect(await binding.tasks.search({}, { search })).toEqual([
    { id: 'b827eb', name: 'pi', address: 'tcp://127.0.0.2:4115' },
  ]);
});
