import { describe, expect, it } from 'vitest';
import { referenceSpec } from '../../../test/support/reference-spec';
import { simulated } from '../../../test/support/simulated';
import { houseOf, lock, SIMULATED_KEYS, sleepingSensor, wallSwitch } from '../zwave/simulator/builders';

const QUICK = { quick: true };

async function connect(spec) {
  const app = simulated(spec);
  await app.api.connect({ keys: app.house.keys });
  return app;
}

describe('a check-up', () => {
  it('takes under a minute for the reference house, even straight after the first connect, and writes nothing', async () => {
    const { api, clock, house } = await connect(referenceSpec());
    const started = clock.now();
    const { findings } = await api.checkUp();
    expect(clock.now() - started).toBeLessThan(60_000);
    expect(findings).toMatchObject([{ kind: 'ghost-node', nodeIds: [6] }]);
    expect([...house.devices.values()].flatMap(({ writes }) => writes)).toEqual([]);
  });

  it.each([
    ['8.0.0', true, [{ kind: 'stick-firmware', severity: 'critical', title: expect.stringContaining('radio') }]],
    ['8.0.0', false, []],
    ['7.23.1', true, []],
  ])('judges a stick of SDK %s that is marked as not listening: %s', async (sdk, marked, expected) => {
    const spec = houseOf([wallSwitch(2)]);
    const { api, house, interviewed } = simulated({ ...spec, stick: { ...spec.stick, series: 800, sdk } });
    house.stick.faults.markedNotListening = marked;
    await api.connect();
    await interviewed();
    expect((await api.checkUp(QUICK)).findings).toMatchObject(expected);
  });

  it('ends within the minute where the stick hangs on every frame, and says what it left out', async () => {
    const { api, clock, house, interviewed } = await connect(houseOf([2, 3, 4].map((id) => wallSwitch(id))));
    await interviewed();
    house.stick.faults.callbackDelayMs = 24_000;
    const started = clock.now();
    const { gaps } = await api.checkUp();
    expect(clock.now() - started).toBeLessThan(60_000);
    const leftOut = (words) => gaps.find(({ text }) => text.includes(words)).nodeIds;
    expect(['Nothing was sent', 'Only a few', 'time ran out'].map(leftOut)).toEqual([[4], [2, 3], [2, 3, 4]]);

    house.stick.faults.callbackDelayMs = undefined;
    expect((await api.checkUp(QUICK)).findings).toEqual([]);
  });

  it('outlasts a blocked channel, and pings a link with one mishap more often than a clean one', async () => {
    const { api, clock, house, interviewed } = await connect(houseOf([2, 3].map((id) => wallSwitch(id))));
    await interviewed();
    house.stick.faults.jammed = 20;
    const sent = async () => (await api.checkUp()).observations.nodes.map(({ transmissions }) => transmissions?.length);
    expect(await sent()).toEqual([10, 10]);

    house.radio.obstruct(1, 3, Infinity);
    clock.after(1500, () => house.radio.obstruct(1, 3, 0));
    expect(await sent()).toEqual([10, 20]);
  });

  it('says what an old stick and a sleeper keep it from measuring', async () => {
    const stick = { series: 500, transmitReports: false, without: [0x3b, 0x80] };
    const { api } = await connect(houseOf([wallSwitch(2), sleepingSensor(3)], { stick }));
    const { findings, gaps } = await api.checkUp(QUICK);
    expect(findings).toEqual([]);
    expect(gaps[0].nodeIds).toEqual([3]);
    expect(gaps.map(({ text }) => text).join()).toMatch(/does not report routes.*noise.*neighbour tables/);
  });

  it('reads the neighbour tables with the radio off, and switches it on again when cancelled in the middle', async () => {
    const { raw, clock, house, interviewed } = await connect(houseOf([2, 3, 4, 5].map((id) => wallSwitch(id))));
    await interviewed();
    house.line = { delay: 1 };
    const radioDuringReads = [];
    house.stick.events.on('request', ({ name }) => {
      if (name === 'GetRoutingInfo' && radioDuringReads.push(house.stick.radioOn) === 2) void raw.cancelJob('check-up');
    });
    await expect(clock.until(raw.checkUp())).rejects.toThrow('Cancelled');
    expect(radioDuringReads).toEqual([false, false]);
    expect(house.stick.radioOn).toBe(true);
    expect(await raw.checkUps()).toEqual([]);
  });

  it('ends when the stick is unplugged, and refuses a second one meanwhile', async () => {
    const { raw, api, clock, house } = await connect(houseOf([wallSwitch(2)]));
    const first = raw.checkUp();
    await clock.run(3000);
    await expect(api.checkUp()).rejects.toThrow('a check-up is running');
    house.unplug();
    await expect(clock.until(first)).rejects.toThrow(/unplugged/);
  });

  it('is stored, twenty at most, and is there after a reload', async () => {
    const { api, reload } = await connect(houseOf([wallSwitch(2)]));
    const ids = [];
    for (let run = 0; run < 21; run++) ids.unshift((await api.checkUp(QUICK)).id);
    const later = (await reload()).api;
    await later.deleteCheckUp(ids[0]);
    expect((await later.checkUps()).map(({ id }) => id)).toEqual(ids.slice(1, 20));
    await expect(later.storedCheckUp(ids[20])).rejects.toThrow('no check-up');
  });
});

it('writes a report that keeps text as text, holds no key, and can leave names out', async () => {
  const { api, interviewed, node } = await connect(houseOf([lock(2), wallSwitch(3, { security: 'S2_Authenticated' })]));
  await interviewed();
  Object.assign(node(2), { name: '<img src=x> Smith', room: 'Nursery' });
  await api.setParameter(3, 1, 2);
  const { id } = await api.checkUp(QUICK);

  const report = await api.checkUpReport(id);
  expect(report).toContain('&#60;img src=x&#62; Smith works without encryption');
  expect(report).toMatch(/Changes made.*Parameter 1/s);
  expect(report).not.toMatch(/<img|<script|href=/);
  for (const key of Object.values(SIMULATED_KEYS)) expect(report).not.toContain(key);

  const anonymous = await api.checkUpReport(id, { names: false });
  expect(anonymous).toContain('Node 2 works without encryption');
  expect(anonymous).not.toMatch(/Smith|Nursery/);
});
