/** The driver and the simulated devices together, for the classes that Z-Wave JS's mock does not play. */
import { expect, it } from 'vitest';
import { interviewedHouse } from '../../../../../../test/support/simulated';
import { device, dimmer, multisensor, thermostat } from '../../builders';

async function only(spec) {
  const app = await interviewedHouse([spec]);
  expect(app.node(2).interview.missing.join()).toBe('');
  expect(app.house.device(2).writes).toEqual([]);
  return {
    ...app,
    state: app.house.device(2).state,
    value: (id) => app.node(2).values[id].value,
    set: async (id, value) => expect(await app.api.setValue(2, id, value)).toMatchObject({ state: 'confirmed' }),
    invoke: async (classId, name, input) => (await app.api.invoke(2, 0, classId, name, input)).result,
  };
}

it('confirms a garage door only once it is open, and reports one that will not close', async () => {
  const { set, value, state, api } = await only(device(2, { classes: { 0x66: 1, 0x6c: 1 } }));
  await set('0-102-state', 255);
  expect(value('0-102-position')).toBe(100);
  await set('0-102-signal-1', false);
  expect(state.signals).toEqual({ 1: false, 2: true });
  state.obstructed = true;
  await expect(api.setValue(2, '0-102-state', 0)).rejects.toMatchObject({ name: 'rejected' });
  expect(value('0-102-state')).toBe(255);
});

it('stops a blind on its way, and does not call that a refusal', async () => {
  const { raw, clock, invoke, node } = await only(device(2, { classes: { 0x6a: 1 }, state: { positions: { 13: 0 } } }));
  const opening = raw.setValue(2, '0-106-13', 99);
  await clock.run(3000);
  await invoke(0x6a, 'stopChange', { parameter: 13 });
  expect(await clock.until(opening)).toEqual({ state: 'unconfirmed' });
  const { value, write } = node(2).values['0-106-13'];
  expect(value).toBeGreaterThan(30);
  expect(value).toBeLessThan(70);
  expect(write).toBeUndefined();
});

it("tilts a Fibaro blind's slats, which the catalog knows of", async () => {
  const fibaro = { manufacturerId: 0x010f, productType: 0x0302, productId: 0x1000, firmware: '25.25' };
  const { set, value } = await only(
    device(2, { ...fibaro, classes: { 0x26: 3, 0x91: 1 }, state: { level: 40, positions: { tilt: 0 } } }),
  );
  await set('0-145-tilt', 70);
  expect([value('0-145-position'), value('0-145-tilt')]).toEqual([40, 70]);
});

it('moves a cover that has no position, and switches by "all on"', async () => {
  const { invoke, state, clock, value } = await only(dimmer(2, { classes: { 0x50: 1, 0x27: 1 } }));
  await invoke(0x50, 'startChange', { direction: 'up' });
  await invoke(0x27, 'allOn');
  await clock.until(() => value('0-38-level') === 99);
  expect(state.positions.cover).toBe(99);
});

it('runs a thermostat with a fan, a setback, a schedule and a humidifier', async () => {
  const classes = { 0x42: 2, 0x44: 3, 0x45: 1, 0x46: 1, 0x47: 1, 0x64: 2, 0x6d: 2, 0x6e: 1 };
  const { set, value, state, invoke, api } = await only(
    thermostat(2, {
      classes,
      state: { sensors: { 1: 19, 5: 40 }, humiditySetpoints: { 1: 35 }, minutesRun: { 1: [70, 0] } },
    }),
  );
  expect([value('0-66-state'), value('0-69-state'), value('0-110-state')]).toEqual([1, 1, 0]);
  await set('0-68-on', false);
  await set('0-109-mode', 1);
  await set('0-100-1', 50);
  await set('0-71-setback', { type: 1, state: -2.5 });
  await set('0-70-3', [
    { hour: 22, minute: 0, state: -4 },
    { hour: 6, minute: 30, state: 0 },
  ]);
  await set('0-70-override', { type: 2, state: 'frost-protection' });
  await invoke(0x42, 'readUsage');
  await api.refresh(2);
  expect([value('0-69-state'), value('0-110-state'), value('0-66-today-1')]).toEqual([0, 1, 70]);
  expect(state).toMatchObject({
    setback: { state: -2.5 },
    schedule: { 3: [{ hour: 6 }, { hour: 22 }] },
    override: { type: 2 },
  });
});

it('reads the older meters and sensors, and a history that comes in several reports', async () => {
  const { value, invoke } = await only(
    device(2, {
      classes: { 0x35: 1, 0x3d: 1, 0x90: 1, 0x9c: 1 },
      state: { pulses: 7, table: { 0: 500 }, production: { 0: 1200 }, alarms: { 1: 255 } },
    }),
  );
  expect(['0-53-pulses', '0-61-0', '0-144-0', '0-156-1'].map(value)).toEqual([7, 500, 1200, true]);
  const history = await invoke(0x3d, 'readHistory', { from: '1900-01-01', to: '2200-01-01', mostReports: 3 });
  expect(history.map((reading) => reading.value)).toEqual([490.5, 481, 471.5]);
});

it('marks a state as idle at once, although its device is asleep', async () => {
  const { house, clock, node, api } = await interviewedHouse([multisensor(2, { wakeUp: {} })]);
  house.device(2).wake();
  await clock.until(() => node(2).stage === 'complete' && node(2).status === 'asleep');
  await clock.until(house.device(2).send(Uint8Array.of(0x71, 0x05, 0, 0, 0, 0xff, 7, 8, 0)));
  await clock.until(() => node(2).values['0-113-7-7'].value === 8);
  expect(await api.invoke(2, 0, 0x71, 'clear', { key: '7-7' })).toMatchObject({ state: 'confirmed' });
  expect(node(2).values['0-113-7-7'].value).toBe(0);
});
