import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { startApp } from '../../../test/support/app';
import { VirtualClock } from '../../../test/support/virtual-clock';
import { dimmer, houseOf, lock } from '../zwave/simulator/builders';
import { House } from '../zwave/simulator/house';
import { encode, messageOf } from '../zwave/simulator/zniffer/encode';
import { SimulatedZniffer } from '../zwave/simulator/zniffer/zniffer';
import { emptyRecording } from '../zwave/zniffer/recording';
import { Capture, MOST_LIVE_FRAMES } from './zniffer/capture';

function twoSticks(devices = [], spec = {}) {
  const clock = new VirtualClock();
  const house = new House(houseOf(devices), clock);
  const zniffer = new SimulatedZniffer(clock, spec).listenTo(house);
  const granted = [
    { identity: 'stick', address: 'serial:stick', open: async () => house.connect() },
    { identity: 'zniffer', address: 'serial:zniffer', open: async (options) => zniffer.open(options) },
  ];
  return { house, zniffer, granted, ...startApp({ clock, ports: async () => granted }) };
}

const ping = (sequence) =>
  encode({ type: 'singlecast', homeId: 5, source: 1, destination: 2, sequence, speed: 100, payload: Uint8Array.of(0) });

test('beside a controller it opens S0, S2 and Long Range, finds nothing wrong, and its file reads the same', async () => {
  const security = 'S2_Authenticated';
  const app = twoSticks([
    dimmer(2, { security, name: 'Hall' }),
    lock(3, { security: 'S0_Legacy' }),
    dimmer(256, { security }),
  ]);
  const { api, house, clock } = app;
  await api.connectZniffer('serial:zniffer');
  await api.tuneZniffer({ region: 9, channels: 1 });
  await api.startCapture();
  await api.connect({ keys: house.keys });
  await app.interviewed();
  await api.rename(2, { name: 'Hall' });
  await api.setValue(2, '0-38-level', 40);
  await clock.run(1000);
  await expect(api.connectZniffer('serial:stick')).rejects.toThrow(/controller, not a Zniffer/);

  const report = await api.captureReport();
  expect(report.findings).toEqual([]);
  expect(report.counts.decrypted).toBeGreaterThan(0.9 * report.counts.encrypted);
  expect(report.networks[0].links).toEqual(
    expect.arrayContaining([
      [1, 2],
      [1, 3],
      [1, 256],
    ]),
  );
  expect(report.networks[0].nodes).toContainEqual(expect.objectContaining({ id: 2, label: 'Hall' }));
  const { rows } = await api.captureRows();
  const opened = rows
    .filter((row) => row.security)
    .map((row) => `${Math.max(row.source, row.destination)} ${row.security}`);
  expect(new Set(opened)).toEqual(new Set([`2 ${security}`, '3 S0_Legacy', `256 ${security}`]));
  const beamed = (await api.captureRows({ show: 'beam' })).rows;
  expect(new Set(beamed.map(({ destination }) => destination))).toEqual(new Set([3]));
  expect((await api.captureRows({ nodeId: 256 })).rows.every(({ steps }) => steps[0].longRange)).toBe(true);
  expect(await api.captureRows({ homeId: 1 })).toEqual({ total: 0, rows: [] });

  await expect(api.exportCapture()).rejects.toThrow(/can hold the keys of an inclusion/);
  const file = new File([await api.exportCapture({ confirmed: true })], 'house.zlf');
  await expect(api.importFile(file)).rejects.toThrow(/is capturing/);
  await expect(api.importFile([file, file])).rejects.toThrow(/Zniffer capture/);

  const helper = startApp();
  const zipped = new File([zipSync({ 'house.zlf': new Uint8Array(await file.arrayBuffer()) })], 'house.zip');
  await expect(helper.api.importFile(zipped)).rejects.toThrow(/Zniffer capture|nothing in it/);
  expect(await helper.api.importFile(file)).toEqual({ kind: 'zniffer-capture', count: report.frames, notes: [] });
  expect((await helper.api.captureReport()).counts.decrypted).toBe(0);
  await helper.api.setKeys(house.keys);
  expect((await helper.api.captureReport()).counts).toEqual(report.counts);
  const hops = ({ steps }) => steps.map(({ afterMs: _, ...step }) => step);
  expect((await helper.api.captureRows()).rows.map(hops)).toEqual(rows.map(hops));
});

test('each kind of stick is named where it is picked as the other', async () => {
  const { api, granted } = twoSticks([], { baudRate: 230_400 });
  await expect(api.connectZniffer('serial:stick')).rejects.toThrow(/is a Z-Wave controller, not a Zniffer/);
  await api.connect();
  await api.disconnect();
  granted.shift();
  await expect(api.connect()).rejects.toThrow(/is a Zniffer, not a Z-Wave controller/);
  expect(await api.connectZniffer('serial:zniffer')).toMatchObject({
    baudRate: 230_400,
    series: 800,
    firmware: '10.22',
  });
});

test('old firmware is not asked what it never answers, and has its own regions', async () => {
  const { api, clock } = twoSticks([], { chipType: 5, firmware: [2, 43], regions: [0, 10, 4] });
  const before = clock.now();
  const { regions, channelChoices } = await api.connectZniffer('serial:zniffer');
  expect(clock.now() - before).toBeLessThan(1000);
  expect([regions.map(({ label }) => label), channelChoices]).toEqual([['Europe', 'Japan', 'Region 4'], []]);
  await expect(api.tuneZniffer({ region: 32 })).rejects.toThrow(/0 \(Europe\), 10 \(Japan\)/);
  await expect(api.tuneZniffer({ channels: 1 })).rejects.toThrow(/no choice of Long Range channels/);
});

test('200 frames a second lose none, a pause is not counted as quiet air, and an unplug keeps the capture', async () => {
  const { api, clock, zniffer, session } = twoSticks();
  await expect(api.startCapture()).rejects.toThrow(/No Zniffer is connected/);
  await api.connectZniffer('serial:zniffer');
  for (let round = 0; round < 2; round++) {
    await api.startCapture();
    for (let frame = 0; frame < 400; frame++) clock.after(5 * frame, () => zniffer.hear(ping(1 + (frame % 15)), -60));
    await clock.run(2000);
    await api.pauseCapture();
    expect(zniffer.listening).toBe(false);
    await clock.run(60_000);
  }
  zniffer.unplug();
  await clock.run(1000);
  expect(session.publisher.live.zniffer).toBeUndefined();
  expect(await api.captureReport()).toMatchObject({
    frames: 800,
    listenedMs: 2 * 1995,
    notes: [expect.stringMatching(/unplugged/)],
  });
  expect((await api.captureRows({}, 799)).rows).toMatchObject([{ meaning: 'Ping', steps: [{ dbm: -60 }] }]);
});

test('a live capture keeps only its latest frames', () => {
  const capture = new Capture(1, emptyRecording(), () => ({}));
  const messages = [1, 2].map((sequence) => messageOf(ping(sequence), 0, 40));
  for (let frame = 0; frame < MOST_LIVE_FRAMES + 20_000; frame++) capture.add(frame * 5, messages[frame % 2]);
  const { frames, dropped } = capture.state;
  expect(frames + dropped).toBe(MOST_LIVE_FRAMES + 20_000);
  expect(frames - MOST_LIVE_FRAMES).toSatisfy((spare) => spare >= 0 && spare < 5000);
  expect(capture.analysis.conversations).toHaveLength(frames);
});
