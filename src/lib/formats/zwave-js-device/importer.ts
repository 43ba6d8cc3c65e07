/** A user's own device file in Z-Wave JS's format. It may use the shipped templates, and files that come with it. */
import { hexId } from '../../zwave/codec/bytes';
import classNames from '../../zwave/command-classes/generated/class-names.json' with { type: 'json' };
import type { Importer } from '../import/importer';
import { field } from '../structured';
import { convertDeviceFile } from './convert';
import { resolveTemplates } from './templates';

export const zwaveJsDevice: Importer = {
  kind: 'zwave-js-device',
  title: 'Z-Wave JS device file',
  recognises: ({ json }) => field(json, 'manufacturerId') !== undefined && field(json, 'devices') !== undefined,

  async read(source, contents, all) {
    const templates: Record<string, unknown> = (await import('./generated/templates.json')).default;
    // Its relative imports assume that it lies in its manufacturer's folder.
    const folder = String(field(source.json, 'manufacturerId')).trim().toLowerCase().replaceAll('/', '');
    const own = `${folder}/(this file)`;
    const read = (path: string): unknown => {
      if (path === own) return source.json;
      const ending = `/${path.replace(`${folder}/`, '')}`;
      return all.find((other) => `/${other.path}`.endsWith(ending))?.json ?? templates[path];
    };

    const entry = convertDeviceFile(resolveTemplates(own, read), { id: '', source: 'imported' }, classNames);
    // The id comes from the content, so that the same file under another name replaces the first.
    const fingerprint = [entry.manufacturerId, ...(entry.products[0] ?? [])].map((id) => hexId(id, 4)).join('-');
    const id = `imported/${fingerprint}-${entry.firmware.join('-')}`;
    // Someone who brings a file for a known model means to correct ours.
    contents.definitions[id] = { ...entry, id, overrides: true };
  },
};
