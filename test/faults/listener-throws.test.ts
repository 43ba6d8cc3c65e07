/** A defect in one listener is reported, and costs nobody else anything. */
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { SECOND } from '../../src/lib/core/clock';
import { Emitter } from '../../src/lib/core/emitter';
import { binarySwitch } from '../../src/lib/zwave/command-classes/binary-switch';
import { SupervisionStatus } from '../../src/lib/zwave/command-classes/supervision';
import { wakeUp } from '../../src/lib/zwave/command-classes/wake-up';
import { sleepingSensor, wallSwitch } from '../../src/lib/zwave/simulator/builders';
import { interviewedHouse, timesReceived, wakeOnce } from '../support/simulated';

const defect = new TypeError('A defect');
const fail = () => {
  throw defect;
};
const reportError = vi.fn();

beforeEach(() => void vi.stubGlobal('reportError', reportError.mockClear()));
afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

test('the listeners after it still hear the event', () => {
  const [emitter, later] = [new Emitter(), vi.fn()];
  emitter.on('news', fail);
  emitter.on('news', later);
  emitter.emit('news', 1);
  expect(later).toHaveBeenCalledExactlyOnceWith(1);
  expect(reportError).toHaveBeenCalledExactlyOnceWith(defect);
});

const LISTENERS = {
  "the radio's commands": ({ driver }) => driver.events.on('command', fail),
  "the network's nodes": ({ network }) => network.events.on('node', fail),
  "the stick's commands": ({ driver }) => driver.stick.events.on('command', fail),
  "a node's answers": ({ driver }) => {
    const stop = driver.messenger.listen(2, () => (stop(), fail()));
  },
};

/** The statuses of the Supervision Reports that a supervised "on" gets. */
async function reportSupervised({ clock, house }) {
  const device = house.device(2);
  const before = device.received.length;
  await clock.until(device.send(Uint8Array.of(0x25, 0x03, 0xff), { supervisionSession: 7 }));
  await clock.run(SECOND);
  return device.received
    .slice(before)
    .filter(({ bytes }) => bytes[0] === 0x6c && bytes[1] === 0x02)
    .map(({ bytes }) => bytes[3]);
}

async function expectServed({ api, clock, house }, breakIt) {
  const device = house.device(2);
  await wakeOnce(device, clock);
  await api.setWakeUp(2, { interval: 7200 });
  breakIt();
  await wakeOnce(device, clock);
  expect(timesReceived(device, wakeUp.id, wakeUp.commands.IntervalSet.id)).toBe(1);
  expect(timesReceived(device, wakeUp.id, wakeUp.commands.NoMoreInformation.id)).toBe(2);
  expect(reportError).toHaveBeenCalledWith(defect);
}

describe.each(Object.entries(LISTENERS))('a listener to %s that throws', (_, listen) => {
  test('costs no Supervision reply, and no value', async () => {
    const app = await interviewedHouse([wallSwitch(2)]);
    listen(app.session);
    expect(await reportSupervised(app)).toEqual([SupervisionStatus.Success]);
    expect(app.node(2).values['0-37-on'].value).toBe(true);
    expect(reportError).toHaveBeenCalledWith(defect);
  });

  test('costs no wake-up', async () => {
    const app = await interviewedHouse([sleepingSensor(2)]);
    await expectServed(app, () => listen(app.session));
  });
});

test('a subscriber that throws costs the next one no patch', async () => {
  const { api, clock, session } = await interviewedHouse([wallSwitch(2)]);
  const names = [];
  session.publisher.subscribe(fail);
  session.publisher.subscribe(({ nodes }) => names.push(...nodes.map(({ name }) => name)));
  await api.rename(2, { name: 'Lamp' });
  await clock.run(SECOND);
  expect(names).toContain('Lamp');
  expect(reportError).toHaveBeenCalledWith(defect);
});

describe('a class that throws', () => {
  test('has the device told that its report was not taken', async () => {
    const app = await interviewedHouse([wallSwitch(2)]);
    vi.spyOn(binarySwitch, 'changes').mockImplementation(fail);
    expect(await reportSupervised(app)).toEqual([SupervisionStatus.Fail]);
    expect(reportError).toHaveBeenCalledWith(defect);
  });

  test('costs no wake-up', async () => {
    const app = await interviewedHouse([sleepingSensor(2)]);
    await expectServed(app, () => vi.spyOn(wakeUp, 'changes').mockImplementationOnce(fail));
  });
});
