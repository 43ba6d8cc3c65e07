/** A whole network as one versioned JSON file. Its secrets are left out, or sealed under a passphrase. */
import type { GenericSchema } from 'valibot';
import type { JournalEntry, NetworkInfo, NodeEvent, NodeState, Sample } from '../../zwave/network/state';
import type { StoredRecord } from '../../zwave/network/state/store';
import { invalidInput } from '../../core/errors';
import type { Keys } from '../../zwave/transport/types';
import { checkSize, LIMITS } from '../limits';
import { field, isRecord } from '../structured';
import { faultInRecord } from './records';
import { FORMAT, networkFileSchema, secretsSchema, VERSION } from './schema';
import { seal, unseal, type Sealed } from './seal';
import { faultIn } from './shapes';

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

function checked<T>(schema: GenericSchema, json: unknown): T {
  const data = revive(json);
  const fault = faultIn(schema, data);
  if (fault) throw invalidInput(`The network file is damaged: ${fault}.`);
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

/** A damaged record is left out, since the network is of use without it. `notes` says which, and why. */
export function readNetworkFile(json: unknown): { file: NetworkFile; notes: string[] } {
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
  const file = checked<NetworkFile>(networkFileSchema, json);
  const faults = file.records.map(faultInRecord);
  return {
    file: { ...file, records: file.records.filter((_, at) => !faults[at]) },
    notes: [...new Set(faults)].flatMap((fault) => (fault ? `Left out, since it is damaged: ${fault}.` : [])),
  };
}

/** Without a passphrase, the network comes without its secrets. */
export async function openNetworkFile(file: NetworkFile, passphrase?: string): Promise<WholeNetwork> {
  const { info, nodes, journal, events, samples, records } = file;
  const secrets: Secrets =
    file.secrets && passphrase
      ? checked(secretsSchema, JSON.parse(await unseal(file.secrets, passphrase, info.homeId)))
      : { keys: {}, records: [] };
  // The preview could not look at these, so leaving one out would be a silent loss.
  const fault = secrets.records.map(faultInRecord).find(Boolean);
  if (fault) throw invalidInput(`The network file's secrets are damaged: they hold ${fault}.`);
  return {
    info,
    nodes,
    journal,
    events,
    samples,
    records: [...records, ...secrets.records.map((record) => ({ ...record, secret: true }))],
    keys: secrets.keys,
  };
}
