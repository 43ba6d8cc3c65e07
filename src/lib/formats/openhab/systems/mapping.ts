/** How one binding's connections stand in openHAB's .things and .items. */
import type { SystemSettings, SystemType } from '../../../home/binding';
import type { Label } from '../../../home/labels';
import type { Device, DeviceValue } from '../../../home/model';
import type { StoredRecord } from '../../../home/records';
import type { Thing } from '../things-syntax';

/** One item's link to a channel. */
export interface Link {
  item: string;
  /** The thing's UID, and the channel's id within it. */
  thing: string;
  channel: string;
  /** By lower-case name. */
  settings: Record<string, string>;
}

/** A connection as it is stored. Devices go by the key that their binding knows them by. */
export interface ImportedSystem {
  settings: SystemSettings;
  /** For the connection's own records. */
  records: StoredRecord[];
  labels: Record<string, Label>;
  items: { name: string; device: string; value: string }[];
}

export type Configuration = Record<string, string | number | boolean | undefined>;

export interface WrittenChannel {
  id: string;
  itemType: string;
  /** The value whose item is linked to it. */
  value: DeviceValue;
  device: Device;
  configuration?: Configuration;
  /** Of the link. */
  profile?: Configuration;
}

export interface WrittenThing {
  type: string;
  id: string;
  label?: string;
  room?: string;
  configuration: Configuration;
  channels?: WrittenChannel[];
  /** A bridge's. */
  things?: WrittenThing[];
}

export interface Mapping {
  type: SystemType;
  /** openHAB's name for the binding. */
  binding: string;
  /** `things` and `links` are this binding's. Whatever the user should know goes into `notes`. */
  read(things: Thing[], links: Link[], notes: string[]): ImportedSystem[];
  /** `settings` holds no secret. */
  write(id: string, settings: SystemSettings, devices: Device[]): WrittenThing;
}

/** Stands where a password belongs, since no plain export holds one. */
export const NO_PASSWORD = 'CHANGE_ME';

export const typeOf = ({ uid }: Thing): string => uid.split(':')[1] ?? '';
export const settingOf = ({ configuration }: Thing, name: string): string | undefined =>
  configuration.get(name.toLowerCase())?.value;

/** The things under a bridge, nested or with a reference. */
export function childrenOf(bridge: Thing, things: Thing[]): Thing[] {
  const id = bridge.uid.split(':').at(-1);
  return things.filter((thing) =>
    thing.bridge ? thing.bridge === bridge.uid : thing.uid.split(':').at(-2) === id && thing !== bridge,
  );
}

export function hostAndPortOf({ address }: SystemSettings): { host: string; port: number } {
  const [, host = address, port] = /^\w+:\/\/\[?(.*?)\]?:(\d+)$/.exec(address) ?? [];
  return { host, port: Number(port) };
}
