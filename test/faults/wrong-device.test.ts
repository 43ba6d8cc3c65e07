/** A change must reach the device that it was meant for, and only while it is wanted. */
import { expect, test } from 'vitest';
import { plug, sleepingSensor } from '../../src/lib/zwave/simulator/builders';

import { Priority } from '../../src/lib/zwave/network/radio/scheduler';
import { SECOND, sleep } from '../../src/lib/core/clock';
import { interviewedHouse, wakeOnce } from '../support/simulated';
import { smallHouse, YES } from '../support/stick-care';

async function knownSleeper() {
  const app = await interviewedHouse([sleepingSensor(2, { wakeUp: { interval: 0 } })]);
  await wakeOnce(app.house.device(2), app.clock);
  return app;
}

test("a sleeper's waiting change, and an undo, never reach another model that has taken its id", async () => {
  const { api, clock, house, node } = await knownSleeper();
  await api.setParameter(2, 2, 100, { size: 2 });
  await wakeOnce(house.device(2), clock);
  const [old] = await api.journal();
  expect(await api.setParameter(2, 1, 9, { size: 1 })).toEqual({ state: 'queued' });
  await api.disconnect();
  house.remove(2);
  const other = house.add(sleepingSensor(2, { productId: 60, wakeUp: { interval: 0 } }));

  await api.connect();
  await wakeOnce(other, clock);
  expect(node(2)).toMatchObject({ productId: 60, stage: 'complete', queue: [] });
  expect(other.writes).toEqual([]);
  expect((await api.journal())[0]).toMatchObject({ outcome: 'failed', error: expect.stringMatching(/another device/) });
  await expect(api.undo(old.id)).rejects.toThrow('no longer there');
});

test('a command that waits for the radio is dropped when its node is replaced', async () => {
  const { raw, clock, house, session } = await interviewedHouse([plug(2)]);
  const { driver } = session;
  const replace = async () => {
    await sleep(clock, SECOND);
    driver.network.addNode(2);
  };
  void driver.exclusive('a replacement', replace, { from: Priority.Protocol });
  await expect(clock.until(raw.setValue(2, '0-37-on', false))).rejects.toThrow('has left the network');
  expect(house.device(2).writes).toEqual([]);
});

test('what master mode left waiting for a sleeper is not sent by a visitor', async () => {
  const { api, clock, house, node, session } = await knownSleeper();
  await api.setSettings({ mode: 'master' });
  await clock.until(
    session.driver.changes.submit({ kind: 'setWakeUp', nodeId: 2, input: { interval: 600 } }, { actor: 'master' }),
  );
  await api.setSettings({ mode: 'visitor' });
  await wakeOnce(house.device(2), clock);
  expect([house.device(2).writes, node(2).queue]).toEqual([[], []]);
});

test('a half-written stick that lists fewer nodes costs no name and no interview', async () => {
  const app = await smallHouse();
  const { api, raw, cable, clock, house, node, session } = app;
  await api.rename(3, { name: 'Kettle' });
  const { addedAt } = node(3);
  const restoring = Promise.allSettled([raw.restore(await api.backup(), YES)]);
  await clock.until(() => JSON.stringify(session.publisher.live.jobs ?? []).includes('Writing'));
  cable.plugged = false;
  house.unplug();
  await clock.until(restoring);
  house.stick.memory.nodes.delete(3);
  cable.plugged = true;
  await clock.until(() => session.publisher.live.interruptedRestore);
  expect(session.driver.stick.info).toMatchObject({ homeId: 0xc0ffee01, nodeIds: [1, 2] });

  expect(await api.resolveRestore('finish')).toBe('restored');
  expect(node(3)).toMatchObject({ name: 'Kettle', stage: 'complete', addedAt });
});
