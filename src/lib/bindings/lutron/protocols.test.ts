import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import fc from 'fast-check';
import { afterEach, expect, test } from 'vitest';
import { atEnd, closeAll, relayTo } from '../../../../test/support/loopback';
import { binding } from '.';
import { componentsOf, isKeypad, modelsOf, range } from './keypads';
import { Lines } from './lines';
import { readProject } from './project';
import { grafikEye, intensityOf, percentFrom } from './protocols/grafik-eye';
import { homeWorks } from './protocols/homeworks';
import { leap } from './protocols/leap';
import { durationText, lip } from './protocols/lip';
import { radioRa } from './protocols/radiora';
import { PROJECT } from './simulator/project';
import { checkThing, typesOf } from './things';

afterEach(closeAll);

const RUNS = { seed: 1, numRuns: 200 };
const NOTHING_KNOWN = { all: () => [], resolve: (guess) => guess, value: () => null };
const percent = fc.integer({ min: 0, max: 100 });
const zoneStatus = (Level) => ({
  CommuniqueType: 'ReadResponse',
  Body: { ZoneStatus: { Name: 'Küche login: GNET>', Level, Zone: { href: '/zone/1' } } },
});

/** Each protocol, with a line that reports a number. */
const REPORTS = [
  ['LIP', lip, percent.map((n) => [`~OUTPUT,9,1,${n}.00`, n])],
  ['LEAP', leap, percent.map((n) => [JSON.stringify(zoneStatus(n)), n])],
  ['RadioRA Classic', radioRa, fc.boolean().map((on) => [`LZC,04,${on ? 'ON ' : 'OFF'}`, on ? 100 : 0])],
  ['HomeWorks', homeWorks, percent.map((n) => [`DL, [01:01:03:02:04], ${n}`, n])],
  ['GRAFIK Eye', grafikEye, fc.nat(98).map((n) => [`~:zi 1 ${intensityOf(n).toString(16)} * * * * * * * 1 OK`, n])],
];

test.each(REPORTS)('%s reads the same however reads are split or merged', (_, protocol, report) => {
  const entry = fc.tuple(report, fc.constantFrom('\r\n', '\r', '\r\r\n'), fc.option(fc.nat(20)));
  const property = fc.property(
    fc.array(entry),
    fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1 }),
    (entries, sizes) => {
      const withPrompt = (line, at) =>
        at === null || protocol !== lip ? line : `${line.slice(0, at)}GNET> ${line.slice(at)}`;
      const bytes = new TextEncoder().encode(entries.map(([[line], end, at]) => withPrompt(line, at) + end).join(''));
      const [lines, heard] = [new Lines(protocol === leap), []];
      for (let at = 0, read = 0; at < bytes.length; read++)
        heard.push(...lines.push(bytes.subarray(at, (at += sizes[read % sizes.length]))));
      const values = heard.flatMap((line) => protocol.read(line, NOTHING_KNOWN).updates ?? []).map(({ to }) => to);
      expect(values).toEqual(entries.map(([[, value]]) => value));
    },
  );
  fc.assert(property, RUNS);
});

test.each(REPORTS)('%s takes a damaged line without throwing or giving an impossible level', (_, protocol, report) => {
  const property = fc.property(
    report,
    fc.nat(120),
    fc.nat(4),
    fc.string({ maxLength: 4 }),
    ([line], at, cut, noise) => {
      const from = at % line.length;
      const { text, updates = [] } = protocol.read(line.slice(0, from) + noise + line.slice(from + cut), NOTHING_KNOWN);
      expect(text).not.toBe('');
      expect(updates.filter(({ to }) => typeof to === 'number' && !(to >= 0 && to <= 100))).toEqual([]);
    },
  );
  fc.assert(property, RUNS);
});

test('durations have hundredths below 100 seconds', () => {
  expect([0, 0.25, 5.5, 99.99, 99.999, 100.4, 3661].map(durationText)).toEqual([
    '0',
    '0.25',
    '5.50',
    '99.99',
    '1:40',
    '1:40',
    '1:01:01',
  ]);
});

test('a GRAFIK Eye’s intensities are those of Lutron’s own software', () => {
  expect([0, 1, 4, 25, 50, 79, 100].map(intensityOf)).toEqual([0, 2, 6, 0x20, 0x40, 0x66, 0x7f]);
  expect(range(0, 98).map((each) => percentFrom(intensityOf(each)))).toEqual(range(0, 98));
});

test('every model of keypad has distinct components', () => {
  for (const type of typesOf('lip').filter(isKeypad)) {
    for (const model of modelsOf(type)) {
      const ids = componentsOf({ type, model, heard: [1, 99] }).map(({ id }) => id);
      expect(new Set(ids).size, `${type} ${model}`).toBe(ids.length);
    }
  }
  const count = (type, model) => componentsOf({ type, model }).length;
  expect([
    count('virtualkeypad'),
    count('virtualkeypad', 'Caseta'),
    count('vcrx'),
    count('grafikeyekeypad', '1COL'),
  ]).toEqual([200, 100, 16, 19]);
});

test('a project may have lines before its XML, and a wrong file is named for what it is', () => {
  expect(readProject(`junk\r\n${PROJECT}`)).toHaveLength(16);
  expect(readProject(PROJECT.replace('Ceiling', 'A &amp; caf&#233;'))[0].name).toBe('A & café');
  expect(() => readProject(PROJECT.slice(0, 900))).toThrow('not valid XML');
  expect(() => readProject('<html></html>')).toThrow('no Project element');
  expect(() => readProject('{"a":1}')).toThrow('no LIPIdList');
  expect(() => readProject(PROJECT.replace('ID="9"', 'ID="n/a"'))).toThrow('"n/a" where an id');
  expect(() => readProject('id,name')).toThrow('neither');
});

test('settings that could become a command are refused', () => {
  const settings = { type: 'lutron', address: '127.0.0.1' };
  expect(() => binding.check({ ...settings, password: 'a\r\n#OUTPUT,1,1,0' })).toThrow('line end');
  expect(() => binding.check({ ...settings, delay: 251 })).toThrow('0 to 250');
  expect(() => checkThing({ type: 'dimmer', id: '1,1,0' }, 'lip')).toThrow('whole number');
});

test('the search gives the address that an answer came from', async () => {
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  atEnd(() => socket.close());
  await once(socket, 'listening');
  const answer = '<LUTRON=2><IPADDR=192.0.2.9><SERNUM=01A2><PRODFAM=RadioRA2><PRODTYPE=MainRepeater>';
  socket.on('message', (text, from) => String(text) === '<LUTRON=1>' && socket.send(answer, from.port, from.address));
  const { port } = socket.address();
  const network = await relayTo([`127.0.0.1:${port}`]);
  expect(await binding.tasks.search({ host: '127.0.0.1', port }, network)).toEqual([
    { model: 'RadioRA2 MainRepeater', address: 'tcp://127.0.0.1:23' },
  ]);
});
