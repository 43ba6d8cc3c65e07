/** The options of Home Assistant's Z-Wave JS add-on, and its device registry. */
import { OPTIONS } from '../key-places';
import { parseYaml } from '../json-yaml';
import { field, isRecord } from '../structured';
import { addKey, addName, onLine, readHomeId } from './contents';
import type { Importer } from './importer';
import type { Source } from './source';

const OPTION_LINE = new RegExp(`^[ \\t]*["']?(${OPTIONS.map(([, option]) => option).join('|')})["' ]*:`, 'im');

/** The add-on's full description has them under `options`, and the Supervisor's answer under `data.options`. */
function optionsIn(data: unknown): unknown {
  return [field(data, 'data', 'options'), field(data, 'options'), data].find((options) =>
    OPTIONS.some(([, option]) => field(options, option) !== undefined),
  );
}

/** Pasting from a web page indents lines unevenly and turns spaces into no-break ones. */
function flushLeft(text: string): string {
  const spaced = text.replaceAll('\u00a0', ' ');
  const isFlat = !/^[^#\n]*:[ \t]*[|>][-+]?[ \t]*$|^[ \t]*(-[ \t]|options:)/im.test(spaced);
  return isFlat ? spaced.replace(/^[ \t]+/gm, '') : spaced;
}

export const homeAssistantOptions: Importer = {
  kind: 'home-assistant-options',
  title: 'Home Assistant add-on options',
  usualName: /^options\.json$/i,
  recognises: ({ json, text }) => (json ? isRecord(optionsIn(json)) : OPTION_LINE.test(text)),

  read(source, contents) {
    // JSON is read as YAML too, which keeps every digit of an unquoted key.
    const options = optionsIn(parseYaml(flushLeft(source.text), 'failsafe'));
    for (const [name, option] of OPTIONS) {
      const value = field(options, option);
      if (value === 'null' || value === '~') continue;
      onLine(
        () => source.lineOf(option),
        () => addKey(contents, name, value),
      );
    }
  },
};

function listAt({ json }: Source, name: string): unknown[] | undefined {
  const list = field(json, 'data', name);
  return Array.isArray(list) ? list : undefined;
}

/** A device also has a longer identifier, which adds its fingerprint. With that alone, it is no longer that node. */
function nodeIdentifier(device: unknown): { homeId: string; node: string } | undefined {
  const identifiers = field(device, 'identifiers');
  for (const identifier of Array.isArray(identifiers) ? identifiers : []) {
    const [, homeId, node] = /^\s*zwave_js\s*,\s*(\d+)-(\d+)\s*$/i.exec(String(identifier)) ?? [];
    if (homeId && node) return { homeId, node };
  }
  return undefined;
}

export const homeAssistantDevices: Importer = {
  kind: 'home-assistant-devices',
  title: 'Home Assistant device registry',
  usualName: /^core\.(device|area)_registry$/i,
  recognises: (source) => (listAt(source, 'devices') ?? listAt(source, 'areas')) !== undefined,

  read(source, contents, all) {
    const areas = new Map(
      all.flatMap((other) => listAt(other, 'areas') ?? []).map((area) => [field(area, 'id'), field(area, 'name')]),
    );
    const roomOf = (areaId: unknown): unknown => {
      if (typeof areaId !== 'string' || areas.has(areaId)) return areas.get(areaId);
      contents.notes.push('Rooms are spelled from their ids. Bring core.area_registry along for their exact names.');
      // Old areas have a random id, which spells nothing.
      return /^[0-9a-f]{32}$/.test(areaId)
        ? undefined
        : areaId
            .trim()
            .toLowerCase()
            .replaceAll('_', ' ')
            .replace(/^./, (c) => c.toUpperCase());
    };

    for (const device of listAt(source, 'devices') ?? []) {
      const identifier = nodeIdentifier(device);
      if (!identifier) continue;
      const { homeId, node } = identifier;
      const name = field(device, 'name_by_user') || field(device, 'name');
      onLine(
        () => source.lineOf(`${homeId}-${node}`),
        () => addName(contents, { homeId: readHomeId(homeId), node, name, room: roomOf(field(device, 'area_id')) }),
      );
    }
  },
};
