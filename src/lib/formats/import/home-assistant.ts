/** The options of Home Assistant's Z-Wave JS add-on, its device registry and its integrations' entries. */
import { invalidInput } from '../../core/errors';
import { OPTIONS } from '../key-places';
import { parseYaml } from '../json-yaml';
import { field, isRecord } from '../structured';
import { addKey, addName, onLine, readHomeId } from './contents';
import type { Importer } from './importer';
import type { Source } from './source';

const OPTION_LINE = new RegExp(`^[ \\t]*["']?(${OPTIONS.map(([, option]) => option).join('|')})["' ]*:`, 'im');

/** The add-on's full description has them under `options`, the Supervisor's answer under `data.options`, and a backup under `user.options`. */
function optionsIn(data: unknown): unknown {
  return [field(data, 'data', 'options'), field(data, 'user', 'options'), field(data, 'options'), data].find(
    (options) => OPTIONS.some(([, option]) => field(options, option) !== undefined),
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
  usualName: /^(options|addon)\.json$/i,
  loose: true,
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

    if (!all.some((other) => listAt(other, 'devices')))
      contents.notes.push(
        'Bring core.device_registry along: this file has the rooms, and that one the devices in them.',
      );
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

const isZWaveEntry = (entry: unknown): boolean => String(field(entry, 'domain')).trim().toLowerCase() === 'zwave_js';

export const homeAssistantEntries: Importer = {
  kind: 'home-assistant-entries',
  title: 'Home Assistant integration entries',
  usualName: /^core\.config_entries$/i,
  // The integration copies the add-on's keys when it is set up, and doesn't follow a later change.
  secondHand: true,
  recognises: (source) => listAt(source, 'entries')?.some((entry) => field(entry, 'domain') !== undefined) ?? false,

  read(source, contents, all) {
    const real = listAt(source, 'entries')?.filter(
      (entry) => isZWaveEntry(entry) && field(entry, 'source') !== 'ignore',
    );
    const enabled = real?.filter((entry) => !field(entry, 'disabled_by'));
    const [entry, second] = (enabled?.length ? enabled : real) ?? [];
    if (!entry || second) {
      const cause = entry
        ? 'This Home Assistant has several Z-Wave networks, so core.config_entries does not say which keys are meant.'
        : 'This Home Assistant has no Z-Wave JS integration in its core.config_entries.';
      if (all.length === 1) throw invalidInput(`${cause} Bring the add-on's options or Z-Wave JS UI's settings.json.`);
      return void contents.notes.push(cause);
    }
    const homeId = field(entry, 'unique_id');
    onLine(
      () => source.lineOf('zwave_js', 'unique_id'),
      () => homeId && (contents.homeId = readHomeId(String(homeId))),
    );
    for (const [name, option] of OPTIONS) {
      onLine(
        () => source.lineOf('zwave_js', option),
        () => addKey(contents, name, field(entry, 'data', option)),
      );
    }
  },
};
