import { describe, expect, test } from 'vitest';
import { mqttRig } from '../../../../test/support/mqtt-rig';
import { binding } from '.';
import { PacketCutter } from './packets';

const LAMP_TOPIC = 'homeassistant/switch/node/lamp/config';
const LAMP = { '~': 'lamp', cmd_t: '~/set', stat_t: '~/state', dev: { ids: 'lamp', name: 'Lamp' } };
const sensor = (field, more) => ({
  name: field,
  stat_t: 'air',
  unit_of_meas: 'x',
  val_tpl: `{{ value_json.${field} }}`,
  dev: { ids: ['air'], name: 'Air' },
  ...more,
});

async function start(retained, settings = {}) {
  const rig = mqttRig();
  const broker = rig.broker();
  for (const [topic, payload] of Object.entries(retained)) await broker.tell(topic, payload);
  const names = () => rig.home.devices().map(({ name }) => name);
  const readings = () => rig.home.devices()[0].values.map(({ value }) => value);
  return { ...rig, ...(await rig.connect(broker, settings)), broker, newBroker: rig.broker, names, readings };
}

describe('in', () => {
  test('retained devices and states are there at the login, and an empty config removes one', async () => {
    const { broker, names, values, status } = await start({ [LAMP_TOPIC]: LAMP, 'lamp/state': 'ON' });
    expect([status.state, names(), values()]).toEqual(['connected', ['Lamp'], { switch: true }]);
    await broker.tell(LAMP_TOPIC, '');
    expect(names()).toEqual([]);
  });

  test('a command is confirmed only by the device, and is not kept for later while the broker is away', async () => {
    const { broker, command, clock, home } = await start({ [LAMP_TOPIC]: LAMP });
    expect(await command('switch', true)).toEqual({ state: 'unconfirmed' });
    broker.events.on('message', ({ topic, payload }) => topic === 'lamp/set' && broker.publish('lamp/state', payload));
    expect(await command('switch', true)).toEqual({ state: 'confirmed' });
    broker.cutOff();
    await clock.run(10);
    await expect(command('switch', false)).rejects.toThrow('not connected');
    expect(home.devices()[0].online).toBe(false);
    await clock.run(600_000);
    expect(home.devices()[0].online).toBe(true);
    expect(broker.sent).not.toContainEqual(['lamp/set', 'OFF']);
  });

  test('a later component joins its device and gets the state; a missing field keeps its value', async () => {
    const { broker, readings, system } = await start({
      'homeassistant/sensor/a/config': sensor('a'),
      air: { a: 1, b: 2 },
    });
    await broker.tell('homeassistant/sensor/b/config', sensor('b'));
    expect(readings()).toEqual([1, 2]);
    await broker.tell('air', { b: null });
    await broker.tell('air', '');
    expect([readings(), system.findings()]).toEqual([[1, null], []]);
  });

  test('a device’s one message has shared topics, and drops a component that has only its platform', async () => {
    const part = (field) => ({ p: 'sensor', uniq_id: field, val_tpl: `{{ value_json.${field} }}` });
    const config = (b) => ({ dev: { ids: 'air' }, o: { name: 'x' }, stat_t: '+/air', cmps: { a: part('a'), b } });
    const { broker, readings } = await start({
      'homeassistant/device/air/config': config(part('b')),
      'hall/air': { a: 1, b: 2 },
    });
    expect(readings()).toEqual([1, 2]);
    await broker.tell('homeassistant/device/air/config', config({ p: 'sensor' }));
    expect(readings()).toEqual([1]);
  });

  test.each([
    ['all', [false, false, true, false]],
    ['any', [false, true, true, true]],
    ['latest', [false, true, true, false]],
  ])('availability by %s', async (avty_mode, expected) => {
    const avty = [{ t: '~/a' }, { t: 'b', val_tpl: '{{ value_json.state }}' }];
    const { broker, home } = await start({ [LAMP_TOPIC]: { ...LAMP, avty, avty_mode } });
    const seen = [home.devices()[0].online];
    for (const message of [
      ['lamp/a', 'online'],
      ['b', { state: 'online' }],
      ['lamp/a', 'offline'],
    ]) {
      await broker.tell(...message);
      seen.push(home.devices()[0].online);
    }
    expect(seen).toEqual(expected);
  });

  test('motion ends by itself, and a retained key press is no event', async () => {
    const { broker, clock, values, events } = await start({
      'homeassistant/binary_sensor/m/config': { stat_t: 'm', off_dly: 30 },
      'homeassistant/tag/t/config': { t: 'key' },
      key: 'old',
    });
    await broker.tell('m', 'ON');
    expect(values().sensor).toBe(true);
    await clock.run(30_000);
    expect([values().sensor, events]).toEqual([false, []]);
  });

  test.each([
    '{{ value | no_such }}',
    '{% if value %}',
    '{% for a in range(99999) %}{% for b in range(99999) %}{% endfor %}{% endfor %}',
  ])('the template %s is named, and costs only its own value', async (val_tpl) => {
    const { readings, system } = await start({
      'homeassistant/sensor/a/config': sensor('a', { val_tpl }),
      'homeassistant/sensor/b/config': sensor('b'),
      air: { a: 1, b: 2 },
    });
    expect(readings()).toEqual([null, 2]);
    expect(system.findings()).toMatchObject([
      { title: 'A template can’t be run', evidence: expect.stringContaining(val_tpl) },
    ]);
  });

  test.each([
    ['air', '{"a":', 'not JSON'],
    ['air', '{"a":"warm"}', 'not a number'],
    ['air', Uint8Array.of(0xff, 0xfe), 'not UTF-8'],
    ['air', new Uint8Array(300_000), '300000 bytes'],
    ['air', new Uint8Array(3_000_000), 'the most is 2097152'],
    ['homeassistant/sensor/a/config', '[1', 'not JSON'],
    ['homeassistant/sensor/b/config', '{"stat_t":"a/#/b"}', 'not a valid topic'],
    ['homeassistant/switch/b/config', '{}', 'no command_topic'],
  ])('a bad message on %s is refused with its topic (%#)', async (topic, payload, why) => {
    const { broker, readings, system, lines } = await start({
      'homeassistant/sensor/a/config': sensor('a'),
      air: { a: 1 },
    });
    await broker.tell(topic, payload);
    expect(readings()).toEqual([1]);
    const [{ evidence }] = system.findings();
    expect([evidence.includes(topic), evidence]).toEqual([true, expect.stringContaining(why)]);
    expect(lines.at(-1)).toMatchObject({ problem: true, text: evidence });
    await broker.tell('air', { a: 2 });
    expect(readings()).toEqual([2]);
  });

  test('an alarm’s code is checked, and is in neither Traffic nor the journal', async () => {
    const config = { cmd_t: 'c', code: '4711', cmd_tpl: '{{ action }} {{ code }}' };
    const { broker, command, lines, journal } = await start({ 'homeassistant/alarm_control_panel/p/config': config });
    await expect(command('state', 'disarmed')).rejects.toThrow('needs its code');
    await expect(command('disarm', { code: '1' })).rejects.toThrow('wrong');
    await command('disarm', { code: '4711' });
    expect(broker.sent).toEqual([['c', 'DISARM 4711']]);
    expect(JSON.stringify([lines, journal])).not.toContain('4711');
  });

  test('the inbox holds a device until it is added, which lasts while the broker is away', async () => {
    const { task, names, stop, connect, records, home } = await start({ [LAMP_TOPIC]: LAMP }, { inbox: true });
    expect([names(), await task('things')]).toEqual([[], [{ key: 'lamp', name: 'Lamp', state: 'waiting' }]]);
    await task('accept', { key: 'lamp' });
    stop();
    const away = { network: { port: () => ({ open: () => Promise.reject(new Error('Away')) }) } };
    await connect(away, { inbox: true }, { records });
    expect(home.devices()).toMatchObject([{ id: 'mqtt:lamp', online: false }]);
  });

  test('a device that is no longer announced is named, and can be forgotten', async () => {
    const { stop, connect, records, newBroker, names } = await start({ [LAMP_TOPIC]: LAMP });
    stop();
    const { system, task } = await connect(newBroker(), {}, { records });
    expect(system.findings()).toMatchObject([{ evidence: 'Lamp.' }]);
    await task('forget', { key: 'lamp' });
    expect(names()).toEqual([]);
  });

  test('a thing is made by hand, from discovery topics under another prefix and from a config', async () => {
    const { task, names, readings, clock } = await start({
      'other/switch/lamp/config': LAMP,
      'lamp/state': 'ON',
      w: '5',
    });
    await task('addThing', { name: 'Shed', topics: ['other/switch/lamp/config'] });
    await task('addThing', { name: 'Shed', component: 'sensor', config: { state_topic: 'w' } });
    await clock.run(200);
    expect([names(), readings()]).toEqual([['Shed'], [5, true]]);
    await expect(task('addThing', { name: 'X', component: 'switch', config: {} })).rejects.toThrow('no command_topic');
  });

  test('the task publishes, and refuses a wildcard', async () => {
    const { task, broker } = await start({});
    await task('publish', { topic: 'a/b', payload: { on: true }, retain: true });
    expect(broker.text('a/b')).toBe('{"on":true}');
    await expect(async () => task('publish', { topic: 'a/#' })).rejects.toThrow('Give a topic');
  });
});

describe('out', () => {
  const ANNOUNCED = 'homeassistant/switch/waveport_source_3a_lamp/value-switch_2e_node__2f__lamp_2e_switch/config';

  /** The devices of one broker are announced on another. */
  async function bridged() {
    const rig = await start({}, { publish: true });
    const source = rig.newBroker();
    await source.tell(LAMP_TOPIC, LAMP);
    await source.tell('lamp/state', 'OFF');
    const other = await rig.connect(source, {}, { id: 'source' });
    await rig.clock.run(100);
    return { ...rig, source, other, config: JSON.parse(rig.broker.text(ANNOUNCED)) };
  }

  test('states follow, nothing is discovered again, and the will says offline', async () => {
    const { broker, source, config, names, stop, clock } = await bridged();
    await source.tell('lamp/state', 'ON');
    const availability = () => config.availability.map(({ topic }) => broker.text(topic));
    expect([broker.text(config.state_topic), availability(), names()]).toEqual(['ON', ['online', 'online'], ['Lamp']]);
    stop();
    await clock.run(10);
    expect(availability()[0]).toBe('offline');
  });

  test('a command needs automation, goes into the journal, and is ignored where it is retained', async () => {
    const { broker, source, config, home, journal, clock } = await bridged();
    await broker.tell(config.command_topic, 'ON');
    home.setAutomation(true);
    broker.cutOff();
    await clock.run(5000);
    await broker.tell(config.command_topic, 'toggle', false);
    expect(source.sent).toEqual([]);
    await broker.tell(config.command_topic, 'ON', false);
    expect([source.sent, journal]).toMatchObject([[['lamp/set', 'ON']], [{ by: 'mqtt', after: 'On' }]]);
  });

  test('over MQTT 3.1.1 too, a retained command that arrives live is ignored, and the next ones run in order', async () => {
    const { broker, source, config, home, status, lines, clock } = await bridged();
    home.setAutomation(true);
    for (const payload of ['ON', 'OFF']) broker.publish(config.command_topic, payload, true);
    await clock.run(200);
    expect([status.description, source.sent, broker.text(config.command_topic)]).toEqual(['MQTT 3.1.1', [], false]);
    expect(lines.findLast(({ problem }) => problem).text).toContain('it is retained');
    for (const payload of ['OFF', 'ON']) broker.publish(config.command_topic, payload);
    await clock.run(5000);
    expect(source.sent.map(([, payload]) => payload)).toEqual(['OFF', 'ON']);
  });

  test('all is announced again when Home Assistant starts', async () => {
    const { broker, config } = await bridged();
    broker.retained.clear();
    await broker.tell('homeassistant/status', 'online', false);
    expect([...broker.retained.keys()]).toEqual(
      expect.arrayContaining([ANNOUNCED, config.state_topic, 'waveport/status']),
    );
  });

  test('a paused system’s device is unavailable, and a removed one’s is withdrawn', async () => {
    const { broker, other, config, clock, home } = await bridged();
    other.stop();
    await clock.run(100);
    expect([broker.retained.has(ANNOUNCED), broker.text(config.availability[1].topic)]).toEqual([true, 'offline']);
    await home.forget('source:');
    await clock.run(100);
    expect([...broker.retained.keys()]).toEqual(['waveport/status']);
  });

  test.each([
    ['the device is removed', ({ source }) => source.tell(LAMP_TOPIC, ''), ['waveport/status']],
    ['the connection is removed', ({ system, clock, stop }) => clock.until(system.leave()).then(stop), []],
    [
      'publishing is turned off',
      ({ stop, connect, broker, records }) => (stop(), connect(broker, {}, { records })),
      ['waveport/status'],
    ],
  ])('it is withdrawn when %s', async (_, act, left) => {
    const rig = await bridged();
    await act(rig);
    expect([...rig.broker.retained.keys()]).toEqual(left);
  });
});

test('packets are cut alike however the bytes arrive', () => {
  const packets = [
    [0xd0, 0],
    [0x30, 0x81, 1, ...Array(129).fill(7)],
    [0x40, 2, 0, 1],
  ];
  for (const size of [1, 2, 5, 200]) {
    const [cutter, bytes, cut] = [new PacketCutter(), Uint8Array.from(packets.flat()), []];
    for (let at = 0; at < bytes.length; at += size) cut.push(...cutter.cut(bytes.subarray(at, at + size)));
    expect(cut.map((packet) => [...packet.bytes])).toEqual(packets);
  }
});

test.each([
  { address: 'http://a' },
  { prefix: 'a/#' },
  { base: 'a/b' },
  { publish: 'yes' },
  { password: 'p' },
  { cert: 'c' },
])('the setting %o is refused', (given) =>
  expect(() => binding.check({ type: 'mqtt', address: 'a', ...given })).toThrow(),
);
