import type { Device } from './model';
import { isGuarded } from './permissions';
import type { Records } from './records';

export type Label = Partial<Pick<Device, 'name' | 'room' | 'kind'>>;

const KIND = 'device-label';

/** The names, rooms and kinds that the user has given to devices whose systems keep none. */
export class Labels {
  readonly #given = new Map<string, Label>();

  constructor(private readonly records: Records) {}

  async load(): Promise<void> {
    for (const { id, data } of await this.records.list<Label>(KIND)) this.#given.set(id, data);
  }

  on(device: Device): Device {
    const given = this.#given.get(device.id);
    const kind = given?.kind;
    if (!kind) return given ? { ...device, ...given } : device;
    // A lock that is shown as something else is still out of automation's reach.
    return { ...device, ...given, guarded: isGuarded(device), parts: device.parts?.map((part) => ({ ...part, kind })) };
  }

  /** What is given as empty goes back to the system's own. */
  async change(id: string, changes: Label): Promise<void> {
    const data = Object.fromEntries(Object.entries({ ...this.#given.get(id), ...changes }).filter(([, text]) => text));
    await this.records.put({ kind: KIND, id, data });
    this.#given.set(id, data);
  }

  async forget(prefix: string): Promise<void> {
    for (const id of [...this.#given.keys()].filter((each) => each.startsWith(prefix))) {
      this.#given.delete(id);
      await this.records.delete(KIND, id);
    }
  }
}
