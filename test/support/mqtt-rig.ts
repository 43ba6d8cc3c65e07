/** A home in memory with MQTT connections to simulated brokers, on virtual time. */
import { onTestFinished } from 'vitest';
import { binding } from '../../src/lib/bindings/mqtt';
import { SimulatedBroker } from '../../src/lib/bindings/mqtt/simulator/broker';
import { seededRandom } from '../../src/lib/core/random';
import { Home } from '../../src/lib/home/home';
import { VirtualClock } from './virtual-clock';

function memoryRecords() {
  const kept = new Map();
  return {
    get: async (kind, id) => structuredClone(kept.get(`${kind} ${id}`)?.data),
    list: async (kind) => [...kept.values()].filter((record) => record.kind === kind),
    put: async (record) => void kept.set(`${record.kind} ${record.id}`, structuredClone(record)),
    delete: async (kind, id) => void kept.delete(`${kind} ${id}`),
  };
}

export function mqttRig(clock = new VirtualClock()) {
  const [journal, events] = [[], []];
  const nothing = async () => {};
  const addEntry = async (entry) => journal.push(entry);
  const home = new Home(clock, {
    records: memoryRecords(),
    addEntry,
    amendEntry: nothing,
    save: nothing,
    forget: nothing,
  });
  home.events.on('event', (event) => events.push(event));
  // As on the way to the page.
  home.events.on('device', structuredClone);
  const run = (goal) => (clock.until ? clock.until(goal) : goal);

  function broker() {
    const simulated = new SimulatedBroker();
    const sent = [];
    simulated.events.on('message', ({ topic, payload }) => sent.push([topic, payload]));
    const publish = (topic, payload, retain = true) =>
      simulated.publish(
        topic,
        typeof payload === 'string' || ArrayBuffer.isView(payload) ? payload : JSON.stringify(payload),
        retain,
      );
    return Object.assign(simulated, {
      sent,
      async tell(...message) {
        publish(...message);
        await clock.run(200);
        sent.length = 0;
      },
      text: (topic) => simulated.retained.has(topic) && new TextDecoder().decode(simulated.retained.get(topic)),
    });
  }

  /** Resolves with its first status that is not `connecting`. */
  async function connect({ network }, settings = {}, { id = 'mqtt', records = memoryRecords() } = {}) {
    const port = async (address) => network.port(address);
    const services = { clock, home, network, records, port, random: seededRandom(1), demo: false };
    const system = binding.create(
      id,
      binding.check({ type: 'mqtt', address: 'broker.invalid', ...settings }),
      services,
    );
    const lines = [];
    system.events.on('line', (line) => lines.push(line));
    const first = new Promise((resolve) =>
      system.events.on('status', (now) => now.state !== 'connecting' && resolve(now)),
    );
    const stop = home.add(system);
    onTestFinished(stop);
    const task = (name, input = {}) => run(system.tasks[name](input));
    return { system, lines, records, stop, task, status: await run(first) };
  }

  const find = (list, ending) => list.find(({ id }) => id.endsWith(`.${ending}`));
  return {
    clock,
    home,
    journal,
    events,
    broker,
    connect,
    /** Of the first device, by the ends of their ids. A choice is given as its label. */
    values: (device = home.devices()[0]) =>
      Object.fromEntries(
        device.values.map(({ id, type, value, options }) => [
          id.split('.').at(-1),
          type === 'enum' ? (options.find((each) => each.value === value)?.label ?? null) : value,
        ]),
      ),
    /** Sets a value of the first device, or runs an action. */
    command(ending, to, device = home.devices()[0]) {
      const value = find(device.values, ending);
      const by = { actor: 'user' };
      return run(
        value
          ? home.set(device.id, value.id, to, by)
          : home.invoke(device.id, find(device.actions, ending).id, to ?? {}, by),
      );
    },
  };
}
