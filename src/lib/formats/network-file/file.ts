/** A whole network as one versioned JSON file. Its secrets are left out, or sealed under a passphrase. */
import * as v from 'valibot';
import type { JournalEntry, NetworkInfo, NodeEvent, NodeState, Sample } from '../../zwave/network/state';
import type { StoredRecord } from '../../zwave/network/store';
import { invalidInput } from '../../zwave/runtime/errors';
import type { Keys } from '../../zwave/transport/types';
import { checkSize, LIMITS } from '../limits';
import { field, isRecord } from '../structured';
import { FORMAT, networkFileSchema, secretsSchema, VERSION } from './schema';
import { seal, unseal, type Sealed } from './seal';

/** All that is stored for one network. Each list is oldest first. */
export interface WholeNetwork {
  info: NetworkInfo;
  nodes: NodeState[];
  journal: JournalEntry[];
  events: NodeEvent[];
  samples: Sample[];
  records: StoredRecord[];
  keys: Keys;
}

export interface NetworkFile extends Omit<WholeNetwork, 'keys'> {
  exportedAt: number;
  secrets?: Sealed;
}

interface Secrets {
  keys: Keys;
  records: StoredRecord[];
}

function toJson(data: unknown): string {
  return JSON.stringify(data, function (this: Record<string, unknown>, name, value: unknown) {
    const original = this[name];
    if (!(original instanceof Uint8Array)) return value;
    return { $bytes: btoa(Array.from(original, (byte) => String.fromCharCode(byte)).join('')) };
  });
}

/** Gives bytes back, and drops the one key that an assignment would take for a prototype. */
function revive(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(revive);
  if (!isRecord(value)) return value;
  if (typeof value.$bytes !== 'string') {
    return Object.fromEntries(
      Object.entries(value).flatMap(([name, part]) => (name === '__proto__' ? [] : [[name, revive(part)]])),
    );
  }
  try {
    return Uint8Array.from(atob(value.$bytes), (char) => char.charCodeAt(0));
  } catch {
    throw invalidInput('The network file is damaged: some of its bytes are not Base64.');
  }
}

/** The message names the place and not the value, which could be a key. */
function checked<T>(schema: v.GenericSchema, json: unknown): T {
  const data = revive(json);
  const [issue] = v.safeParse(schema, data, { abortEarly: true }).issues ?? [];
  if (issue)
    throw invalidInput(`The network file is damaged: ${v.getDotPath(issue) ?? 'its content'} is missing or wrong.`);
  return data as T;
}

export async function writeNetworkFile(
  { keys, ...network }: WholeNetwork,
  now: number,
  passphrase?: string,
): Promise<string> {
  const secrets: Secrets = {
    keys,
    records: network.records.filter(({ secret }) => secret),
  };
  const file: NetworkFile = {
    exportedAt: now,
    ...network,
    records: network.records.filter(({ secret }) => !secret),
    secrets: passphrase === undefined ? undefined : await seal(toJson(secrets), passphrase, network.info.homeId),
  };
  const text = `${toJson({ format: FORMAT, version: VERSION, ...file })}\n`;
  checkSize(text.length, LIMITS.fileBytes, 'The network file, which could not be imported again,');
  return text;
}

export function isNetworkFile(json: unknown): boolean {
  return field(json, 'format') === FORMAT;
}

export function readNetworkFile(json: unknown): NetworkFile {
  const version = field(json, 'version');
  // A later format migrates the earlier ones here; test/fixtures keeps a file of each.
  if (version !== VERSION) {
    const isNewer = typeof version === 'number' && version > VERSION;
    throw invalidInput(
      isNewer
        ? 'A newer Waveport wrote this file. Update this one to open it.'
        : 'The network file has no valid version.',
    );
  }
  return checked(networkFileSchema, json);
}

/** Without a passphrase, the network comes without its secrets. */
export async function openNetworkFile(file: NetworkFile, passphrase?: string): Promise<WholeNetwork> {
  const { info, nodes, journal, events, samples, records } = file;
  const secrets: Secrets =
    file.secrets && passphrase
      ? checked(secretsSchema, JSON.parse(await unseal(file.secrets, passphrase, info.homeId)))
      : { keys: {}, records: [] };
  return {
    ...{ info, nodes, journal, events, samples },
    records: [...records, ...secrets.records.map((record) => ({ ...record, secret: true }))],
    keys: secrets.keys,
  };
}
