/** Z-Wave JS's cache: `<home id>.jsonl`, with `.values.jsonl` and `.metadata.jsonl` beside it. */
import { isNodeId } from '../../zwave/codec/node-ids';
import { SECURITY_CLASSES } from '../../zwave/command-classes/framework/model';
import { byte, defined, list, record, text, time } from '../../zwave/hub/loose';
import { emptyHubNode, hubEndpoint, type HubNode } from '../../zwave/hub/model';
import { deviceClassOf, hiddenDsk, LAST_ENDPOINT, protocolOf, readValue, routeOf } from '../../zwave/hub/node-state';
import type { Route } from '../../zwave/network/state';
import type { Contents } from '../import/contents';
import type { Importer } from '../import/importer';
import type { Source } from '../import/source';
import { addHub } from './hub';
import { JsonLines, opensLikeJsonLines, type Stored } from './json-lines';
import { addProvisioned } from './smart-start';

const MULTI_CHANNEL = 0x60;
const NODE_NAMING = 0x77;

type Part = 'network' | 'values' | 'metadata';
type Cache = Record<Part, Map<string, Stored>>;

const journals = new WeakMap<Source, JsonLines>();

function journalOf(source: Source): JsonLines {
  let journal = journals.get(source);
  if (journal) return journal;
  journal = new JsonLines();
  for (const line of source.text.split('\n')) journal.push(line);
  journals.set(source, journal);
  return journal;
}

/** By its content, since a copy may have any name. */
function partOf(source: Source): Part {
  const entries = [...journalOf(source).entries.values()];
  if (!entries[0]?.k.startsWith('{')) return 'network';
  return entries.every(({ v }) => 'readable' in record(v)) ? 'metadata' : 'values';
}

/** The name has it in hex, without leading zeros. */
function homeIdOf({ path }: Source): number | undefined {
  const name = path.slice(path.lastIndexOf('/') + 1);
  const hex = /(?:^|[^0-9a-z])(?:0x)?([0-9a-f]{5,8})(?![0-9a-z])(?=.*\.jsonl)/i.exec(name)?.[1];
  return parseInt(hex ?? '', 16) || undefined;
}

const folderOf = ({ path }: Source): string => path.slice(0, path.lastIndexOf('/') + 1);
const isCache = ({ text }: Source): boolean => opensLikeJsonLines(text);

class Nodes {
  readonly byId = new Map<number, HubNode>();

  of(id: unknown): HubNode | undefined {
    if (typeof id !== 'number' || !isNodeId(id)) return undefined;
    if (!this.byId.has(id)) this.byId.set(id, emptyHubNode(id));
    return this.byId.get(id);
  }
}

function securityOf(state: Record<string, unknown>): HubNode['facts']['security'] {
  const granted = SECURITY_CLASSES.map((name) => state[`securityClasses.${name}`]);
  return SECURITY_CLASSES[granted.indexOf(true)] ?? (granted.includes(false) ? 'none' : undefined);
}

/** `state` has the node's keys without `node.<id>.`. */
function describe(node: HubNode, state: Record<string, unknown>): void {
  const returnRoutes: Record<number, Route> = {};
  for (const [key, value] of Object.entries(state)) {
    const [, index, classId] = /^endpoint\.(\d+)\.commandClass\.(0x[0-9a-f]{2})$/i.exec(key) ?? [];
    const { isSupported, secure, version } = record(value);
    if (classId && isSupported === true && Number(index) <= LAST_ENDPOINT) {
      const supported = defined({ version: byte(version) || undefined, secure: secure === true || undefined });
      hubEndpoint(node, Number(index)).classes[Number(classId)] = supported;
    }
    const [destination, route] = [Number(/^priorityReturnRoute\.(\d+)$/.exec(key)?.[1]), routeOf(value)];
    if (route && isNodeId(destination)) returnRoutes[destination] = route;
  }
  const lastWakeUp = time(state.lastAwake);
  node.facts = defined({
    protocol: protocolOf(state),
    security: securityOf(state),
    dsk: hiddenDsk(state.dsk),
    lastSeen: time(state.lastSeen),
    wakeUp: lastWakeUp === undefined ? undefined : { lastWakeUp },
    priorityReturnRoutes: Object.keys(returnRoutes).length ? returnRoutes : undefined,
  });
}

function readNetwork(entries: Cache['network'], nodes: Nodes): void {
  const states = new Map<HubNode, Record<string, unknown>>();
  for (const { k, v } of entries.values()) {
    const [, id, key] = /^node\.(\d+)\.(.+)$/.exec(k) ?? [];
    const node = nodes.of(Number(id));
    if (!node || !key) continue;
    states.set(node, Object.assign(states.get(node) ?? Object.create(null), { [key]: v }));
  }
  for (const [node, state] of states) describe(node, state);
}

function valueIdIn(key: string): Record<string, unknown> {
  try {
    return record(JSON.parse(key));
  } catch {
    // Every value's key is JSON, so this entry is something else.
    return {};
  }
}

function readValues({ values, metadata }: Cache, nodes: Nodes): void {
  // Values outlive a node that was removed while the hub was off.
  const listed = new Set(nodes.byId.keys());
  for (const key of new Set([...values.keys(), ...metadata.keys()])) {
    const id = valueIdIn(key);
    const node = (listed.size === 0 || listed.has(Number(id.nodeId))) && nodes.of(id.nodeId);
    if (!node) continue;
    const { v: value, ts: timestamp } = values.get(key) ?? {};
    const endpoint = node.endpoints[Number(id.endpoint)];
    if (id.commandClass === MULTI_CHANNEL && id.property === 'deviceClass' && endpoint)
      Object.assign(endpoint, deviceClassOf(value));
    if (id.commandClass === NODE_NAMING && id.property === 'name') node.name = text(value);
    if (id.commandClass === NODE_NAMING && id.property === 'location') node.room = text(value);
    const read = readValue({ ...id, value, timestamp, metadata: metadata.get(key)?.v });
    if (read) node.values.push(read);
  }
}

function noteMissing({ network, values, metadata }: Cache, contents: Contents): void {
  const missing = [
    !network.size && '<home id>.jsonl, for the classes and the security',
    !values.size && '<home id>.values.jsonl, for the products and their last values',
    !metadata.size && '<home id>.metadata.jsonl, for units and limits',
  ].filter(Boolean);
  if (missing.length) contents.notes.push(`The cache is three files. Bring these along: ${missing.join('; ')}.`);
}

export const zwaveJsCache: Importer = {
  kind: 'zwave-js-cache',
  title: 'Z-Wave JS cache',
  secondHand: true,
  recognises: isCache,

  read(source, contents, all) {
    const { cutShortAt } = journalOf(source);
    if (cutShortAt) contents.notes.push(`${source.path} ends in the middle of line ${cutShortAt}, which is left out.`);
    const homeId = homeIdOf(source);
    const parts = all.filter(
      (other) => folderOf(other) === folderOf(source) && homeIdOf(other) === homeId && isCache(other),
    );
    // They are read together, once each has been found sound.
    if (source !== parts.at(-1)) return;
    const cache: Cache = { network: new Map(), values: new Map(), metadata: new Map() };
    for (const part of parts) {
      const entries = cache[partOf(part)];
      for (const [key, entry] of journalOf(part).entries) entries.set(key, entry);
    }

    const nodes = new Nodes();
    readNetwork(cache.network, nodes);
    readValues(cache, nodes);
    noteMissing(cache, contents);
    for (const entry of list(cache.network.get('controller.provisioningList')?.v)) addProvisioned(contents, entry);
    addHub(contents, source, { source: "Z-Wave JS's cache", homeId, nodes: [...nodes.byId.values()] });
  },
};
