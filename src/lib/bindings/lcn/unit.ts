import { invalidInput } from '../../core/errors';
import type { DeviceSet, DeviceShape } from '../../home/device-set';
import { DEVICE_ACTIONS } from './actions';
import { parseAddressText, type Address } from './address';
import { ALL_CHANNELS, channelLabel, channelOf, takenByShutters, type Channels } from './channel-list';
import { channelFor, nativesOf, type Channel, type Natives } from './channels';
import type { Said } from './reports';
import { firmwareText, productOf } from './words';

export const UNIT_RECORD = 'unit';

/** What is stored of a module or a group. */
export interface UnitRecord {
  name?: string;
  room?: string;
  serial?: string;
  firmware?: number;
  hardware?: number;
  groups?: number[];
  /** Of a group: the module whose state stands for all. */
  stateOf?: string;
  channels: Channels;
  /** The user has chosen its channels, so none is added for being reported. */
  chosen?: boolean;
}

/** What its card draws. */
export type UnitDetail = Pick<UnitRecord, 'channels' | 'stateOf'> & { key: string };

/** One report tells of all LEDs or all key locks, which few modules use. */
const SHOWN_ONLY_BY_CHOICE = /^(led|logic|keylock|rollershutter)/;

/** A module, or a group of them, as a device of the home. */
export class Unit {
  readonly address: Address;
  readonly natives: Natives = new Map();
  #channels = new Map<string, Channel>();

  constructor(
    readonly key: string,
    public record: UnitRecord,
    private readonly devices: DeviceSet,
    private readonly save: (record: UnitRecord) => void,
  ) {
    this.address = parseAddressText(key);
    this.#describe();
  }

  get channels(): ReadonlyMap<string, Channel> {
    return this.#channels;
  }

  channel(id: string): Channel {
    const channel = this.#channels.get(id);
    if (!channel) throw invalidInput(`${this.key} shows no channel ${id}.`);
    return channel;
  }

  change(changes: Partial<UnitRecord>): void {
    this.record = { ...this.record, ...changes };
    this.save(this.record);
    this.#describe();
    for (const [id, { sources }] of this.#channels)
      if (sources.some((source) => this.natives.has(source))) this.#report(id, true);
  }

  take(said: Said): void {
    const told = new Map(nativesOf(said).filter(([id]) => channelOf(id)));
    for (const [id, native] of told) this.natives.set(id, native);
    const { channels, chosen } = this.record;
    const fresh = [...told.keys()].filter((id) => !channels[id] && !chosen && !SHOWN_ONLY_BY_CHOICE.test(id));
    if (fresh.length > 0)
      this.change({ channels: { ...channels, ...Object.fromEntries(fresh.map((id) => [id, {}])) } });
    for (const [id, { sources }] of this.#channels)
      if (!fresh.includes(id) && sources.some((source) => told.has(source))) this.#report(id, false);
  }

  valueOf(id: string): unknown {
    const { read, sources } = this.channel(id);
    return read(sources.map((source) => this.natives.get(source)));
  }

  #report(id: string, onlyIfOther: boolean): void {
    const value = this.valueOf(id);
    // A shutter at rest tells nothing of where it stands.
    if (value === undefined || (onlyIfOther && value === this.devices.valueOf(this.key, id)?.value)) return;
    this.devices.report(this.key, id, value);
  }

  #describe(): void {
    const { name, room, serial, firmware, hardware, groups, stateOf, channels } = this.record;
    const { id, segment, group } = this.address;
    const taken = takenByShutters(channels);
    const shown = ALL_CHANNELS.filter(
      (each) => channels[each] && !taken.includes(each) && !(group && channelOf(each)?.readOnly),
    );
    this.#channels = new Map(shown.map((each) => [each, channelFor(each, channels[each] ?? {}, firmware)]));
    const entries = [...this.#channels];
    const parts = entries.flatMap(([each, { kind }]) =>
      kind === 'light' || kind === 'cover' ? { id: each, label: channelLabel(each), kind } : [],
    );
    const kinds = new Set(entries.flatMap(([, { kind }]) => kind ?? []));
    const facts = {
      Address: this.key,
      'Serial number': serial,
      Firmware: firmware && firmwareText(firmware),
      Groups: groups?.join(', '),
      'State of': stateOf,
    };
    const shape: DeviceShape = {
      name: name || `${group ? 'Group' : 'Module'} ${segment ? `${segment}.` : ''}${id}`,
      room,
      product: group ? 'LCN group' : hardware === undefined ? 'LCN module' : productOf(hardware),
      // What a relay works is unknown, so a module with any is no light to switch from a list.
      kind: kinds.size === 1 && !kinds.has('switch') ? (parts[0]?.kind ?? 'other') : 'other',
      parts,
      values: entries.map(([each, { meta }]) => ({
        ...meta,
        id: each,
        label: channelLabel(each),
        ...(parts.some((part) => part.id === each) && { part: each }),
      })),
      actions: [
        ...entries.flatMap(([each, { stop }]) =>
          stop ? { id: `stop:${each}`, label: 'Stop', role: 'stop' as const, part: each } : [],
        ),
        ...DEVICE_ACTIONS,
      ],
      properties: Object.fromEntries(
        Object.entries(facts).filter((fact): fact is [string, string] => Boolean(fact[1])),
      ),
      detail: { key: this.key, channels, stateOf } satisfies UnitDetail,
    };
    this.devices.describe(this.key, shape);
  }
}
