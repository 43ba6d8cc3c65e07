import { WaveportError } from '../core/errors';
import { isAutomatic, type Device, type Kind, type Origin, type Role } from './model';
import type { Records } from './records';

const GUARDED_KINDS: Kind[] = ['lock', 'garage', 'siren'];
const GUARDED_ROLES: (Role | undefined)[] = ['lock', 'alarm-panel'];
const KIND = 'automation-allowed';

/** Locks, garage doors and alarms: automation may command one only once the user has allowed it. */
export function isGuarded(device: Device): boolean {
  return (
    device.guarded === true ||
    [device, ...(device.parts ?? [])].some(({ kind }) => GUARDED_KINDS.includes(kind)) ||
    device.values.some(({ role, writable }) => writable && GUARDED_ROLES.includes(role))
  );
}

/** What rules, calendars and commands from MQTT may do. */
export class Permissions {
  /** The automation switch. Only the tab that holds its lock turns it on. */
  automation = false;
  /** The identity that each allowed device had, so that leave doesn't pass to one that takes over its id. */
  readonly #allowed = new Map<string, string | undefined>();

  constructor(private readonly records: Records) {}

  async load(): Promise<void> {
    for (const { id, data } of await this.records.list<{ identity?: string }>(KIND))
      this.#allowed.set(id, data.identity);
  }

  allows({ id, identity }: Device): boolean {
    return this.#allowed.has(id) && this.#allowed.get(id) === identity;
  }

  async allow({ id, identity }: Device, allowed: boolean): Promise<void> {
    if (!allowed) {
      this.#allowed.delete(id);
      return this.records.delete(KIND, id);
    }
    await this.records.put({ kind: KIND, id, data: { identity } });
    this.#allowed.set(id, identity);
  }

  /** Takes leave back from the devices whose ids start with `prefix`. */
  async forget(prefix: string): Promise<void> {
    for (const id of [...this.#allowed.keys()].filter((each) => each.startsWith(prefix))) {
      this.#allowed.delete(id);
      await this.records.delete(KIND, id);
    }
  }

  /** Throws where `by` may not command the device now. */
  check(device: Device, { actor }: Origin): void {
    if (!isAutomatic(actor)) return;
    if (!this.automation) throw new WaveportError('automation-off', 'Automation is off, so nothing was sent.');
    if (isGuarded(device) && !this.allows(device))
      throw new WaveportError(
        'not-allowed',
        `${device.name} is a lock, a garage door or an alarm. Allow automation for it on its page first.`,
      );
  }
}
