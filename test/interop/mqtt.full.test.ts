import { once } from 'node:events';
import { afterEach, expect, test } from 'vitest';
import { SimulatedBroker } from '../../src/lib/bindings/mqtt/simulator/broker';
import { systemClock } from '../../src/lib/core/clock';
import { makeCertificates } from '../relay/certificates';
import { startApp } from '../support/app';
import { judge } from '../support/home-assistant-schemas';
import { closeAll, relayTo } from '../support/loopback';
import { LOGIN, startMosquitto } from '../support/mosquitto';
import { mqttRig } from '../support/mqtt-rig';

afterEach(closeAll);

/** Makes a CONNECT of MQTT 5 one of a version that there isn't, which the broker refuses as an old one refuses 5. */
function withoutVersion5(stream) {
  const write = (bytes) => {
    const copy = Buffer.from(bytes);
    const at = copy.indexOf('MQTT\x05');
    if (at >= 0) copy[at + 4] = 9;
    return stream.write(copy);
  };
  return { events: stream.events, write, close: () => stream.close() };
}

test('the demo house is announced as Home Assistant’s schemas want it, and its lock is out of reach', async () => {
  const broker = new SimulatedBroker();
  const app = startApp({ network: broker.network });
  await app.api.connectDemo();
  await app.interviewed();
  await app.waveport.addSystem({ type: 'mqtt', address: 'mqtt://broker.invalid', publish: true });
  const text = (topic) => new TextDecoder().decode(broker.retained.get(topic));
  const { announced, issues } = judge([...broker.retained.keys()].map((topic) => [topic, text(topic)]));
  expect(issues).toEqual([]);
  expect(announced.map(({ type }) => type)).toEqual(
    expect.arrayContaining(['light', 'switch', 'cover', 'lock', 'climate', 'sensor', 'binary_sensor']),
  );

  await app.waveport.setAutomation(true);
  const { config: lock } = announced.find(({ type }) => type === 'lock');
  const { config: light } = announced.find(
    ({ config }) => config.brightness_command_topic && text(config.availability[1].topic) === 'online',
  );
  broker.publish(lock.command_topic, 'UNLOCK');
  broker.publish(light.brightness_command_topic, '40');
  await app.clock.run(20_000);
  expect(text(light.brightness_state_topic)).toBe('40');
  expect((await app.waveport.systemTraffic('mqtt', 'refused')).rows).toMatchObject([
    { text: expect.stringContaining('Allow automation') },
  ]);
});

test('a device that is removed while the connection is paused is withdrawn when it goes on', async () => {
  const [broker, source] = [new SimulatedBroker(), new SimulatedBroker()];
  const port = (address) => (address.includes('source') ? source : broker).network.port(address);
  const { waveport, clock } = startApp({ network: { ...broker.network, port } });
  const announced = () => [...broker.retained.keys()].filter((topic) => topic.endsWith('/config'));
  for (const name of ['kept', 'gone']) source.publish(`homeassistant/switch/${name}/config`, '{"cmd_t":"c"}', true);
  await waveport.addSystem({ type: 'mqtt', address: 'mqtt://source.invalid' });
  const { id } = await waveport.addSystem({ type: 'mqtt', address: 'mqtt://broker.invalid', publish: true });
  expect(announced()).toHaveLength(2);

  await waveport.pauseSystem(id, true);
  source.publish('homeassistant/switch/gone/config', '', true);
  await clock.run(1000);
  await waveport.pauseSystem(id, false);
  await clock.run(1000);
  expect(announced()).toEqual([expect.stringContaining('kept')]);
});

test('logs in to a real Mosquitto over TLS with a client certificate, but not with a wrong password or an unknown authority', async () => {
  const tls = makeCertificates();
  const broker = await startMosquitto({ tls });
  const network = await relayTo([`127.0.0.1:${broker.port}`]);
  const settings = { address: `mqtts://127.0.0.1:${broker.port}`, ...LOGIN, ...tls.client, verify: 'authority' };
  const { connect } = mqttRig(systemClock);
  expect((await connect({ network }, { ...settings, ca: tls.ca })).status).toEqual({
    state: 'connected',
    description: 'MQTT 5',
  });
  const wrong = await connect({ network }, { ...settings, ca: tls.ca, password: 'wrong' }, { id: 'wrong' });
  expect(wrong.status.error.code).toBe('login-refused');
  expect((await connect({ network }, settings, { id: 'other' })).status.error.message).toMatch(/certificate/i);
});

test.each([
  ['MQTT 5', (stream) => stream],
  ['MQTT 3.1.1', withoutVersion5],
])('over %s, a real Mosquitto’s retained command is ignored, and a plain one runs', async (description, limit) => {
  const broker = await startMosquitto();
  const relay = await relayTo([`127.0.0.1:${broker.port}`]);
  const network = { port: (address) => ({ open: (options) => relay.port(address).open(options).then(limit) }) };
  const rig = mqttRig(systemClock);
  const source = rig.broker();
  source.publish('homeassistant/text/sign/config', JSON.stringify({ cmd_t: 'sign' }), true);
  await rig.connect(source, {}, { id: 'source' });
  rig.home.setAutomation(true);
  const { other, tell } = await broker.client('homeassistant/#');
  const announced = once(other, 'message');
  const settings = { address: `mqtt://127.0.0.1:${broker.port}`, ...LOGIN, publish: true };
  const { status, system } = await rig.connect({ network }, settings);
  const topic = JSON.parse((await announced)[1]).command_topic;
  const next = ({ events }, name, fits) =>
    new Promise((resolve) => events.on(name, (each) => fits(each) && resolve(each)));

  await Promise.all([next(system, 'line', ({ text }) => text.includes('it is retained')), tell(topic, 'retained')]);
  await tell(topic, '');
  await Promise.all([next(source, 'message', ({ payload }) => payload === 'plain'), tell(topic, 'plain', false)]);
  expect([status.description, source.sent.filter(([to]) => to === 'sign')]).toEqual([description, [['sign', 'plain']]]);
});
