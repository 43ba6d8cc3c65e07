/** Keys and names in the shapes that Z-Wave JS UI and Home Assistant read, and the inventory for a spreadsheet. */
import { hexId } from '../zwave/codec/bytes';
import { isSleeper, type NodeState } from '../zwave/network/state';
import type { Keys } from '../zwave/transport/types';
import { toCsv, type Cell } from './csv';
import { OPTIONS, settingsPath } from './key-places';
import { KEY_NAMES } from './keys';

const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

export function zwaveJsUiSettings(keys: Keys): string {
  const zwave: Record<string, Record<string, string>> = {};
  for (const name of KEY_NAMES) {
    const [section, key] = settingsPath(name);
    if (keys[name]) (zwave[section] ??= {})[key] = keys[name].toUpperCase();
  }
  return json({ zwave });
}

/** An empty name would blank the one that Z-Wave JS UI has, so only what is known is written. */
export function zwaveJsUiNodes(homeId: number, nodes: NodeState[]): string {
  const named = nodes.filter(({ name, room }) => name || room);
  const entries = named.map(({ id, name, room }) => [id, { name: name || undefined, loc: room || undefined }]);
  // It writes a home id in lower case, without leading zeros.
  return json({ [`0x${homeId.toString(16)}`]: Object.fromEntries(entries) });
}

/**
 * In quotes, because YAML reads a key of decimal digits as a number. The add-on keeps a copy of its S0 key as
 * `network_key`, and refuses to start where the two differ.
 */
export function homeAssistantOptions(keys: Keys): string {
  return OPTIONS.map(([name, option]) => (keys[name] ? `${option}: "${keys[name].toUpperCase()}"\n` : '')).join('');
}

function power(node: NodeState): string | undefined {
  if (!node.protocol) return undefined;
  return node.protocol.listening ? 'Mains' : isSleeper(node) ? 'Battery' : 'Battery (FLiRS)';
}

const id = (value: number | undefined): Cell => (value === undefined ? undefined : hexId(value, 4));

export function inventory(homeId: number, nodes: NodeState[]): string {
  const columns: Record<string, (node: NodeState) => Cell> = {
    Node: (node) => node.id,
    Name: (node) => node.name,
    Room: (node) => node.room,
    Manufacturer: (node) => node.manufacturer,
    Product: (node) => node.product,
    Description: (node) => node.description,
    // As a bare 1.10, a spreadsheet would make it 1.1 or a date.
    Firmware: (node) => node.firmware && `v${node.firmware}`,
    Security: (node) => node.security,
    Status: (node) => node.status,
    Power: power,
    'Battery %': (node) => node.battery?.level,
    'Wake-up interval (s)': (node) => node.wakeUp?.interval,
    'Last seen': (node) => (node.lastSeen ? new Date(node.lastSeen).toISOString() : undefined),
    'Manufacturer id': (node) => id(node.manufacturerId),
    'Product type': (node) => id(node.productType),
    'Product id': (node) => id(node.productId),
    'Home id': () => hexId(homeId, 8),
  };
  return toCsv([Object.keys(columns), ...nodes.map((node) => Object.values(columns).map((cell) => cell(node)))]);
}
