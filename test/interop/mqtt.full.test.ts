import * as v from 'valibot';
import { afterEach, expect, test } from 'vitest';
import { SimulatedBroker } from '../../src/lib/bindings/mqtt/simulator/broker';
import { systemClock } from '../../src/lib/core/clock';
import { makeCertificates } from '../relay/certificates';
import { startApp } from '../support/app';
import { DISCOVERY_TOPIC, SCHEMAS } from '../support/home-assistant-schemas';
import { closeAll, relayTo } from '../support/loopback';
import { LOGIN, startMosquitto } from '../support/mosquitto';
import { mqttRig } from '../support/mqtt-rig';

afterEach(closeAll);

test('the demo house is announced as Home Assistant’s schemas want it, and its lock is out of reach', async () => {
  const broker = new SimulatedBroker();
  const app = startApp({ network: broker.network });
  await app.api.connectDemo();
  await app.interviewed();
  await app.waveport.addSystem({ type: 'mqtt', address: 'mqtt://broker.invalid', publish: true });
  const text = (topic) => new TextDecoder().decode(broker.retained.get(topic));
  const announced = [...broker.retained.keys()]
    .filter((topic) => topic.startsWith('homeassistant/'))
    .map((topic) => ({ topic, type: DISCOVERY_TOPIC.exec(topic)[1], config: JSON.parse(text(topic)) }));
  const issues = announced.flatMap(
    ({ topic, type, config }) =>
      v.safeParse(SCHEMAS[type], config).issues?.map(({ message }) => `${topic}: ${message}`) ?? [],
  );
  expect(issues).toEqual([]);
  expect(new Set(announced.map(({ config }) => config.unique_id)).size).toBe(announced.length);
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
