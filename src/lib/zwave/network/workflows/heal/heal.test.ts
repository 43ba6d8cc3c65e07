import { describe, expect, test } from 'vitest';
import { interviewedHouse } from '../../../../../../test/support/simulated';
import { group, lifeline, plug, sleepingSensor, wallSwitch } from '../../../simulator/builders';
import { HOUR, MINUTE } from '../../../../core/clock';
import { assignReturnRoute, deleteReturnRoute } from '../../../serial-api/functions';

const at = (x, y = 0) => ({ position: { x, y } });
/** Node 2 is three hops out, and controls node 3. */
const chain = () => [
  wallSwitch(2, { ...at(45), groups: [lifeline(1), group('Lights', 3)] }),
  plug(3, at(30)),
  plug(4, at(15)),
];
const states = (results) => Object.fromEntries(results.map(({ nodeId, state }) => [nodeId, state]));
const healed = async ({ api }) => (await api.journal()).filter(({ what }) => what.startsWith('Heal')).reverse();

test('heals outwards, gives routes to association targets, and says what changed', async () => {
  const app = await interviewedHouse([...chain(), plug(5, at(-5))]);
  app.house.radio.move(5, { x: 38, y: 5 });
  const assigned = [];
  const { mesh } = app.house;
  const assign = mesh.assignReturnRoutes.bind(mesh);
  mesh.assignReturnRoutes = (from, to) => (assigned.push(`${from}>${to}`), assign(from, to));

  const results = await app.api.heal();
  expect(states(results)).toEqual({ 2: 'healed', 3: 'healed', 4: 'healed', 5: 'healed' });
  expect((await healed(app)).map(({ nodeId }) => nodeId).filter((id) => id !== 5)).toEqual([4, 3, 2]);
  expect(results.find(({ nodeId }) => nodeId === 5)).toMatchObject({
    gainedNeighbours: [2, 3],
    lostNeighbours: [1, 4],
  });
  expect(assigned).toEqual(expect.arrayContaining(['2>1', '2>3']));
});

test('a dead node does not stall it, Long Range is skipped, and a sleeper is healed when it wakes', async () => {
  const app = await interviewedHouse([
    plug(2, { dead: true }),
    plug(3),
    sleepingSensor(4, { wakeUp: { interval: 0 } }),
    plug(256, { security: 'S2_Authenticated' }),
  ]);
  const started = app.clock.now();
  expect(states(await app.api.heal())).toEqual({ 2: 'failed', 3: 'healed', 4: 'queued', 256: 'skipped' });
  expect(app.clock.now() - started).toBeLessThan(MINUTE);
  app.house.device(4).wake();
  await app.clock.run(MINUTE);
  expect(await healed(app)).toMatchObject([{ nodeId: 3 }, { nodeId: 4, outcome: 'confirmed' }]);
  expect(app.node(4).queue).toEqual([]);
});

test('goes on where the stick loses a callback, and keeps its result where the last pings are jammed', async () => {
  const app = await interviewedHouse([plug(2), plug(3)]);
  const { faults } = app.house.stick;
  faults.lostCallbacks = 1;
  const heal = app.raw.heal();
  await app.clock.until(() => app.session.publisher.live.heal?.nodes.every(({ state }) => state === 'healed'));
  faults.jammed = Infinity;
  const results = await app.clock.until(heal);
  expect(states(results)).toEqual({ 2: 'healed', 3: 'healed' });
  expect(results[1].after).toBeUndefined();
});

test('a device keeps its routes where it never told its associations, and gets one to its wake-up target', async () => {
  const app = await interviewedHouse([
    wallSwitch(2, { groups: [lifeline(1), group('Lights', 3)], faults: { ignores: [[0x85, 0x02]] } }),
    plug(3),
    sleepingSensor(4, { wakeUp: { interval: 0, target: 3 } }),
  ]);
  const sleeper = app.house.device(4);
  const press = async () => {
    sleeper.sleep.listen();
    void sleeper.sendNodeInfo();
    await app.clock.run(MINUTE);
  };
  await press();
  await app.api.heal([2, 4]);
  await press();
  const calls = (what) => app.house.stick.received.filter(({ name }) => name === what.name).map(({ fields }) => fields);
  expect(calls(deleteReturnRoute)).toMatchObject([{ nodeId: 4 }]);
  expect(calls(assignReturnRoute)).toContainEqual(expect.objectContaining({ nodeId: 4, destinationNodeId: 3 }));
});

describe('groups that a hub may have changed', () => {
  const calls = ({ house }, what) =>
    house.stick.received.filter(({ name }) => name === what.name).map(({ fields }) => fields);
  const house = () =>
    interviewedHouse([wallSwitch(2, { groups: [lifeline(1), group('Lights', 3)] }), plug(3), plug(4)]);

  test('are read again, so that the routes lead to the present members', async () => {
    const app = await house();
    app.house.device(2).root.groups[1].members = [{ nodeId: 4 }];
    await app.api.heal([2]);
    const destinations = calls(app, assignReturnRoute).map(({ destinationNodeId }) => destinationNodeId);
    expect(destinations.filter((id) => id !== 1)).toEqual([4]);
    expect(calls(app, deleteReturnRoute)).toMatchObject([{ nodeId: 2 }]);
  });

  test('leave a device its routes where they can no longer be read', async () => {
    const app = await house();
    app.house.device(2).faults.ignores = [[0x85], [0x8e]];
    expect(states(await app.api.heal([2]))).toEqual({ 2: 'healed' });
    await app.api.setPriorityReturnRoute(2, 3, { repeaters: [], speedKbps: 100 });
    expect(await app.api.heal([2], { includePriorityRoutes: true })).toMatchObject([
      { state: 'failed', note: expect.stringContaining('keeps its routes') },
    ]);
    expect(calls(app, deleteReturnRoute)).toEqual([]);
    expect(app.node(2).priorityReturnRoutes).toHaveProperty('3');
  });
});

test('a cancel ends it after the node in hand, and a second heal is refused meanwhile', async () => {
  const app = await interviewedHouse(chain());
  const heal = app.raw.heal();
  heal.catch(() => {});
  await app.clock.until(() =>
    app.session.publisher.live.heal?.nodes.some(({ note }) => note === 'Looking for neighbours'),
  );
  await expect(app.api.heal([2])).rejects.toMatchObject({ name: 'busy' });
  await app.api.cancelJob('heal');
  await expect(heal).rejects.toMatchObject({ name: 'cancelled' });
  expect(states(app.session.publisher.live.heal.nodes)).toEqual({ 2: 'skipped', 3: 'skipped', 4: 'healed' });
  expect(app.house.stick.radioOn).toBe(true);
});

test('heals once a night, and only in master mode', async () => {
  const app = await interviewedHouse([plug(2)]);
  await app.api.setSettings({ healHour: new Date(app.clock.now()).getHours() });
  await app.clock.run(3 * MINUTE);
  expect(await healed(app)).toEqual([]);
  await app.api.setSettings({ mode: 'master' });
  await app.clock.run(HOUR / 4);
  expect(await healed(app)).toMatchObject([{ by: 'master', outcome: 'confirmed' }]);
});

describe('priority routes', () => {
  const square = () => [plug(2, at(10, 10)), plug(3, at(10)), plug(4, at(-20)), sleepingSensor(5)];
  const route = { repeaters: [3], speedKbps: 40 };

  test('are used, left alone by a heal, and undone', async () => {
    const { api } = await interviewedHouse(square());
    expect(await api.setPriorityRoute(2, route)).toEqual({ state: 'confirmed' });
    expect(await api.ping(2)).toMatchObject({ repeaters: [3], routeSpeedKbps: 40 });
    const [entry] = await api.journal();
    expect(states(await api.heal([2]))).toEqual({ 2: 'skipped' });
    await api.undo(entry.id);
    expect((await api.route(2))?.priority).not.toBe(true);
  });

  test('are checked against the neighbour tables, and against what can repeat', async () => {
    const { api } = await interviewedHouse(square());
    const far = { ...route, repeaters: [4] };
    await expect(api.setPriorityRoute(2, far)).rejects.toThrow('Node 4 and Node 2 are not neighbours');
    await expect(api.setPriorityRoute(2, { ...route, repeaters: [5] }, { force: true })).rejects.toThrow(
      'does not repeat',
    );
    await expect(api.setPriorityRoute(2, { ...route, repeaters: [2] })).rejects.toThrow('each node once');
    expect(await api.journal()).toEqual([]);
    expect(await api.setPriorityRoute(2, far, { force: true })).toEqual({ state: 'confirmed' });
  });

  test('a return route is used by the device, and only a heal that is told to removes it', async () => {
    const { api, house, node } = await interviewedHouse(square());
    const used = () => JSON.stringify(house.mesh.priority.get(2, 1));
    const before = used();
    await api.setPriorityReturnRoute(2, 1, route);
    expect(used()).not.toBe(before);
    expect(states(await api.heal([2]))).toEqual({ 2: 'skipped' });
    expect(node(2).priorityReturnRoutes).toEqual({ 1: route });
    await api.heal([2], { includePriorityRoutes: true });
    expect([node(2).priorityReturnRoutes, used()]).toEqual([undefined, before]);
  });

  test('clearing one return route keeps the others', async () => {
    const { api, node } = await interviewedHouse(square());
    await api.setPriorityReturnRoute(2, 1, route);
    await api.setPriorityReturnRoute(2, 3, { repeaters: [], speedKbps: 100 });
    await api.setPriorityReturnRoute(2, 3);
    expect(node(2).priorityReturnRoutes).toEqual({ 1: route });
  });
});

test("a sleeper's queued priority return route is not undone by a heal", async () => {
  const { api } = await interviewedHouse([plug(2), sleepingSensor(3)]);
  await api.setPriorityReturnRoute(3, 1, { repeaters: [2], speedKbps: 40 }, { force: true });
  expect(await api.heal([3])).toMatchObject([{ state: 'skipped' }]);
});

test('the radio is not switched off for the tables in the middle of another workflow', async () => {
  const { api } = await interviewedHouse([plug(2)]);
  await api.startInclusion();
  await expect(api.readNeighbours()).rejects.toThrow(/busy/);
});
