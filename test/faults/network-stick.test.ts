import { describe, expect, it } from 'vitest';
import { dimmer, houseOf, lock, plug, wallSwitch } from '../../src/lib/zwave/simulator/builders';
import { House } from '../../src/lib/zwave/simulator/house';
import { startApp } from '../support/app';
import { timesReceived } from '../support/simulated';
import { VirtualClock } from '../support/virtual-clock';
import { VirtualNetwork } from '../support/virtual-network';

const address = 'tcp://stick.test:3333';
const [SOFT_RESET, BINARY_SWITCH, SET] = [0x08, 0x25, 1];

function remote(devices = [wallSwitch(2)], more = {}) {
  const clock = new VirtualClock();
  const house = new House(houseOf(devices, more), clock, 1);
  const network = new VirtualNetwork(clock, () => house.connect());
  const app = startApp({ clock, network });
  const sent = [];
  app.session.events.on('stick', ({ events }) =>
    events.on('frame', ({ from, bytes }) => from === 'host' && sent.push(bytes[3])),
  );
  async function connect() {
    await app.api.connect({ address, keys: house.keys });
    await app.interviewed();
  }
  const switchId = () =>
    Object.values(app.node(2).values).find(({ commandClass }) => commandClass === BINARY_SWITCH).id;
  return { ...app, house, network, sent, connect, switchId, connection: () => app.session.publisher.live.connection };
}

describe('a stick on the network', () => {
  it('interviews secure devices over a slow network, and blames none of it on the radio', async () => {
    const devices = [
      wallSwitch(2),
      dimmer(3),
      plug(4, { security: 'S0_Legacy' }),
      lock(5, { security: 'S2_AccessControl' }),
    ];
    const outcome = async (delayMs) => {
      const app = remote(devices, { stick: { series: 500, transmitReports: false } });
      app.network.delayMs = delayMs;
      await app.connect();
      const nodes = app.session.network.devices();
      expect(
        nodes.map(({ stage, interview, statistics }) => [stage, interview.missing, statistics.unanswered]),
      ).toEqual(nodes.map(() => ['complete', [], 0]));
      const ping = await app.api.ping(2);
      expect(ping.txTimeMs).toBeUndefined();
      const { findings } = await app.api.checkUp();
      return {
        findings: findings.map(({ title }) => title),
        pingMs: ping.roundTripMs,
        averageMs: app.node(2).statistics.roundTripMs,
      };
    };
    const [near, far] = [await outcome(1), await outcome(200)];
    expect(far.findings).toEqual(near.findings);
    expect(far.pingMs).toBeLessThanOrEqual(near.pingMs);
    expect(far.averageMs).toBeLessThan(near.averageMs + 20);
  });

  it('sends a command once through an outage of five seconds', async () => {
    const app = remote();
    await app.connect();
    app.network.goDown();
    app.clock.after(5000, () => app.network.comeBack());
    expect(await app.api.setValue(2, app.switchId(), true)).toMatchObject({ state: 'confirmed' });
    expect(app.session.driver.stick.counters).toMatchObject({ retransmissions: 0, ackTimeouts: 0 });
    expect(app.network.opened).toHaveLength(1);
  });

  it("does not take an answer that the network holds up for the device's silence", async () => {
    const app = remote();
    await app.connect();
    const stop = app.session.driver.events.on('transmitted', () => {
      stop();
      app.network.goDown();
      app.clock.after(4000, () => app.network.comeBack());
    });
    await app.api.refresh(2);
    expect(app.node(2).statistics.unanswered).toBe(0);
  });

  it('notices a dead connection while idle, and comes back with no reset and no device blamed', async () => {
    const app = remote();
    await app.connect();
    await app.clock.run(120_000);
    expect(app.connection()).toMatchObject({ state: 'connected', address });
    app.network.goDown();
    await app.clock.until(() => app.connection().state === 'lost', 25_000);
    expect(app.connection().error.code).toBe('unreachable');
    await app.clock.run(300_000);
    app.network.comeBack();
    await app.clock.until(() => app.connection().state === 'connected', 7000);
    expect(app.sent).not.toContain(SOFT_RESET);
    expect(await app.api.setValue(2, app.switchId(), true)).toMatchObject({ state: 'confirmed' });
  });

  it('never delivers a command later that was given up in an outage', async () => {
    const app = remote();
    await app.connect();
    const received = () =>
      timesReceived(app.house.device(2), BINARY_SWITCH, SET) + timesReceived(app.house.device(2), 0x6c);
    app.network.goDown();
    await expect(app.api.setValue(2, app.switchId(), true)).rejects.toThrow();
    expect(app.node(2).status).toBe('online');
    app.network.comeBack();
    await app.clock.until(() => app.connection().state === 'connected');
    await app.clock.run(10_000);
    expect(received()).toBe(0);
    await app.api.setValue(2, app.switchId(), true);
    expect(received()).toBeGreaterThan(0);
  });

  it('keeps the key to itself, contacts nothing after a reload, and forgets both with the network', async () => {
    const first = remote();
    await first.api.connect({ address: 'esphome://stick.test?key=secret' });
    const app = await first.reload();
    await app.clock.run(60_000);
    expect(first.network.opened).toHaveLength(1);
    const [known] = await app.api.addresses();
    expect(known).toEqual({ type: 'stick', address: 'esphome://stick.test:6053', homeId: expect.any(Number) });
    await app.api.connect({ address: known.address });
    expect(first.network.opened[1]).toBe('esphome://stick.test:6053?key=secret');
    expect(JSON.stringify(app.session.publisher.live)).not.toContain('secret');
    await app.api.forgetNetwork(known.homeId);
    expect(app.session.publisher.live.addresses).toEqual([]);
  });

  it('keeps the connection where another address is malformed, and ends it where its own is forgotten', async () => {
    const app = remote();
    await app.connect();
    await expect(app.api.connect({ address: 'stick.test:3333' })).rejects.toThrow('must start with tcp://');
    await expect(app.api.connect({ address, port: 0 })).rejects.toThrow('not both');
    await app.api.connect({ address });
    expect([app.connection().state, app.network.opened.length]).toEqual(['connected', 1]);
    await app.api.forgetAddress(address);
    expect([app.connection().state, await app.api.addresses()]).toEqual(['idle', []]);
  });
});
