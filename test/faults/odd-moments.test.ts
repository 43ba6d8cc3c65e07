/** Things that happen at the same time, and devices that are old or half broken. */
import { expect, test } from 'vitest';
import { group, lifeline, lock, plug, relay, sleepingSensor, wallSwitch } from '../../src/lib/zwave/simulator/builders';
import { binarySwitch } from '../../src/lib/zwave/command-classes/binary-switch';
import { supervision, SupervisionStatus } from '../../src/lib/zwave/command-classes/supervision';
import { version } from '../../src/lib/zwave/command-classes/version';
import { Priority } from '../../src/lib/zwave/network/radio/scheduler';
import { HOUR, MINUTE, SECOND, sleep } from '../../src/lib/core/clock';
import { setRadio, TxOption } from '../../src/lib/zwave/serial-api/functions';
import { describeFrame } from '../../src/lib/zwave/serial-api/describe';
import { interviewedHouse, simulated, timesReceived, wakeOnce } from '../support/simulated';

test('a Supervision Report in the clear does not confirm a command to a secure switch', async () => {
  const { api, house, node } = await interviewedHouse([wallSwitch(2, { security: 'S2_Authenticated' })]);
  const device = house.device(2);
  // As most devices have it: Supervision only in the node information, and not in the list of secure classes.
  delete node(2).endpoints[0].classes[0x6c].secure;
  const forge = (sessionId) =>
    supervision.commands.Report({
      moreUpdates: false,
      wakeUpRequest: false,
      sessionId,
      status: SupervisionStatus.Success,
      duration: 0,
    });
  device.faults.ignores = [[0x25, 0x01]];
  device.security.answer = ({ supervisionSession }) => {
    if (supervisionSession === undefined) return undefined;
    void device.send(forge(supervisionSession), { security: 'none' });
    return [];
  };
  await expect(api.setValue(2, '0-37-on', true)).rejects.toThrow('reports Off');
  expect(node(2).values['0-37-on'].value).toBe(false);
});

test('a node that is heard while its first ping is lost is still interviewed', async () => {
  const app = simulated([plug(2)]);
  app.house.stick.faults.stuckOnNodeMs = { 2: 2 * SECOND };
  await app.api.connect();
  await app.clock.run(SECOND);
  delete app.house.stick.faults.stuckOnNodeMs;
  await app.clock.until(app.house.device(2).report(0x25));
  await app.clock.run(MINUTE);
  expect(app.node(2).stage).toBe('complete');
});

test("a sleeper that wakes during its twin's interview does not wait for that twin's answer", async () => {
  const app = simulated([2, 3].map((id) => sleepingSensor(id, { wakeUp: { interval: 0 } })));
  const [powered, waking] = [2, 3].map((id) => app.house.device(id));
  powered.faults.ignores = [[0x86, 0x13]];
  powered.sleep.listen();
  await app.api.connect();
  await app.clock.until(() => timesReceived(powered, 0x86, 0x13) > 0);
  waking.wake();
  await app.clock.run(2 * MINUTE);
  expect(app.node(3)).toMatchObject({ stage: 'complete', status: 'asleep' });
  expect(app.session.driver.interviewer.busy).toBe(false);
});

test("a workflow can stop an interview that waits for a twin's question, which that workflow holds back", async () => {
  const app = simulated([2, 3].map((id) => wallSwitch(id)));
  await app.api.connect();
  const { driver } = app.session;
  await app.clock.until(() => [2, 3].every((id) => timesReceived(app.house.device(id), 0x86, 0x11) > 0));
  const stopBoth = async () => {
    await sleep(app.clock, SECOND);
    for (const id of [3, 2]) await driver.interviewer.without(app.node(id), () => {});
    return 'stopped';
  };
  expect(await app.clock.until(driver.exclusive('a workflow', stopBoth), MINUTE)).toBe('stopped');
});

test("a root report makes us ask the endpoints even while another class's question is open", async () => {
  const { clock, house, node, session } = await interviewedHouse([relay(2)]);
  const device = house.device(2);
  device.faults.ignores = [[0x86]];
  void session.driver.messenger.ask(node(2), version.commands.Get(), { priority: Priority.Complete });
  device.endpoint(2).state.on = true;
  await clock.until(device.send(binarySwitch.commands.Report({ currentValue: 255 })));
  await clock.run(5 * SECOND);
  expect(node(2).values['2-37-on'].value).toBe(true);
});

test('a device with Multi Instance and no Version class is addressed in version 1', async () => {
  const { api, house } = await interviewedHouse([relay(2, { classes: { 0x60: 1, 0x86: 0, 0x8e: 0 } })]);
  expect(await api.setValue(2, '2-37-on', true)).toEqual({ state: 'confirmed' });
  expect(house.device(2).writes).toMatchObject([{ endpoint: 2, multiInstance: true }]);
});

test('a lock that names itself in the clear shows that its S0 key is gone, and is then left alone', async () => {
  const app = await interviewedHouse([lock(2, { security: 'S0_Legacy' })]);
  await app.api.disconnect();
  await app.clock.until(app.session.setKeys({ S0_Legacy: undefined }, app.session.network.info.homeId));
  await app.api.connect();
  await app.clock.run(10 * MINUTE);
  expect(app.node(2).keyProblem).toEqual({ kind: 'missing', classes: ['S0_Legacy'] });
  expect(timesReceived(app.house.device(2), 0x72, 0x04)).toBe(2);
});

test('a lock that gives no nonces is not woken every minute', async () => {
  const app = await interviewedHouse([lock(2, { security: 'S0_Legacy' })]);
  await app.api.disconnect();
  app.house.device(2).interceptors.add((_, bytes) => bytes[0] === 0x98);
  await app.api.connect();
  await app.clock.run(HOUR);
  expect(timesReceived(app.house.device(2), 0x72, 0x04)).toBeLessThan(15);
});

test('a nonce and a Supervision Report go back without explorer frames', async () => {
  const { clock, house, session } = await interviewedHouse([wallSwitch(2, { security: 'S0_Legacy' })]);
  const { stick } = session.driver;
  const sent = [];
  stick.events.on(
    'frame',
    ({ from, bytes }) => from === 'host' && sent.push(describeFrame(bytes, from, stick.nodeIdBits)),
  );
  await clock.until(
    house.device(2).send(binarySwitch.commands.Report({ currentValue: 255 }), { supervisionSession: 1 }),
  );
  await clock.run(SECOND);
  const options = sent.filter(({ command }) => command).map(({ fields }) => fields.txOptions);
  // Our nonce, the request for the node's, and the report.
  expect(options).toEqual(Array(3).fill(TxOption.ack | TxOption.autoRoute));
});

const membersShown = ({ node }) => node(2).endpoints[0].groups[2].members;

test('a member that Supervision confirms is shown even where the read-back is lost', async () => {
  const app = await interviewedHouse([wallSwitch(2), plug(3)]);
  const device = app.house.device(2);
  device.events.on('received', () => void (device.writes.length && (device.faults.ignores = [[0x85, 0x02]])));
  expect(await app.api.addAssociation(2, 2, 3)).toEqual({ state: 'confirmed' });
  expect(membersShown(app)).toEqual([{ nodeId: 3 }]);
});

test("a sleeper's interview does not bring back an answer from before a change", async () => {
  const groups = [lifeline(1), group('Lights'), group('Siren')];
  const app = await interviewedHouse([sleepingSensor(2, { groups, wakeUp: { interval: 0 } }), plug(3)]);
  const device = app.house.device(2);
  const dozeAtThirdGroup = (_, bytes) => {
    if (bytes.join() !== [0x85, 0x02, 3].join()) return false;
    device.sleep.awake = false;
    return device.interceptors.delete(dozeAtThirdGroup);
  };
  device.interceptors.add(dozeAtThirdGroup);
  await wakeOnce(device, app.clock);
  await app.clock.run(MINUTE);
  expect([app.node(2).stage, await app.api.addAssociation(2, 2, 3)]).toEqual(['usable', { state: 'queued' }]);
  await wakeOnce(device, app.clock);
  expect([app.node(2).stage, membersShown(app)]).toEqual(['complete', [{ nodeId: 3 }]]);
});

test("the neighbours that follow a sleeper's heal are not read in the midst of a workflow", async () => {
  const app = await interviewedHouse([sleepingSensor(2, { wakeUp: { interval: 0 } })]);
  await app.api.heal();
  await wakeOnce(app.house.device(2), app.clock);
  const radioSwitches = () => app.house.stick.received.filter(({ name }) => name === setRadio.name).length;
  const before = radioSwitches();
  const during = app.session.driver.exclusive('a key exchange', () => sleep(app.clock, 2 * MINUTE).then(radioSwitches));
  expect(await app.clock.until(during)).toBe(before);
  await app.clock.run(SECOND);
  expect(radioSwitches()).toBe(before + 2);
});

test('a device that got in although the stick restarted is in the journal', async () => {
  const { api, clock, house, session } = await interviewedHouse([plug(2)]);
  await api.startInclusion();
  house.add(wallSwitch(3));
  house.stick.restart();
  await clock.until(() => !session.publisher.live.inclusion);
  expect(await api.journal()).toMatchObject([
    { nodeId: 3, outcome: 'unconfirmed' },
    { what: 'Add a device', outcome: 'unconfirmed' },
  ]);
});

test('a parameter that Supervision confirms is shown even where the read-back is lost', async () => {
  const { api, house, node } = await interviewedHouse([wallSwitch(2)]);
  const device = house.device(2);
  device.events.on('received', () => void (device.writes.length && (device.faults.ignores = [[0x70, 0x05]])));
  expect(await api.setParameter(2, 1, 3, { size: 1 })).toEqual({ state: 'confirmed' });
  expect(node(2).endpoints[0].parameters[1].raw).toBe(3);
});

test.each(['S0_Legacy', 'S2_Authenticated'])(
  'a %s key that was blamed for a bad moment is tried again',
  async (security) => {
    const app = simulated([wallSwitch(2, { security })]);
    const { interceptors } = app.house.device(2);
    interceptors.add((_, bytes) => [0x98, 0x9f].includes(bytes[0]) && bytes.length > 10);
    await app.api.connect({ keys: app.house.keys });
    await app.interviewed();
    expect(app.node(2).keyProblem).toBeDefined();
    interceptors.clear();
    await app.clock.run(MINUTE);
    expect([app.node(2).security, app.node(2).keyProblem, app.node(2).stage]).toEqual([
      security,
      undefined,
      'complete',
    ]);
  },
);

test("a sleeper's change that meets a storm of CAN waits for the next wake-up", async () => {
  const { api, clock, house } = await interviewedHouse([sleepingSensor(2, { wakeUp: { interval: 0 } })]);
  const device = house.device(2);
  await wakeOnce(device, clock);
  await api.setParameter(2, 1, 9, { size: 1 });
  house.stick.faults.collisions = { count: 8 };
  await wakeOnce(device, clock);
  await wakeOnce(device, clock);
  expect(device.root.parameters[1].value).toBe(9);
});

test('the radio is switched on again where the first call to do so is lost', async () => {
  const { raw, clock, house } = await interviewedHouse([plug(2)]);
  const reading = raw.readNeighbours().catch((error) => error.name);
  house.stick.faults.collisions = { count: 0 };
  house.stick.received.push = (request) => {
    // Turned away from the first table on, so that switching back fails too.
    if (!house.stick.radioOn) house.stick.faults.collisions.count ||= 8;
    return Array.prototype.push.call(house.stick.received, request);
  };
  expect(await clock.until(reading)).toBe('stick-refused');
  delete house.stick.received.push;
  expect(house.stick.radioOn).toBe(false);
  await clock.run(30_000);
  expect(house.stick.radioOn).toBe(true);
});
