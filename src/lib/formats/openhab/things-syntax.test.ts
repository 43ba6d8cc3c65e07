import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseThings, quote } from './things-syntax';

it('reads back any label, room and setting, with any spacing and comments between the words', () => {
  const text = fc.string({ unit: fc.constantFrom(...`ab "'\\/*[]{}@=,ü💡`) });
  const gap = fc.constantFrom(' ', '\n', '\t', ' /* " */ ', ' // { "\n');
  fc.assert(
    fc.property(text, text, text, gap, (label, location, value, between) => {
      const words = [
        'Bridge',
        'zwave:serial_zstick:c',
        '{',
        'Thing',
        'device',
        'n',
        quote(label),
        '@',
        quote(location),
      ];
      const [, thing] = parseThings([...words, '[', 'a', '=', quote(value), ']', '}'].join(between));
      expect(thing).toMatchObject({ uid: 'zwave:device:c:n', label, location });
      expect(thing.configuration.get('a').value).toBe(value);
    }),
    { seed: 8 },
  );
});
