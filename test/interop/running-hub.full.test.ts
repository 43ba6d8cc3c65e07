/** Against @zwave-js/server's own handlers and Z-Wave JS's driver, with the WebSocket left out for virtual time's sake. */
import { EventEmitter } from 'node:events';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { BinarySwitchCCReport, NotificationCCReport } from 'zwave-js';
import { ClientsController } from '../../node_modules/@zwave-js/server/dist-esm/lib/server.js';
import { createWaveportApi } from '../../src/lib/api';
import { sleep, systemClock as clock } from '../../src/lib/core/clock';
import { WaveportError } from '../../src/lib/core/errors';
import { openStream } from '../../src/lib/ports/wire';
import { houseOf, MockStick } from '../mock';
import { QUIET, startHubDriver } from '../mock/hub';
import { startApp } from '../support/app';
import { eventually, useVirtualTimers } from '../support/virtual-timers';

useVirtualTimers();

const address = 'ws://hub.test:3000';

const house = houseOf([2, 3, 11, 31]);
let mock, driver, server, stopHub;

// One hub serves all tests, because its start takes seconds. The last two take its network apart.
beforeAll(async () => {
  // Z-Wave JS times its transmissions with this.
  vi.spyOn(process, 'hrtime').mockImplementation(() => [0, (Date.now() % 1e8) * 1e6]);
  mock = await MockStick.start(house, { hopMs: 0 });
  const peer = await startHubDriver(mock, house);
  driver = peer.driver;
  server = new ClientsController(driver, QUIET);
  let stopped;
  stopHub = () => (stopped ??= (server.disconnect(), peer.stop()));
  await sleep(clock, 10_000);
});

afterAll(async () => {
  await stopHub();
  mock.stop();
});

function runningHub() {
  const hub = { asked: [], silent: false, down: false, edit: (message) => message, socket: undefined };

  async function dial(receiver) {
    if (hub.down) throw new WaveportError('unreachable', 'It is down.');
    const socket = (hub.socket = Object.assign(new EventEmitter(), {
      OPEN: 1,
      readyState: 1,
      send: (text) => hub.silent || receiver.data(Buffer.from(JSON.stringify(hub.edit(JSON.parse(text))))),
      close() {
        socket.readyState = 3;
        receiver.lost(new WaveportError('unreachable', 'It closed the connection.'));
      },
    }));
    server.addSocket(socket);
    async function write(bytes) {
      hub.asked.push(JSON.parse(Buffer.from(bytes)));
      socket.emit('message', Buffer.from(bytes));
    }
    return { write, close: async () => socket.close() };
  }

  const network = { port: () => ({ address, open: () => openStream(address, dial) }) };
  const app = startApp({ clock, network, open: () => mock.open() });
  onTestFinished(() => app.api.disconnect());
  const valueOf = (id, classId) =>
    Object.values(app.node(id).values).find(({ commandClass }) => commandClass === classId);
  const flip = (currentValue) => mock.device(2).report(new BinarySwitchCCReport({ nodeId: 1, currentValue }));
  return { ...app, hub, valueOf, flip, live: app.session.publisher.live };
}

describe('a running hub', () => {
  it('is regained after a hang-up and after silence, with what changed meanwhile and the name given here', async () => {
    const app = runningHub();
    await app.api.readHub(address);
    await app.api.rename(2, { name: 'Porch' });
    const online = async () => [
      ...new Set((await createWaveportApi(app.session).devices()).map((device) => device.online)),
    ];
    expect(await online()).toEqual([true]);
    app.hub.down = true;
    app.hub.socket.close();
    await app.flip(true);
    await eventually(() => expect(app.live.hub).toMatchObject({ state: 'lost', error: 'It is down.' }));
    await expect(app.api.checkUp()).rejects.toThrow('not answering');
    expect(await online()).toEqual([false]);
    app.hub.down = false;
    await eventually(() => expect(app.live.hub.state).toBe('connected'));
    expect([app.valueOf(2, 0x25).value, app.node(2).name]).toEqual([true, 'Porch']);

    app.hub.silent = true;
    await sleep(clock, 30_500);
    expect(app.live.hub.state).toBe('lost');
    app.hub.silent = false;
    app.hub.edit = (message) => JSON.parse(JSON.stringify(message).replaceAll(house.homeId, 7));
    await eventually(() => expect(app.live.hub.error).toContain('another network'));
    await app.api.disconnect();
    const asked = app.hub.asked.length;
    await sleep(clock, 60_000);
    expect([app.live.hub, app.hub.asked.length]).toEqual([undefined, asked]);
  });

  it('agrees on the newest schema that both know, and reads the same from each', async () => {
    const app = runningHub();
    const speak = (minSchemaVersion, maxSchemaVersion) => {
      app.hub.edit = (message) =>
        message.type === 'version' ? { ...message, minSchemaVersion, maxSchemaVersion } : message;
      return app.api.readHub(address);
    };
    await speak(0, 99);
    expect(app.live.hub.schema).toBe(52);
    const newest = await app.api.snapshot();
    for (const schema of [10, 14, 15, 21, 31, 35, 44]) {
      await app.api.forgetNetwork(house.homeId);
      await speak(0, schema);
      expect(app.hub.asked.findLast(({ command }) => command === 'set_api_schema').schemaVersion).toBe(schema);
      expect(await app.api.snapshot(), `schema ${schema}`).toEqual(newest);
    }
    await expect(speak(0, 6)).rejects.toThrow('Update the hub');
    await expect(speak(53, 60)).rejects.toThrow('Update Waveport');
    expect(app.live.hub).toMatchObject({ state: 'connected', schema: 44 });
  });

  it('costs only its own node where a state is malformed, and names what is no server', async () => {
    const app = runningHub();
    app.hub.edit = (message) => (message.result?.state?.nodes.unshift({ nodeId: 'x' }, null), message);
    await app.api.readHub(address);
    expect(new Set(app.session.network.nodes.keys())).toEqual(new Set([1, 2, 3, 11, 31]));
    expect(app.live.fault.message).toContain('no nodeId');
    app.hub.edit = () => ({ type: 'auth_required' });
    await expect(app.api.readHub(address)).rejects.toThrow('is Home Assistant itself');
    app.hub.edit = () => 'hello';
    await expect(app.api.readHub(address)).rejects.toThrow('does not answer like a Z-Wave JS server');
  });

  it('gives a check-up that only pings, and finds a dead node, a chatty one and a missing lifeline', async () => {
    const app = runningHub();
    await app.api.readHub(address);
    await driver.controller.removeAssociations(
      { nodeId: 3 },
      1,
      driver.controller.getAssociations({ nodeId: 3 }).get(1),
    );
    mock.device(11).dead = true;
    onTestFinished(async () => {
      mock.device(11).dead = false;
      await driver.controller.nodes.get(11).ping();
    });
    const chatter = setInterval(() => app.flip(true), 2000);
    const frames = mock.received.length;
    const { findings, gaps } = await app.api.checkUp().finally(() => clearInterval(chatter));
    const ofNodes = findings
      .filter(({ nodeIds }) => nodeIds.length > 0)
      .map(({ kind, nodeIds }) => `${kind} ${nodeIds}`);
    expect(ofNodes.sort(), JSON.stringify(findings)).toEqual(['chatty-node 2', 'dead-node 11', 'missing-lifeline 3']);
    expect(gaps.map(({ text }) => text).join()).toContain('through the hub');
    expect(new Set(mock.received.slice(frames).map(({ cc }) => cc.ccId))).toEqual(new Set([0]));
  });

  it('is followed: values, statistics, events, deaths and removals', async () => {
    const app = runningHub();
    await app.api.readHub(address);
    const { received } = app.node(2).statistics;
    await app.flip(false);
    await eventually(() =>
      expect([app.valueOf(2, 0x25).value, app.node(2).statistics.received]).toEqual([false, received + 1]),
    );

    const events = [];
    app.session.network.events.on('event', (event) => events.push(event));
    await mock.device(2).report(new NotificationCCReport({ nodeId: 1, notificationType: 6, notificationEvent: 1 }));
    await eventually(() => expect(JSON.stringify(events)).toContain('Locked by hand'));

    mock.device(11).dead = true;
    await driver.controller.nodes.get(11).ping();
    await eventually(() => expect(app.node(11).status).toBe('dead'));
    await driver.controller.removeFailedNode(11);
    await eventually(() => expect(app.session.network.info.stick.nodeIds).toEqual([1, 2, 3, 31]));
  });

  it('is read with no radio traffic, as our own interview then finds it', async () => {
    const app = runningHub();
    const [frames, writes] = [mock.received.length, mock.changes.length];
    await app.api.readHub(address);
    await sleep(clock, 120_000);
    expect([mock.received.length, mock.changes.length]).toEqual([frames, writes]);
    expect(app.live.hub).toMatchObject({ state: 'connected', schema: 52, homeId: house.homeId });
    expect(app.live.fault).toBeUndefined();
    expect(app.node(2).neighbours.nodeIds).toContain(1);
    await expect(app.api.setValue(2, app.valueOf(2, 0x25).id, true)).rejects.toThrow('only reads a running hub');

    const outline = () =>
      app.session.network.devices().map(({ id, product, firmware, security, endpoints }) => ({
        id,
        product,
        firmware,
        security,
        members: Object.values(endpoints[0].groups).map(({ members }) => members),
      }));
    const fromHub = outline();
    expect(fromHub[0].members[0]).toHaveLength(1);
    await stopHub();
    await app.api.forgetNetwork(house.homeId);
    await app.api.connect({ keys: house.keys });
    await app.interviewed();
    expect(outline()).toEqual(expect.arrayContaining(fromHub));
  });
});
