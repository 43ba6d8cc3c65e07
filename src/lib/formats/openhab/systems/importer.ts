/** The connections to systems other than Z-Wave in openHAB's .things, with the item names in its .items. */
import { invalidInput } from '../../../core/errors';
import type { Importer } from '../../import/importer';
import type { Source } from '../../import/source';
import { parseThings } from '../things-syntax';
import { parseLinks } from './items-syntax';
import { MAPPINGS } from './registry';

const BINDINGS = MAPPINGS.map(({ binding }) => binding).join('|');
const THINGS = new RegExp(String.raw`^[ \t]*((Bridge|Thing)\s+)?(${BINDINGS}):\w+:[\w:-]+\s*["([@{]`, 'im');
const ITEMS = new RegExp(String.raw`\bchannel\s*=\s*"\s*(${BINDINGS}):`, 'i');

export const hasSystems = ({ text }: Source): boolean => THINGS.test(text);

export const openhabSystems: Importer = {
  kind: 'openhab-things',
  title: 'openHAB .things file',
  recognises: (source) => hasSystems(source) || ITEMS.test(source.text),

  read(source, contents, all) {
    if (!hasSystems(source)) {
      if (all.some(hasSystems)) return;
      throw invalidInput('This .items file gives no address. Open it together with its .things file.');
    }
    const things = parseThings(source.text);
    const links = all.filter(({ text }) => ITEMS.test(text)).flatMap(({ text }) => parseLinks(text));
    for (const { binding, read } of MAPPINGS) {
      const isOurs = (uid: string): boolean => uid.startsWith(`${binding}:`);
      const own = things.filter(({ uid }) => isOurs(uid));
      if (own.length > 0)
        contents.systems.push(
          ...read(
            own,
            links.filter(({ thing }) => isOurs(thing)),
            contents.notes,
          ),
        );
    }
    if (contents.systems.length > 0)
      contents.notes.push(
        'Its connections arrive paused. Nothing is contacted until you resume one under Connections.',
      );
  },
};
