/** openHAB's things, from a `.things` file, YAML or JSONDB: the bridge's key and settings, and each node's label. */
import { parseYaml } from '../json-yaml';
import { readBridgeSetting } from '../openhab/controller-settings';
import { hasSystems, openhabSystems } from '../openhab/systems/importer';
import { parseThings } from '../openhab/things-syntax';
import { atLine, field, isRecord } from '../structured';
import { addKey, addName, onLine, type Contents } from './contents';
import type { Importer } from './importer';
import type { Source } from './source';

interface AnyThing {
  uid: string;
  label: unknown;
  location: unknown;
  /** By lower-case name. */
  settings: Map<string, unknown>;
  line(setting?: string): number;
}

/** What the binding calls a thing until the user renames it. It says no more than the node's id and product do. */
const DEFAULT_LABEL = /^\s*Z-Wave Node \d+\s*(:|\(|$)/i;

function readBridge(bridge: AnyThing, contents: Contents): void {
  for (const [name, value] of bridge.settings) {
    onLine(
      () => bridge.line(name),
      () => {
        if (name === 'security_networkkey') addKey(contents, 'S0_Legacy', value);
        else if (value !== null) Object.assign(contents.settings, readBridgeSetting(name, String(value)));
      },
    );
  }
  if (/^\s*true\s*$/i.test(String(bridge.settings.get('controller_master')))) {
    contents.notes.push('openHAB was this network’s master. Importing leaves Waveport’s own mode as it is.');
  }
}

function readThings(things: AnyThing[], contents: Contents): void {
  let bridge: AnyThing | undefined;
  for (const thing of things.filter(({ uid }) => /^\s*zwave:/i.test(uid))) {
    if (/^\s*zwave:serial_zstick:/i.test(thing.uid)) {
      if (bridge) {
        throw atLine(
          thing.line(),
          `There are two controllers, ${bridge.uid} and ${thing.uid}. Keep one with its things.`,
        );
      }
      readBridge((bridge = thing), contents);
      continue;
    }
    const { settings, uid, label, location } = thing;
    const node = settings.get('node_id') ?? settings.get('zwave_nodeid') ?? /:node(\d+)\s*$/i.exec(uid)?.[1];
    const name = DEFAULT_LABEL.test(String(label)) ? undefined : label;
    onLine(thing.line, () => addName(contents, { node, name, room: location }));
  }
}

export const openhabThings: Importer = {
  kind: 'openhab-things',
  title: 'openHAB .things file',
  recognises: ({ text }) =>
    /^[ \t]*((Bridge|Thing)\s+zwave:[\w-]+:|zwave:[\w:-]+[ \t]+["([@])|\([ \t]*zwave:serial_zstick:/im.test(text),

  read(source, contents, all) {
    if (hasSystems(source)) openhabSystems.read(source, contents, all);
    const things = parseThings(source.text).map(({ uid, label, location, configuration, line }) => ({
      uid,
      label,
      location,
      settings: new Map([...configuration].map(([name, { value }]) => [name, value])),
      line: (setting = '') => configuration.get(setting)?.line ?? line,
    }));
    readThings(things, contents);
  },
};

export const openhabYaml: Importer = {
  kind: 'openhab-yaml',
  title: 'openHAB YAML things',
  recognises: ({ text }) =>
    /^[ \t]*things[ \t]*:/im.test(text) && /^[ \t]+["']?zwave:[\w:-]+["']?[ \t]*:\s/im.test(text),

  read(source, contents) {
    const listed = field(parseYaml(source.text, 'failsafe'), 'things');
    const things = Object.entries(isRecord(listed) ? listed : {}).map(([uid, thing]) => {
      const settings = Object.entries(field(thing, 'config') ?? {});
      return {
        uid,
        label: field(thing, 'label'),
        location: field(thing, 'location'),
        settings: new Map(settings.map(([name, value]) => [name.trim().toLowerCase(), value])),
        line: (setting = '') => source.lineOf(`${uid}:`, setting),
      };
    });
    readThings(things, contents);
  },
};

/** JSONDB keeps things by UID; the REST API lists them. */
function storedThings({ json }: Source): [uid: string, thing: unknown][] {
  if (Array.isArray(json)) return json.map((thing) => [String(field(thing, 'UID')), thing]);
  return Object.entries(isRecord(json) ? json : {}).map(([uid, entry]) => [uid, field(entry, 'value')]);
}

export const openhabJsonDb: Importer = {
  kind: 'openhab-jsondb',
  title: 'openHAB JSONDB',
  usualName: /\.thing\.Thing\.json$/i,
  // The inbox, in the same folder, has the same keys and a `flag`.
  recognises: (source) =>
    storedThings(source).some(([uid, thing]) => /^\s*zwave:/i.test(uid) && isRecord(thing) && !field(thing, 'flag')),

  read(source, contents) {
    const things = storedThings(source).map(([uid, thing]) => {
      // Older versions keep the configuration one level further down.
      const parts = [['properties'], ['configuration'], ['configuration', 'properties']];
      const settings = parts.map((path) => field(thing, ...path)).flatMap((part) => Object.entries(part ?? {}));
      return {
        uid,
        label: field(thing, 'label'),
        location: field(thing, 'location'),
        settings: new Map(settings.map(([name, value]) => [name.trim().toLowerCase(), value])),
        line: (setting = '') => source.lineOf(`"${uid}"`, setting),
      };
    });
    readThings(things, contents);
  },
};
