/** A change is stored in the journal before it is sent. */
import { describe, expect, test, vi } from 'vitest';
import { MINUTE, SECOND, sleep } from '../../src/lib/core/clock';
import { dimmer, lock, sleepingSensor, wallSwitch } from '../../src/lib/zwave/simulator/builders';
import { startApp } from '../support/app';
import { interviewedHouse, wakeOnce } from '../support/simulated';

const RULE = { actor: 'rule', name: 'Night light' };
const switchOn = { kind: 'setValue', nodeId: 2, input: { valueId: '0-37-on', value: true } };
const submit = ({ clock, session }, intent, by) => clock.until(session.driver.changes.submit(intent, by));

/** Has each batch with a journal entry wait for `pause`, and gives those batches. */
function slowJournal({ clock, store }, pause) {
  const [batches, save, hold] = [[], store.save.bind(store), clock.hold.bind(clock)];
  const slow = new WeakSet();
  // Time stands still for the database, but must go on during the pause.
  clock.hold = (work) => (slow.has(work) ? work : hold(work));
  store.save = (homeId, batch) => {
    if (batch.journal.length === 0) return save(homeId, batch);
    batches.push(batch);
    const saved = pause().then(() => hold(save(homeId, batch)));
    slow.add(saved);
    return saved;
  };
  return batches;
}

describe('nothing reaches the device until its entry is stored', () => {
  const house = () => [
    dimmer(2, { parameters: { 2: { size: 1, value: 0 } } }),
    lock(3, { security: 'S2_AccessControl' }),
    wallSwitch(4),
  ];

  test.each([
    ['a level', 2, (api) => api.setValue(2, '0-38-level', 50)],
    ['a lock', 3, (api) => api.setValue(3, '0-98-mode', 0)],
    ['a parameter', 2, (api) => api.setParameter(2, 2, 1)],
    ['an association', 2, (api) => api.addAssociation(2, 2, 4)],
    ['an action', 2, (api) => api.invoke(2, 0, 0x26, 'turnOn')],
    ['a raw command', 4, (api) => api.sendRaw(4, '25 01 ff')],
  ])('%s', async (_, nodeId, change) => {
    const app = await interviewedHouse(house());
    await app.clock.run(MINUTE);
    const batches = slowJournal(app, () => sleep(app.clock, SECOND));
    const done = change(app.raw);
    await app.clock.until(() => batches.length > 0);
    await app.clock.run(0.9 * SECOND);
    expect(app.house.device(nodeId).writes).toEqual([]);
    expect(batches).toEqual([
      { nodes: [], removedNodeIds: [], events: [], samples: [], journal: [expect.anything()], awaited: true },
    ]);

    await app.clock.until(() => app.house.device(nodeId).writes.length > 0);
    expect(await app.store.journal(app.session.network.info.homeId)).toMatchObject([
      { nodeId, outcome: 'unconfirmed' },
    ]);
    await app.clock.until(done);
  });
});

describe('where storage refuses the entry', () => {
  test.each(['rule', 'calendar', 'mqtt', 'master'])('a change by %s is not sent', async (actor) => {
    const app = await interviewedHouse([wallSwitch(2)]);
    const save = vi.spyOn(app.store, 'save').mockRejectedValue(new Error('The disk is full'));
    await expect(submit(app, switchOn, { actor })).rejects.toMatchObject({ code: 'storage' });
    expect(app.house.device(2).writes).toEqual([]);
    expect(app.session.publisher.live.storageError).toMatch(/disk is full/);

    save.mockRestore();
    await app.clock.run(MINUTE);
    const entries = await app.store.journal(app.session.network.info.homeId);
    expect(entries).toMatchObject([{ by: actor, outcome: 'failed', undo: undefined }]);
  });

  test("or never answers, a person's change goes ahead, and they are told", async () => {
    const app = await interviewedHouse([wallSwitch(2)]);
    await app.clock.run(MINUTE);
    slowJournal(app, () => new Promise(() => {}));
    void app.raw.setValue(2, '0-37-on', true);
    await app.clock.run(3 * SECOND);
    expect(app.house.device(2).state.on).toBe(true);
    expect(app.session.publisher.live.storageError).toMatch(/not answering/);
  });
});

test('an entry names who asked, through the queue, a reload and the network file', async () => {
  let app = await interviewedHouse([wallSwitch(2), sleepingSensor(3)]);
  const sleeper = app.house.device(3);
  await wakeOnce(sleeper, app.clock);
  await submit(app, switchOn, RULE);
  await submit(app, { kind: 'setWakeUp', nodeId: 3, input: { interval: 7200 } }, RULE);
  const named = { by: 'rule', byName: 'Night light' };

  const elsewhere = startApp({ clock: app.clock });
  await elsewhere.api.importFile(await app.api.exportNetwork(), { trusted: true });
  expect(await elsewhere.api.journal()).toMatchObject([named]);
  expect(elsewhere.node(3).queue).toMatchObject([named]);

  app = await app.reload();
  await app.api.connect();
  await wakeOnce(sleeper, app.clock);
  expect(await app.api.journal()).toMatchObject([
    { ...named, nodeId: 3, outcome: 'confirmed' },
    { ...named, nodeId: 2, outcome: 'confirmed' },
  ]);
});
