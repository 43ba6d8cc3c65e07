import type { Clock } from '../core/clock';
import { messageOf, WaveportError } from '../core/errors';
import type { HomeEntry, HomeStore } from './archive';
import { isAutomatic, type Device, type DeviceAction, type DeviceValue, type Origin } from './model';
import type { ChangeResult, System } from './system';
import { valueText } from './values';

type Note = Pick<HomeEntry, 'what' | 'before' | 'after' | 'undo'>;

const LONGEST_NOTE = 200;
const shortened = (text: string): string => (text.length > LONGEST_NOTE ? `${text.slice(0, LONGEST_NOTE)}…` : text);

function named({ parts }: Device, { label, part }: DeviceValue | DeviceAction): string {
  const owner = parts?.find(({ id }) => id === part)?.label;
  return owner && !label.startsWith(owner) ? `${owner}: ${label}` : label;
}

/** Sends commands to a system that leaves its journal to the home. Each is stored there first. */
export class Commands {
  constructor(
    private readonly clock: Clock,
    private readonly store: HomeStore,
    private readonly changed: () => void,
    private readonly refused: (error: string) => void,
  ) {}

  set(system: System, device: Device, value: DeviceValue, to: unknown, by: Origin): Promise<ChangeResult> {
    const note: Note = { what: named(device, value) };
    if (!value.secret) note.after = shortened(valueText(value, to));
    // A code that was sent is no state that could be put back.
    if (!value.secret && value.value !== null && value.role !== 'infrared') {
      note.before = shortened(valueText(value, value.value));
      note.undo = { value: value.id, to: value.value, identity: device.identity };
    }
    return this.#record(device, note, by, () => system.set(device.id, value.id, to, by));
  }

  invoke(
    system: System,
    device: Device,
    action: DeviceAction,
    input: Record<string, unknown>,
    by: Origin,
  ): Promise<ChangeResult> {
    const told = (action.inputs ?? []).filter(({ id, secret }) => !secret && input[id] !== undefined);
    const after = shortened(told.map((each) => `${each.label} ${valueText(each, input[each.id])}`).join(', '));
    const note = { what: named(device, action), after: after || undefined };
    return this.#record(device, note, by, () => system.invoke(device.id, action.id, input, by));
  }

  async amend(id: number | undefined, changes: Partial<HomeEntry>): Promise<void> {
    if (id === undefined) return;
    // The entry then stays unconfirmed, which claims nothing false, and the command's own outcome matters more.
    await this.store.amendEntry(id, changes).catch(() => {});
    this.changed();
  }

  async #record(device: Device, note: Note, by: Origin, send: () => Promise<ChangeResult>): Promise<ChangeResult> {
    const entry = { ...note, device: device.id, deviceName: device.name, by: by.actor, byName: by.name };
    const id = await this.store.addEntry({ ...entry, at: this.clock.now(), outcome: 'unconfirmed' }).catch((error) => {
      // As in Z-Wave's journal: a full disk must not lock a person out, but nothing unattended goes unrecorded.
      this.refused(messageOf(error));
      if (!isAutomatic(by.actor)) return undefined;
      throw new WaveportError('storage', `Nothing was sent, because the journal can’t be stored. ${messageOf(error)}`);
    });
    this.changed();
    try {
      const result = await send();
      if (result.state === 'confirmed') await this.amend(id, { outcome: 'confirmed' });
      return result;
    } catch (error) {
      await this.amend(id, { outcome: 'failed', error: messageOf(error) });
      throw error;
    }
  }
}
