import { Rules } from '../../src/lib/automation/rules/rules';
import { WaveportError } from '../../src/lib/core/errors';
import { DeviceSet } from '../../src/lib/home/device-set';
import { Home } from '../../src/lib/home/home';
import { Sandboxes } from './sandboxes';
import { VirtualClock } from './virtual-clock';

const control = { category: 'control', writable: true };
const SHAPES = {
  switch: ['switch', { ...control, type: 'boolean', role: 'switch', value: false }],
  dimmer: ['light', { ...control, type: 'number', role: 'level', unit: '%', min: 0, max: 100, value: 0 }],
  lock: ['lock', { ...control, type: 'boolean', role: 'lock', value: true }],
  setpoint: ['thermostat', { ...control, type: 'number', role: 'setpoint', unit: '°C', value: 20 }],
  door: ['sensor', { category: 'reading', type: 'boolean', role: 'contact', value: false }],
  celsius: ['sensor', { category: 'reading', type: 'number', role: 'temperature', unit: '°C' }],
  fahrenheit: ['sensor', { category: 'reading', type: 'number', role: 'temperature', unit: '°F' }],
  battery: ['sensor', { category: 'reading', type: 'number', role: 'battery', unit: '%' }],
  text: ['other', { ...control, type: 'text' }],
  code: ['other', { ...control, type: 'text', secret: true }],
};

/** Each device has one item, of the device's name. */
const DEVICES = {
  Door: ['door', 'Hall'],
  Back_Door: ['door', 'Kitchen'],
  Light: ['dimmer', 'Hall'],
  Lamp: ['dimmer', 'Kitchen'],
  A: ['switch', 'Hall'],
  B: ['switch'],
  Lock: ['lock', 'Hall'],
  Heating: ['setpoint', 'Hall'],
  Indoor: ['celsius', 'Hall'],
  Outdoor: ['fahrenheit'],
  Cell1: ['battery'],
  Cell2: ['battery'],
  Cell3: ['battery'],
  Words: ['text'],
  Code: ['code'],
};

function memoryStore(rows, samples) {
  const records = {
    get: async (kind, id) => structuredClone(rows.get(`${kind}/${id}`)?.data),
    list: async (kind) => structuredClone([...rows.values()].filter((row) => row.kind === kind)),
    put: async (row) => void rows.set(`${row.kind}/${row.id}`, structuredClone(row)),
    delete: async (kind, id) => void rows.delete(`${kind}/${id}`),
  };
  return {
    records,
    save: async (batch) => void samples.push(...batch.samples, ...batch.events),
    history: async (device) => samples.filter((sample) => sample.device === device && sample.valueId),
    events: async (device) => samples.filter((event) => event.device === device && event.key).reverse(),
    addEntry: async () => 1,
    amendEntry: async () => {},
  };
}

/** The rules on a home of obedient devices, with automation on. `now` is the time at which it starts. */
export async function rulesHouse({
  now = undefined,
  clock = new VirtualClock(),
  rows = new Map(),
  startSandbox = undefined,
} = {}) {
  if (now) await clock.run(Date.parse(now) - clock.now());
  let closed = false;
  const tabClock = { now: () => clock.now(), after: (ms, callback) => clock.after(ms, () => closed || callback()) };
  const store = memoryStore(rows, []);
  const home = new Home(tabClock, store);
  await home.load();
  const devices = new DeviceSet('test', { clock, demo: false });
  for (const [name, [shape, room]] of Object.entries(DEVICES)) {
    const [kind, value] = SHAPES[shape];
    const actions = [{ id: 'halt', label: 'Halt', role: 'stop' }];
    devices.describe(name, { name, room, kind, online: true, actions, values: [{ id: 'v', label: name, ...value }] });
  }
  const [sent, told, deaf] = [[], [], new Set()];
  home.add({
    id: 'test',
    events: devices.events,
    devices: () => devices.all(),
    run: async () => {},
    async set(id, _, to) {
      const key = devices.keyOf(id);
      if (deaf.has(key)) throw new WaveportError('no-ack', 'It did not answer.');
      sent.push(`${key} ${to}`);
      await new Promise((resolve) => tabClock.after(20, resolve));
      devices.report(key, 'v', to);
      return { state: 'confirmed' };
    },
    invoke: async (id, action) => (sent.push(`${devices.keyOf(id)} ${action}`), { state: 'confirmed' }),
  });
  for (const name of Object.keys(DEVICES)) await home.items.rename(home.items.nameOf(`test:${name}`, 'v'), name);

  const sandboxes = new Sandboxes(clock);
  const rules = new Rules({
    home,
    clock: tabClock,
    records: store.records,
    startSandbox: (receive) => (startSandbox ?? ((each) => sandboxes.start(each)))(receive),
    changed() {},
    calendarHolidays: async () => undefined,
    sceneNames: async () => ['Night'],
    announce: ({ kind, text }) => told.push(`${kind} ${text}`),
    publish: async ({ topic, payload, retain }) => told.push(`publish ${topic} ${payload} ${retain}`),
    recallScene: async (name, by) => told.push(`scene ${name} by ${by.name}`),
  });
  await clock.until(rules.refresh());
  home.setAutomation(true);
  const house = {
    ...{ clock, home, rules, devices, sent, told, deaf, rows, store },
    async save(source, name = 'main') {
      await clock.until(rules.save(name, source));
      await clock.run(0);
    },
    async report(name, value) {
      devices.report(name, 'v', value);
      await clock.run(100);
    },
    /** The value of an expression, worked out in a rule. */
    async evaluate(expression) {
      await house.save(`rule('It', { when: start(), run: async () => log(JSON.stringify(${expression})) })`, 'it');
      await clock.run(100);
      const [{ lines, why }] = rules.runs('it', 'It');
      if (why) throw new Error(why);
      return JSON.parse(lines.at(-1).text);
    },
    async rule(name) {
      return (await rules.list()).flatMap((script) => script.rules).find((rule) => rule.name === name);
    },
    /** Closes the tab with no warning, and opens another after `ms`. */
    async reload(ms = 0) {
      closed = true;
      sandboxes.end();
      await clock.run(ms);
      return rulesHouse({ clock, rows });
    },
  };
  return house;
}
