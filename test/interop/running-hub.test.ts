/** Against @zwave-js/server's own handlers and Z-Wave JS's driver, with the WebSocket left out for virtual time's sake. */
import { EventEmitter } from 'node:events';
import { describe, expect, it, onTestFinished } from 'vitest';
import { BinarySwitchCCReport, NotificationCCReport } from 'zwave-js';
import { ClientsController } from '../../node_modules/@zwave-js/server/dist-esm/lib/server.js';
import { sleep, systemClock as clock } from '../../src/lib/core/clock';
import { WaveportError } from '../../src/lib/core/errors';
import { openStream } from '../../src/lib/ports/wire';
import { houseOf, MockStick } from '../mock';
import { QUIET, startHubDriver } from '../mock/hub';
import { startApp } from '../support/app';
import { eventually, useVirtualTimers } from '../support/virtual-timers';

useVirtualTimers();

const address = 'ws://hub.test:3000';

async function runningHub(ids = [2, 11]) {
  const house = houseOf(ids);
  const mock = await MockStick.start(house, { hopMs: 1 });
  const { driver, stop } = await startHubDriver(mock, house);
  const server = new ClientsController(driver, QUIET);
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
  let stopped;
  const stopHub = () => (stopped ??= (server.disconnect(), stop()));
  onTestFinished(async () => {
    await app.api.disconnect();
    await stopHub();
    mock.stop();
  });
  await sleep(clock, 10_000);
  const valueOf = (id, classId) => Object.values(app.node(id).values).find(({ commandClass }) => commandClass === classId);
  const flip = (currentValue) => mock.device(2).report(new BinarySwitchCCReport({ nodeId: 1, currentValue }));
  return { ...app, hub, house, mock, driver, stopHub, valueOf, flip, live: app.session.publisher.live };
}

describe('a running hub', () => {
  it('is read with no radio traffic, as our own interview then finds it', async () => {
    const app = await runningHub([2, 11, 31]);
    const [frames, writes] = [app.mock.received.length, app.mock.changes.length];
    await app.api.readHub(address);
    await sleep(clock, 120_000);
    expect([app.mock.received.length, app.mock.changes.length]).toEqual([frames, writes]);
    expect(app.live.hub).toMatchObject({ state: 'connected', schema: 52, homeId: app.house.homeId });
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
    await app.stopHub();
    await app.api.forgetNetwork(app.house.homeId);
    await app.api.connect({ keys: app.house.keys });
    await app.interviewed();
    expect(fromHub).toEqual(outline());
  });

  it('is followed: values, statistics, events, deaths and removals', async () => {
    const app = await runningHub();
    await app.api.readHub(address);
    const { received } = app.node(2).statistics;
    await app.flip(true);
    await eventually(() => expect([app.valueOf(2, 0x25).value, app.node(2).statistics.received]).toEqual([true, received + 1]));

    const events = [];
    app.session.network.events.on('event', (event) => events.push(event));
    await app.mock.device(2).report(new NotificationCCReport({ nodeId: 1, notificationType: 6, notificationEvent: 1 }));
    await eventually(() => expect(JSON.stringify(events)).toMatch(/manual lock/i));

    app.mock.device(11).dead = true;
    await app.driver.controller.nodes.get(11).ping();
    await eventually(() => expect(app.node(11).status).toBe('dead'));
    await app.driver.controller.removeFailedNode(11);
    await eventually(() => expect(app.session.network.info.stick.nodeIds).toEqual([1, 2]));
  });

  it('gives a check-up that only pings, and finds a dead node, a chatty one and a missing lifeline', async () => {
    const app = await runningHub([2, 3, 11]);
    await app.api.readHub(address);
    await app.driver.controller.removeAssociations({ nodeId: 3 }, 1, app.driver.controller.getAssociations({ nodeId: 3 }).get(1));
    app.mock.device(11).dead = true;
    const chatter = setInterval(() => app.flip(true), 2000);
    const frames = app.mock.received.length;
    const { findings, gaps } = await app.api.checkUp().finally(() => clearInterval(chatter));
    expect(findings.map(({ kind, nodeIds }) => `${kind} ${nodeIds}`)).toEqual(
      expect.arrayContaining(['dead-node 11', 'chatty-node 2', 'missing-lifeline 3']),
    );
    expect(findings.filter(({ nodeIds }) => nodeIds.length > 0)).toHaveLength(3);
    expect(gaps.map(({ text }) => text).join()).toContain('through the hub');
    expect(new Set(app.mock.received.slice(frames).map(({ cc }) => cc.ccId))).toEqual(new Set([0]));
  });

  it('is regained after a hang-up and after silence, with what changed meanwhile and the name given here', async () => {
    const app = await runningHub();
    await app.api.readHub(address);
    await app.api.rename(2, { name: 'Porch' });
    app.hub.down = true;
    app.hub.socket.close();
    await app.flip(true);
    await eventually(() => expect(app.live.hub).toMatchObject({ state: 'lost', error: 'It is down.' }));
    await expect(app.api.checkUp()).rejects.toThrow('not answering');
    app.hub.down = false;
    await eventually(() => expect(app.live.hub.state).toBe('connected'));
    expect([app.valueOf(2, 0x25).value, app.node(2).name]).toEqual([true, 'Porch']);

    app.hub.silent = true;
    await sleep(clock, 30_500);
    expect(app.live.hub.state).toBe('lost');
    app.hub.silent = false;
    app.hub.edit = (message) => JSON.parse(JSON.stringify(message).replaceAll(app.house.homeId, 7));
    await eventually(() => expect(app.live.hub.error).toContain('another network'));
    await app.api.disconnect();
    const asked = app.hub.asked.length;
    await sleep(clock, 60_000);
    expect([app.live.hub, app.hub.asked.length]).toEqual([undefined, asked]);
  });

  it('agrees on the newest schema that both know, and reads the same from each', async () => {
    const app = await runningHub();
    const speak = (minSchemaVersion, maxSchemaVersion) => {
      app.hub.edit = (message) => (message.type === 'version' ? { ...message, minSchemaVersion, maxSchemaVersion } : message);
      return app.api.readHub(address);
    };
    await speak(0, 99);
    expect(app.live.hub.schema).toBe(52);
    const newest = await app.api.snapshot();
    for (const schema of [7, 14, 15, 21, 31, 35, 44]) {
      await app.api.forgetNetwork(app.house.homeId);
      await speak(0, schema);
      expect(app.hub.asked.findLast(({ command }) => command === 'set_api_schema').schemaVersion).toBe(schema);
      expect(await app.api.snapshot(), `schema ${schema}`).toEqual(newest);
    }
    await expect(speak(0, 6)).rejects.toThrow('Update the hub');
    await expect(speak(53, 60)).rejects.toThrow('Update Waveport');
    expect(app.live.hub).toMatchObject({ state: 'connected', schema: 44 });
  });

  it('costs only its own node where a state is malformed, and names what is no server', async () => {
    const app = await runningHub();
    app.hub.edit = (message) => (message.result?.state?.nodes.unshift({ nodeId: 'x' }, null), message);
    await app.api.readHub(address);
    expect([...app.session.network.nodes.keys()].sort()).toEqual([1, 11, 2]);
    expect(app.live.fault.message).toContain('no nodeId');
    app.hub.edit = () => ({ type: 'auth_required' });
    await expect(app.api.readHub(address)).rejects.toThrow('is Home Assistant itself');
    app.hub.edit = () => 'hello';
    await expect(app.api.readHub(address)).rejects.toThrow('does not answer like a Z-Wave JS server');
  });
});
