/** What a set of files holds, and the checks that are the same whichever tool wrote them. */
import type { Kind } from '../../home/model';
import type { CatalogEntry } from '../../zwave/catalog/entry';
import type { HubNetwork } from '../../zwave/hub/model';
import type { ProvisioningEntry } from '../../zwave/network/workflows/inclusion/provisioning';
import type { NetworkSettings } from '../../zwave/network/state';
import { hasCode, invalidInput } from '../../core/errors';
import { isNodeId } from '../../zwave/codec/node-ids';
import type { KeyName, Keys } from '../../zwave/transport/types';
import { KEY_LABELS, parseKey } from '../keys';
import { LIMITS } from '../limits';
import type { NetworkFile } from '../network-file/file';
import type { ImportedSystem } from '../openhab/systems/mapping';
import { atLine } from '../structured';
import { tidy } from '../text';

export interface Naming {
  /** Undefined where the file doesn't say which network it is from. */
  homeId?: number;
  nodeId: number;
  name?: string;
  room?: string;
  shownAs?: Record<number, Kind>;
}

/** Plain data, so that it crosses from the files worker to the driver's. */
export interface Contents {
  /** Where a file says whose its keys are. */
  homeId?: number;
  keys: Keys;
  /** By home id and node id. */
  names: Record<string, Naming>;
  /** Never the mode: no file turns a visitor into a master. */
  settings: Partial<Omit<NetworkSettings, 'mode'>>;
  /** Device definitions, by id. */
  definitions: Record<string, CatalogEntry>;
  network?: NetworkFile;
  /** What hubs know of their nodes, one for each file or cache. */
  hubs: HubNetwork[];
  /** By the DSK without its PIN. */
  smartStart: Record<string, ProvisioningEntry>;
  /** Connections to systems other than Z-Wave. */
  systems: ImportedSystem[];
  /** What the user should know before applying it. */
  notes: string[];
}

export function emptyContents(): Contents {
  return { keys: {}, names: {}, settings: {}, definitions: {}, hubs: [], smartStart: {}, systems: [], notes: [] };
}

/** Gives `work`'s refusal a line. Finding a line can mean searching the file, so it is done only then. */
export function onLine<T>(line: () => number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw hasCode(error, 'invalid-input') ? atLine(line(), error.message) : error;
  }
}

/** Tools write an empty string for a key that is not set. */
export function addKey(contents: Contents, name: KeyName, value: unknown): void {
  const what = `The ${KEY_LABELS[name]} key`;
  if (value === undefined || value === null) return;
  if (typeof value !== 'string') throw invalidInput(`${what} must be text in quotes.`);
  if (!value.trim()) return;
  const key = parseKey(value, what);
  if ((contents.keys[name] ?? key) !== key) throw invalidInput(`${what} is given twice, and the two differ.`);
  contents.keys[name] = key;
}

function readNodeId(value: unknown): number {
  const text = tidy(String(value ?? '').normalize('NFKC'));
  // A spreadsheet may write 5 as 5.0, 5,00 or 5E+00. With three zeros it could be five thousand.
  const id = Number(/^(?:node)? ?#?(\d+|[\d.]+e\+\d+)(?:[.,]00?)?$/i.exec(text)?.[1]);
  if (isNodeId(id)) return id;
  if (!text) throw invalidInput('The node id is missing.');
  const shown = text.length > 16 ? 'This' : `“${text}”`;
  throw invalidInput(`${shown} is not a node id, which is a whole number from 1 to 232 or from 256 to 4000.`);
}

function readLabel(value: unknown, what: string): string | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value !== 'string' && typeof value !== 'number') throw invalidInput(`${what} must be text.`);
  const text = tidy(String(value));
  if (text.length > LIMITS.nameLength) throw invalidInput(`${what} is longer than ${LIMITS.nameLength} characters.`);
  return text || undefined;
}

/** Takes `0xc0ffee01` or the same in decimal. */
export function readHomeId(text: string): number {
  const id = /^\s*(0x[0-9a-f]{1,8}|\d{1,10})\s*$/i.test(text) ? Number(text) : Infinity;
  if (id > 0xffffffff) throw invalidInput('A home id is written like 0xC0FFEE01, or as the same number in decimal.');
  return id;
}

/** An empty name or room leaves the present one as it is. */
export function addName(
  contents: Contents,
  entry: { homeId?: number; node: unknown; name: unknown; room: unknown },
): void {
  const nodeId = readNodeId(entry.node);
  const key = `${entry.homeId ?? ''}/${nodeId}`;
  for (const part of ['name', 'room'] as const) {
    const text = readLabel(entry[part], `The ${part} of node ${nodeId}`);
    if (text === undefined) continue;
    const naming = (contents.names[key] ??= { homeId: entry.homeId, nodeId });
    if ((naming[part] ?? text) !== text) {
      throw invalidInput(`Node ${nodeId} has two ${part}s, “${naming[part]}” and “${text}”. Keep one of them.`);
    }
    naming[part] = text;
  }
}
