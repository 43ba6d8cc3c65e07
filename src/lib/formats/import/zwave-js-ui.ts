/** Z-Wave JS UI's `settings.json` and `nodes.json`. Its store backup is a zip that holds both. */
import { invalidInput } from '../../core/errors';
import { settingsPath } from '../key-places';
import { KEY_NAMES } from '../keys';
import { field, isRecord } from '../structured';
import { addKey, addName, onLine, readHomeId } from './contents';
import type { Importer } from './importer';

export const zwaveJsUiSettings: Importer = {
  kind: 'zwave-js-ui-settings',
  title: 'Z-Wave JS UI settings',
  usualName: /^settings\.json$/i,
  loose: true,
  recognises: ({ json }) => isRecord(field(json, 'zwave')) || isRecord(field(json, 'securityKeys')),

  read(source, contents) {
    // The driver's own options, and the file of external settings, are this section alone.
    const section = field(source.json, 'zwave') ?? source.json;
    for (const name of KEY_NAMES) {
      const path = settingsPath(name);
      onLine(
        () => source.lineOf(...path),
        () => addKey(contents, name, field(section, ...path)),
      );
    }
    if (field(section, ...settingsPath('S0_Legacy'))) return;
    onLine(
      () => source.lineOf('networkKey'),
      () => addKey(contents, 'S0_Legacy', field(section, 'networkKey')),
    );
  },
};

const isHomeKey = (key: string): boolean => /^\s*0x[0-9a-f]+\s*$/i.test(key);
const roomOf = (node: unknown): unknown => field(node, 'loc') ?? field(node, 'location');

/** The oldest form is an array indexed by node id; the list that its pages export gives each node an `id`. */
function nodeEntries(nodes: unknown): [id: unknown, node: unknown][] {
  if (Array.isArray(nodes)) return nodes.map((node, index) => [field(node, 'id') ?? index, node]);
  if (isRecord(nodes)) return Object.entries(nodes);
  throw invalidInput('A network must hold its nodes by their ids.');
}

export const zwaveJsUiNodes: Importer = {
  kind: 'zwave-js-ui-nodes',
  title: 'Z-Wave JS UI names',
  usualName: /^nodes\.json$/i,
  loose: true,

  recognises({ json }) {
    // Its scenes, groups and users are arrays too, but start at 0 and have no room.
    if (Array.isArray(json)) return json[0] === null || json.some((node) => field(node, 'loc') !== undefined);
    const isNode = (node: unknown): boolean => (field(node, 'name') ?? roomOf(node)) !== undefined;
    const entries = isRecord(json) ? Object.entries(json) : [];
    return entries.some(([key, value]) =>
      isHomeKey(key) ? isRecord(value) : /^\s*\d+\s*$/.test(key) && isNode(value),
    );
  },

  read(source, contents) {
    const readNodes = (entries: [unknown, unknown][], homeId?: number, homeKey = ''): void => {
      for (const [id, node] of entries) {
        if (node === null || (id === 0 && !field(node, 'name'))) continue;
        onLine(
          () => source.lineOf(homeKey, `"${String(id)}"`),
          () => {
            if (!isRecord(node)) throw invalidInput('A node must be an object with a name and a loc.');
            addName(contents, { homeId, node: id, name: field(node, 'name'), room: roomOf(node) });
          },
        );
      }
    };
    const entries = nodeEntries(source.json);
    for (const [key, value] of entries) {
      if (typeof key === 'string' && isHomeKey(key)) readNodes(nodeEntries(value), readHomeId(key), key);
      else readNodes([[key, value]]);
    }
  },
};
