import { SECOND, type Clock } from '../../core/clock';
import type { Home } from '../../home/home';
import type { Device } from '../../home/model';
import type { DeviceFacts, News } from './protocol';

/** One device's new name can change another's. Those are told together, after this long. */
const RENAMES_MS = SECOND;

/** Tells the sandbox what goes on in the home. Codes and other secret values are left out. */
export class Feed {
  readonly #told = new Map<string, { facts: string; names: string }>();
  #cancelTimer?: () => void;

  constructor(
    private readonly home: Home,
    private readonly clock: Clock,
    private readonly post: (news: News) => void,
    private readonly itemsChanged: () => void,
  ) {
    const { events } = home;
    const isSecret = (device: string, id: string): unknown =>
      home.find(device)?.values.find((value) => value.id === id)?.secret;
    events.on('device', (device) => this.#deviceChanged(device));
    events.on('value', (change) => isSecret(change.device, change.id) || post({ type: 'value', change }));
    events.on('command', (command) => isSecret(command.device, command.id) || post({ type: 'command', ...command }));
    events.on('event', (event) => post({ type: 'event', event }));
    events.on('items', () => this.tellAll());
    events.on('removed', (device) => {
      this.#told.delete(device);
      post({ type: 'removed', device });
      this.#tellAllSoon();
    });
  }

  tellAll(): void {
    this.#cancelTimer?.();
    this.#cancelTimer = undefined;
    const { items } = this.home;
    const devices = this.home.devices().map((device) => this.#factsOf(device));
    for (const device of devices) this.#note(device);
    const present = new Set(devices.flatMap((device) => device.items.map(({ name }) => name)));
    const formerNames = items.names().flatMap((name): [string, string][] => {
      const item = present.has(name) ? undefined : items.find(name);
      const now = item && items.nameOf(item.device.id, item.value.id);
      return now ? [[name, now]] : [];
    });
    this.post({ type: 'home', devices, formerNames });
    this.itemsChanged();
  }

  /** Before a script is loaded, which must find each item by its present name. */
  catchUp(): void {
    if (this.#cancelTimer) this.tellAll();
  }

  #tellAllSoon(): void {
    this.#cancelTimer ??= this.clock.after(RENAMES_MS, () => this.tellAll());
  }

  #deviceChanged(changed: Device): void {
    const device = this.#factsOf(changed);
    const before = this.#told.get(device.id);
    const now = this.#note(device);
    if (now.facts !== before?.facts) this.post({ type: 'device', device });
    if (now.names !== before?.names) this.#tellAllSoon();
  }

  #note(device: DeviceFacts): { facts: string; names: string } {
    const told = { facts: JSON.stringify(device), names: device.items.map(({ name }) => name).join() };
    this.#told.set(device.id, told);
    return told;
  }

  #factsOf({ id: device, name, room, kind, online, parts, values, actions = [] }: Device): DeviceFacts {
    return {
      ...{ id: device, name, room, kind, online },
      actions: actions.map(({ id, label, role, part }) => ({ id, label, role, part })),
      items: values.map(
        ({ id, label, type, role, unit, writable, min, max, options, part, updated, secret, value }) => ({
          ...{ id, label, type, role, unit, writable, min, max, options, part, updated, secret, device },
          name: this.home.items.nameOf(device, id) ?? '',
          kind: parts?.find((each) => each.id === part)?.kind ?? kind,
          state: secret ? null : value,
        }),
      ),
    };
  }
}
