/** openHAB's device definitions: one XML file, or all those in the binding's JAR. */
import { invalidInput } from '../../core/errors';
import { onLine } from '../import/contents';
import type { Importer } from '../import/importer';
import type { Source } from '../import/source';
import { attribute, children, parseXml, textOf, type Element } from './xml';
import { entryOf } from './thing';

const ROOT = /^\s*<[^]{0,4000}?(<|:)thing-descriptions\b|^\s*<thing-descriptions\b/;

function itemTypesOf(root: Element): [string, string][] {
  const types = children(root, 'thing-descriptions', 'channel-type');
  return types.map((type) => [attribute(type, 'id') ?? '', textOf(type, 'item-type')]);
}

const sharedTypes = new WeakMap<readonly Source[], [string, string][]>();

/** Most channel types are in one file of their own, and the rest beside the device that uses them. */
function sharedItemTypes(all: readonly Source[]): [string, string][] {
  const types =
    sharedTypes.get(all) ??
    all
      .filter(({ text }) => ROOT.test(text) && !text.includes('<thing-type'))
      .flatMap(({ text }) => itemTypesOf(parseXml(text)));
  sharedTypes.set(all, types);
  return types;
}

export const openhabDefinitions: Importer = {
  kind: 'openhab-definitions',
  title: 'openHAB device definitions',
  recognises: ({ text }) => ROOT.test(text),

  read(source, contents, all) {
    const root = parseXml(source.text);
    const itemTypes = new Map([...sharedItemTypes(all), ...itemTypesOf(root)]);
    for (const thing of children(root, 'thing-descriptions', 'thing-type')) {
      onLine(
        () => source.lineOf('<thing-type', attribute(thing, 'id') ?? ''),
        () => {
          const entry = entryOf(thing, itemTypes);
          if (entry) contents.definitions[entry.id] = entry;
        },
      );
    }
    if (all.length === 1 && Object.keys(contents.definitions).length === 0) {
      throw invalidInput('This openHAB file describes no device: it has no thing type with a manufacturerId.');
    }
  },
};
