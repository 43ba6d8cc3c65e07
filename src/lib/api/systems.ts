import { invalidInput } from '../core/errors';
import { trueOrFalse } from '../core/input';
import type { SystemSettings } from '../home/binding';
import type { SystemFinding, WireLine } from '../home/system';
import type { Session } from '../session/session';
import type { SystemSummary } from '../session/types';

export interface SystemsApi {
  /**
   * Connects `mqtt`, `lutron`, `lcn` or `global-cache`, and gives its `{ id }` once logged in. One that fails is not
   * kept. The address `demo` gives a simulated one. Every connection has `type` and `address`, and may have `name`,
   * `user` and `password`.
   */
  addSystem(settings: SystemSettings): Promise<{ id: string }>;
  /** Each connection's `id`, `status` and `settings`, without its secrets. */
  systems(): Promise<SystemSummary[]>;
  /** Changes a connection's settings. The old ones come back where the new ones don't connect. */
  changeSystem(id: string, changes: Partial<SystemSettings>): Promise<void>;
  /** Disconnects a system and keeps it, or connects it again. */
  pauseSystem(id: string, paused: boolean): Promise<void>;
  /** Removes a connection, and what is stored for it. */
  removeSystem(id: string): Promise<void>;
  /** Runs one of a connection's own tasks, such as a scan, or one of a type's, such as a search. */
  systemTask(idOrType: string, task: string, input?: object): Promise<unknown>;
  /**
   * Of a connection's last 5,000 lines, decoded, those that have each of the words: from `start` up to `end`, oldest
   * first.
   */
  systemTraffic(id: string, words?: string, start?: number, end?: number): Promise<{ total: number; rows: WireLine[] }>;
  /** What is wrong with each connection. */
  systemFindings(): Promise<(SystemFinding & { system: string })[]>;
  /**
   * A running Lutron, LCN or Global Caché connection as openHAB's `things` and `items`, without its password.
   * `zwave.importFile` reads such files.
   */
  openhabFiles(id: string): Promise<{ things: string; items: string }>;
  /**
   * The addresses of the granted serial ports, such as `serial:0403:6001`, in the order of
   * `navigator.serial.getPorts()`.
   */
  serialPorts(): Promise<string[]>;
  /** Rules, calendars and commands from MQTT act only while this is on, in the one tab that turned it on. */
  setAutomation(on: boolean): Promise<void>;
}

function anObject(input: unknown, what: string): Record<string, unknown> {
  if (typeof input === 'object' && input !== null) return { ...input };
  throw invalidInput(`Give ${what} as an object.`);
}

export function systemsApi(session: Session): SystemsApi {
  const { automation, environment, home, publisher } = session;
  return {
    async addSystem(given) {
      const settings = anObject(given, 'the type and the address');
      if (typeof settings.address !== 'string' || !settings.address.trim()) throw invalidInput('Give its address.');
      return {
        id: await (await session.systems()).add({ ...settings, address: settings.address.trim() } as SystemSettings),
      };
    },
    systems: async () => publisher.live.systems ?? [],
    changeSystem: async (id, changes) => (await session.systems()).change(id, anObject(changes, 'the changes')),
    pauseSystem: async (id, paused) => (await session.systems()).pause(id, trueOrFalse(paused, 'Paused')),
    removeSystem: async (id) => (await session.systems()).remove(id),
    systemTask: async (id, task, input = {}) => (await session.systems()).task(id, task, anObject(input, 'the input')),
    async systemTraffic(id, words = '', start, end) {
      const wanted = String(words).toLowerCase().split(/\s+/).filter(Boolean);
      const passes = ({ text, raw }: WireLine): boolean =>
        wanted.every((word) => text.toLowerCase().includes(word) || raw.toLowerCase().includes(word));
      const rows = (await session.systems()).lines(id).filter(passes);
      return { total: rows.length, rows: rows.slice(start, end) };
    },
    async systemFindings() {
      if (!publisher.live.systems?.length) return [];
      const running = (await session.systems()).running();
      return running.flatMap((system) => system.findings?.().map((found) => ({ ...found, system: system.id })) ?? []);
    },
    async openhabFiles(id) {
      const system = publisher.live.systems?.find((each) => each.id === id);
      if (!system || system.paused) throw invalidInput(`No connection ${JSON.stringify(id)} is running.`);
      const { writeSystem } = await import('../formats/openhab/systems/write');
      const devices = home.devices().filter((device) => device.system === id);
      return writeSystem(system, devices, (device, value) => home.items.nameOf(device, value));
    },
    serialPorts: async () => (await environment.ports()).map(({ address }) => address),
    async setAutomation(on) {
      await automation.set(trueOrFalse(on, 'The switch'));
      // The caller finds the rules listening.
      if (on) await (await session.rulesIfAny())?.settled();
    },
  };
}
