import { expect, test } from 'vitest';
import { startApp } from '../../../../test/support/app';
import { VirtualClock } from '../../../../test/support/virtual-clock';
import { MINUTE, SECOND } from '../../core/clock';
import { networkOf } from './simulator';
import { BOXES, SimulatedBox } from './simulator/box';

const ID = 'global-cache';
const CODE = '38000,1,1,342,171,21,3800';
const bytes = (text) => Uint8Array.from(text, (letter) => letter.charCodeAt(0));

async function connected(model, settings = {}, prepare = () => {}) {
  const clock = new VirtualClock();
  const box = new SimulatedBox(BOXES[model], clock);
  prepare(box);
  const app = startApp({ clock, network: networkOf(box) });
  await app.waveport.addSystem({ type: ID, address: '127.0.0.1', ...settings });
  await clock.run(SECOND);
  return { ...app, box, state: async () => (await app.waveport.systems())[0].status.state };
}

test.each([
  ['itachIR', 3, 'iTach IR'],
  ['itachSL', 1, 'iTach serial'],
  ['itachCC', 3, 'iTach relay'],
  ['itachFlex', 1, 'iTach Flex'],
  ['gc100_06', 4, 'GC-100-06'],
  ['gc100_12', 11, 'GC-100-12'],
  ['zmote', 1, 'ZMOTE'],
])('the layout of %s is read from the box, and connecting only asks', async (model, count, name) => {
  const { box, waveport } = await connected(model);
  expect(await waveport.devices()).toHaveLength(count);
  expect((await waveport.systems())[0].status.description).toContain(name);
  expect(box.received.filter((line) => !line.startsWith('get'))).toEqual([]);
});

test('infrared goes out by name, as Pronto and as a learnt code, and waits for another client’s code', async () => {
  const { box, clock, waveport, rawWaveport } = await connected('itachIR');
  await waveport.systemTask(ID, 'loadMap', { text: `TV_ON = ${CODE}` });
  box.busyUntil = clock.now() + SECOND;
  expect(await waveport.set('Infrared12_Code', 'TV_ON')).toEqual({ state: 'confirmed' });
  await waveport.set('Infrared12_Code', '0000 006D 0001 0000 0155 00AB');

  const learning = rawWaveport.systemTask(ID, 'learn', { name: 'TV_OFF' });
  await clock.run(SECOND);
  box.pressRemote('40000,1,1,96,24');
  await clock.until(learning);
  await waveport.set('Infrared11_Code', 'TV_OFF');
  expect(box.emitted.map(({ address, code }) => `${address} ${code}`)).toEqual([
    `1:2 ${CODE}`,
    '1:2 38029,1,1,341,171',
    '1:1 40000,1,1,96,24',
  ]);
});

test('a pulse opens its relay again, also where the tab closed in the middle', async () => {
  const app = await connected('itachCC');
  const { box, clock } = app;
  const pulse = app.rawWaveport.invoke(`${ID}:1:2`, 'pulse');
  await clock.run(700);
  expect(box.relays['1:2']).toBe(true);
  await clock.until(pulse);
  expect(box.relays['1:2']).toBe(false);

  app.rawWaveport.invoke(`${ID}:1:2`, 'pulse', { ms: 60_000 }).catch(() => {});
  await clock.run(SECOND);
  await app.reload();
  await clock.run(SECOND);
  expect(box.relays['1:2']).toBe(false);
});

test('a serial port sends bytes, and cuts what it receives at the delimiter', async () => {
  const { box, clock, waveport } = await connected('gc100_12', { enableTwoWay2: true, eomDelimiter2: '%F7' });
  const sent = [];
  box.onSerial = (port, data) => sent.push([port, ...data]);
  await waveport.setValue(`${ID}:1:1`, 'direct', '%F0A');
  for (const part of ['\xf0a', 'b\xf7c\xf7']) box.serialSays(2, bytes(part));
  await clock.run(SECOND);
  expect(sent).toEqual([[1, 0xf0, 0x41]]);
  expect((await waveport.events(`${ID}:2:1`)).map(({ data }) => data.text)).toEqual(['c', '%F0ab']);
});

test('a GC-100 takes one client, so its port is let go when idle', async () => {
  const { box, clock, waveport } = await connected('gc100_12');
  await waveport.set('Relay31_Relay', true);
  await clock.run(5 * SECOND);
  expect([box.relays['3:1'], box.clients.size]).toEqual([true, 0]);
});

test('a rebooted box leaves a dead socket, and the next code still goes out, once', async () => {
  const { box, clock, waveport } = await connected('itachIR');
  await clock.run(20 * SECOND);
  box.reboot();
  await waveport.set('Infrared11_Code', CODE);
  expect(box.emitted).toHaveLength(1);
});

test('a Flex that refuses the questions at the start still sends', async () => {
  const { box, clock, waveport, state } = await connected('itachFlex', {}, (flex) =>
    flex.faults.refuses.push('getdevices', 'getversion', 'get_IR'),
  );
  await clock.run(5 * MINUTE);
  await waveport.set('Infrared11_Code', CODE);
  expect([await state(), box.emitted.length]).toEqual(['connected', 1]);
});

test('a code that is never confirmed fails in time, and hangs no later one', async () => {
  const { box, waveport } = await connected('itachIR');
  box.faults.ignores.push('sendir');
  await expect(waveport.set('Infrared11_Code', CODE)).rejects.toMatchObject({ name: 'no-answer' });
  box.faults.ignores.pop();
  expect(await waveport.set('Infrared11_Code', CODE)).toEqual({ state: 'confirmed' });
});

test('an outage is a finding, and after it the relays are shown as they fell', async () => {
  const { box, clock, waveport, state } = await connected('itachCC');
  await waveport.set('Relay11_Relay', true);
  box.faults.unplugged = true;
  box.reboot();
  await clock.run(30 * MINUTE);
  expect(await waveport.systemFindings()).toMatchObject([{ id: 'unreachable' }]);
  box.faults.unplugged = false;
  await clock.run(2 * MINUTE);
  expect([await state(), (await waveport.devices())[0].values[0].value]).toEqual(['connected', false]);
});

test('something else at the address is named as that', async () => {
  await expect(connected('itachIR', {}, (box) => box.faults.ignores.push('getdevices'))).rejects.toThrow(
    /not answer as a Global Caché box/,
  );
});
