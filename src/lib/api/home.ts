import { invalidInput } from '../core/errors';
import type { HomeEntry } from '../home/archive';
import { KINDS, type DeviceEvent, type Kind, type Origin, type Role } from '../home/model';
import { isGuarded } from '../home/permissions';
import type { ChangeResult, Reading } from '../home/system';
import type { Session } from '../session/session';
import { knownOptions, oneOf, shortText, trueOrFalse } from './input';

export interface DeviceSummary {
  id: string;
  system: string;
  nodeId?: number;
  name: string;
  room?: string;
  kind: Kind;
  online: boolean;
  values: { item: string; id: string; label: string; role?: Role; value: unknown; unit?: string; writable: boolean }[];
  actions: { id: string; label: string }[];
}

export interface HomeApi {
  /**
   * Every device: `id`, `system`, `nodeId`, `name`, `room`, `kind`, `online`, `actions`, and `values` with `item`,
   * `id`, `label`, `role`, `value`, `unit` and `writable`. Z-Wave's are those of the connected network, or else the
   * open one.
   */
  devices(): Promise<DeviceSummary[]>;
  /**
   * A switch or a lock takes a boolean, a level a percentage, a list a number or its name, and `infrared` a code.
   * Resolves to `{ state }`. The item's name stays from then on.
   */
  set(item: string, value: unknown): Promise<ChangeResult>;
  /** Renames an item. A former name that something uses keeps working. */
  nameItem(item: string, name: string): Promise<void>;
  /** Names a device of a system other than Z-Wave. An empty name or room goes back to the system's own. */
  rename(deviceId: string, names: { name?: string; room?: string }): Promise<void>;
  /** Overrides the kind of a device of a system other than Z-Wave. With no kind, it is what its system says. */
  showAs(deviceId: string, kind?: Kind): Promise<void>;
  /** Like `set`, by a device's id and a value's. */
  setValue(deviceId: string, valueId: string, value: unknown): Promise<ChangeResult>;
  /** Runs one of a device's actions. */
  invoke(deviceId: string, actionId: string, input?: object): Promise<ChangeResult>;
  /** A device's item `names` by value id, whether it is `guarded` from automation, and whether that is `allowed`. */
  itemsOf(deviceId: string): Promise<{ names: Record<string, string>; guarded: boolean; allowed: boolean }>;
  /** Lets rules, calendars and MQTT command a lock, a garage door or an alarm. */
  allowAutomation(deviceId: string, allowed: boolean): Promise<void>;
  /** A value's readings, oldest first. */
  history(deviceId: string, valueId: string): Promise<Reading[]>;
  /** A device's events, newest first. */
  events(deviceId: string): Promise<DeviceEvent[]>;
  /** The changes to devices of systems other than Z-Wave, newest first. */
  journal(): Promise<HomeEntry[]>;
  /** Puts back the value from before one of the journal's entries. */
  undo(entryId: number): Promise<ChangeResult>;
}

const USER: Origin = { actor: 'user' };

export function homeApi({ home, publisher }: Session): HomeApi {
  const { items, permissions } = home;
  return {
    devices: async () =>
      home.devices().map(({ id, system, nodeId, name, room, kind, online, values, actions = [] }) => ({
        id,
        system,
        nodeId,
        name,
        room,
        kind,
        online,
        values: values.map(({ id: valueId, label, role, value, unit, writable }) => ({
          item: items.nameOf(id, valueId) ?? '',
          id: valueId,
          label,
          role,
          value,
          unit,
          writable,
        })),
        actions: actions.map(({ id, label }) => ({ id, label })),
      })),
    async set(item, to) {
      const { device, value } = items.get(item);
      const sent = home.set(device.id, value.id, to, USER);
      // Full storage only costs the name's keeping, and the command has its own outcome.
      void items.keep(item).catch(() => {});
      return sent;
    },
    nameItem: async (item, name) => items.rename(item, name),
    async rename(deviceId, given) {
      const { name, room } = knownOptions(given, ['name', 'room']);
      if (home.device(deviceId).nodeId !== undefined) throw invalidInput('Rename a Z-Wave device with zwave.rename.');
      await home.relabel(deviceId, {
        ...(name !== undefined && { name: shortText(name, 'A name') }),
        ...(room !== undefined && { room: shortText(room, 'A room') }),
      });
    },
    async showAs(deviceId, kind) {
      if (home.device(deviceId).nodeId !== undefined) throw invalidInput('For a Z-Wave device, use zwave.showAs.');
      await home.relabel(deviceId, { kind: kind === undefined ? kind : oneOf(kind, 'The kind', KINDS) });
    },
    setValue: async (deviceId, valueId, value) => home.set(deviceId, valueId, value, USER),
    invoke: async (deviceId, actionId, input = {}) => home.invoke(deviceId, actionId, input, USER),
    async itemsOf(deviceId) {
      const device = home.device(deviceId);
      const names = Object.fromEntries(device.values.map(({ id }) => [id, items.nameOf(deviceId, id) ?? '']));
      return { names, guarded: isGuarded(device), allowed: permissions.allows(device) };
    },
    async allowAutomation(deviceId, allowed) {
      await permissions.allow(home.device(deviceId), trueOrFalse(allowed, 'Allowed'));
      publisher.bump('itemsRevision');
    },
    history: async (deviceId, valueId) => home.history(String(deviceId), String(valueId)),
    events: async (deviceId) => home.pastEvents(String(deviceId)),
    journal: () => home.journal(),
    undo: (entryId) => home.undo(entryId),
  };
}
