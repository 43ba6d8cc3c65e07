/** Ways in which a change could write what nobody asked for, or get lost without a word. */
import { describe, expect, test } from 'vitest';
import { interviewedHouse, timesReceived, wakeOnce } from '../../../../../../test/support/simulated';
import { dimmer, lock, sleepingSensor, thermostat } from '../../../simulator/builders';
import { fromHex, toHex } from '../../../codec/bytes';
import { SECOND, sleep } from '../../../../core/clock';

const writes = ({ writes }) => writes.map(({ bytes }) => toHex(bytes, ' '));
const undoLast = async (api) => api.undo((await api.journal())[0].id);

async function sleeper(spec) {
  const app = await interviewedHouse([spec]);
  const simulated = app.house.device(2);
  const wake = () => wakeOnce(simulated, app.clock);
  await wake();
  return { ...app, simulated, wake };
}

describe('a command that carries several settings', () => {
  test('keeps one that was changed at the device, and loses neither of two quick changes', async () => {
    const { raw, clock, house } = await interviewedHouse([lock(2, { classes: { 0x75: 2 } })]);
    const { state } = house.device(2);
    state.lockConfiguration = { operationType: 2, timeout: 45 };
    const changes = { '98-autoRelockTime': 30, '98-outsideHandles': 0, '117-local': 2, '117-radio': 1 };
    const results = Object.entries(changes).map(([id, value]) => raw.setValue(2, `0-${id}`, value));
    expect(await clock.until(Promise.all(results))).toEqual(Array(4).fill({ state: 'confirmed' }));
    expect(state.lockConfiguration).toMatchObject({ timeout: 45, autoRelockTime: 30, outsideHandles: 0 });
    expect(state.protection).toMatchObject({ local: 2, radio: 1 });
  });

  test('is not sent where the others are not reported', async () => {
    const { api, house } = await interviewedHouse([lock(2)]);
    house.device(2).faults.ignores = [[0x62, 0x05]];
    await expect(api.setValue(2, '0-98-autoRelockTime', 30)).rejects.toThrow('nothing was written');
    expect(house.device(2).writes).toEqual([]);
  });
});

test('a part that is written right after its whole parameter keeps the new bits', async () => {
  const { raw, clock, house } = await interviewedHouse([
    dimmer(2, { parameters: { 2: { size: 2, value: 0 } }, answerMs: 700 }),
  ]);
  await clock.until(Promise.all([raw.setParameter(2, 2, 0x1200), raw.setParameter(2, 2, 0x34, { bitMask: 0xff })]));
  expect(house.device(2).root.parameters[2].value).toBe(0x1234);
});

describe('a setpoint', () => {
  const toFahrenheit = async ({ house, clock }) => {
    await clock.until(house.device(2).send(fromHex('43 03 01 09 4b')));
    await clock.run(SECOND);
    house.device(2).faults.ignores = [[0x43, 0x02]];
  };

  test('is undone in the scale that the thermostat has by then', async () => {
    const app = await interviewedHouse([thermostat(2)]);
    await app.api.setValue(2, '0-67-1', 24);
    await toFahrenheit(app);
    await undoLast(app.api);
    // 21 °C as 70 °F.
    expect(writes(app.house.device(2)).at(-1)).toBe('43 01 01 09 46');
  });

  test('that waits for a sleeper is converted too', async () => {
    const app = await sleeper(thermostat(2, { wakeUp: {}, classes: { 0x43: 2 } }));
    await app.api.setValue(2, '0-67-1', 21);
    await toFahrenheit(app);
    await app.wake();
    expect(writes(app.simulated)).toEqual(['43 01 01 09 46']);
  });

  test('is confirmed where the device rounds it, but not where it stays as it was', async () => {
    const { api } = await interviewedHouse([thermostat(2)]);
    expect(await api.setValue(2, '0-67-1', 22.22)).toEqual({ state: 'confirmed' });
    await expect(api.setValue(2, '0-67-1', 22.23)).rejects.toThrow('reports 22.2 °C');
  });
});

test('what does not fit its command, or names an unknown option, is neither queued nor journaled', async () => {
  const { api, node } = await sleeper(thermostat(2, { wakeUp: {}, classes: { 0x43: 2, 0x26: 4 } }));
  await expect(api.setValue(2, '0-67-1', 1e12)).rejects.toMatchObject({ name: 'invalid-input' });
  await expect(api.setValue(2, '0-38-level', 5, { duration: 1e6 })).rejects.toThrow('to 127 minutes');
  await expect(api.setValue(2, '0-38-level', 5, { seconds: 5 })).rejects.toThrow('no option "seconds"');
  await expect(api.setWakeUp(2, { interval: 3600, node: 5 })).rejects.toThrow('no option "node"');
  expect([node(2).queue, await api.journal()]).toEqual([[], []]);
});

test('a schedule and a setback stand in the journal in words', async () => {
  const { api } = await interviewedHouse([thermostat(2, { classes: { 0x46: 1, 0x47: 1 } })]);
  await api.setValue(2, '0-70-1', [
    { hour: 22, minute: 0, state: -3 },
    { hour: 6, minute: 5, state: 0 },
  ]);
  await api.setValue(2, '0-71-setback', { type: 1, state: 'energy-saving' });
  expect(await api.journal()).toMatchObject([
    { before: 'None', after: 'Temporary, energy saving' },
    { after: '6:05 at the setpoint, 22:00 3 °C lower' },
  ]);
});

describe('undo', () => {
  test('of a colour brings back the white that it put out', async () => {
    const white = { 0: 191, 1: 64, 2: 0, 3: 0, 4: 0 };
    const { api, house } = await interviewedHouse([dimmer(2, { classes: { 0x33: 3 }, state: { colors: white } })]);
    await api.setValue(2, '0-51-color', '#0000ff');
    expect(await api.journal()).toMatchObject([{ before: 'White temperature 25 %' }]);
    await undoLast(api);
    expect(house.device(2).state.colors).toEqual({ 0: 191, 1: 64, 2: 0, 3: 0, 4: 0 });
  });

  test('is not offered for a tone', async () => {
    const { api } = await interviewedHouse([dimmer(2, { classes: { 0x79: 2 } })]);
    await api.setValue(2, '0-121-tone', 1);
    await expect(undoLast(api)).rejects.toThrow("can't be undone");
  });

  test('stays for a failed change only where the device took a third value', async () => {
    const { api, raw, clock, house } = await interviewedHouse([dimmer(2, { classes: { 0x6c: 0 } })]);
    await expect(api.setParameter(2, 1, 100)).rejects.toThrow('did not take');
    await expect(undoLast(api)).rejects.toThrow("can't be undone");

    const clamped = raw.setParameter(2, 1, 100);
    await clock.until(() => house.device(2).writes.length === 2);
    house.device(2).root.parameters[1].value = 9;
    await expect(clock.until(clamped)).rejects.toThrow('It reports 9');
    await undoLast(api);
    expect(house.device(2).root.parameters[1].value).toBe(1);
  });

  test('counts only once it has reached a sleeper, whose old interval may lie outside its own limits', async () => {
    const { api, node, simulated, wake } = await sleeper(sleepingSensor(2));
    simulated.sleep.settings.interval = 3601;
    await api.setWakeUp(2, { interval: node(2).wakeUp.max });
    await wake();
    await undoLast(api);
    await api.cancelQueued(2, 'wake-up');
    expect(await undoLast(api)).toEqual({ state: 'queued' });
    await wake();
    expect(simulated.sleep.settings.interval).toBe(3601);
    expect((await api.journal()).map(({ undone }) => undone)).toEqual([undefined, true]);
  });
});

describe("a sleeper's queue", () => {
  test('sends two parts of one parameter onto the bits that it has when it wakes', async () => {
    const { api, node, simulated, wake } = await sleeper(sleepingSensor(2));
    await api.setParameter(2, 2, 1, { bitMask: 0x000f });
    await api.setParameter(2, 2, 2, { bitMask: 0x00f0 });
    expect(node(2).queue.map(({ after }) => after)).toEqual(['1', '2']);
    simulated.root.parameters[2].value = 0x3300;
    await wake();
    expect(writes(simulated)).toEqual(['70 04 02 02 33 01', '70 04 02 02 33 21']);
  });

  test('keeps a part whose other bits were not reported before it dozed off', async () => {
    const { api, clock, simulated, wake } = await sleeper(sleepingSensor(2));
    await api.setParameter(2, 2, 1, { bitMask: 0x100 });
    simulated.faults.ignores = [[0x70, 0x05]];
    simulated.sleep.settings.longestAwakeMs = SECOND;
    await wake();
    await clock.run(10 * SECOND);
    simulated.faults.ignores = [];
    await wake();
    expect(writes(simulated)).toEqual(['70 04 02 02 01 f0']);
  });

  test('gives up in the end, and the journal says what was dropped', async () => {
    const { api, node, simulated, wake } = await sleeper(sleepingSensor(2, { classes: { 0x26: 4 } }));
    await api.setParameter(2, 2, 1, { bitMask: 0x100 });
    await api.invoke(2, 0, 0x26, 'startChange', { direction: 'sideways' });
    simulated.faults.ignores = [[0x70, 0x05]];
    for (let count = 0; count < 3; count++) await wake();
    expect([node(2).queue, simulated.writes]).toEqual([[], []]);
    expect(await api.journal()).toMatchObject([
      { outcome: 'failed', error: expect.stringContaining('other bits are unknown') },
      { outcome: 'failed', error: expect.stringContaining('The direction') },
    ]);
  });

  test('does not send a change that is cancelled just as its turn has come', async () => {
    const { api, clock, simulated } = await sleeper(sleepingSensor(2, { answerMs: 300 }));
    await api.setParameter(2, 1, 7);
    const asked = timesReceived(simulated, 0x70, 0x05);
    simulated.wake();
    await clock.until(() => timesReceived(simulated, 0x70, 0x05) > asked);
    await api.cancelQueued(2, 'parameter-0-1');
    await clock.run(20 * SECOND);
    expect(simulated.writes).toEqual([]);
  });
});

test('an interview starts no transmission while a command waits for its journal entry', async () => {
  const { raw, clock, session } = await interviewedHouse([dimmer(2), thermostat(3)]);
  const { journal } = session.network;
  const { begin } = journal;
  journal.begin = (note) => sleep(clock, 80).then(() => begin.call(journal, note));
  await clock.until(raw.reinterview(3));
  await clock.run(200);
  const served = [];
  session.driver.events.on('transmitted', ({ node }) => served.push(node.id));
  await clock.until(raw.setValue(2, '0-38-level', 40));
  // Only the transmission that was open goes first.
  expect(served.indexOf(2)).toBeLessThanOrEqual(1);
  expect(served).toContain(2);
});
