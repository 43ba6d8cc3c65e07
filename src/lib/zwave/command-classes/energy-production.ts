import { enumeration } from '../codec/fields';
import { scaled } from '../codec/quantities';
import { defineClass } from './framework/class';
import { commandsOf, same } from './framework/command';
import { nameOf, numbersOf, reading, setTo } from './framework/values';

const PARAMETERS = ['Power produced', 'Energy produced', 'Energy produced today', 'Time producing'];
/** By parameter, then by scale. */
const UNITS = [['W'], ['Wh'], ['Wh'], ['s', 'h']];

const parameter = enumeration(PARAMETERS);

const command = commandsOf(0x90);
const Report = command(0x03, 'Report', { parameter, reading: scaled });
const Get = command(0x02, 'Get', { parameter }, { answer: Report, matches: same('parameter') });

export const energyProduction = defineClass()({
  id: 0x90,
  name: 'Energy Production',
  version: 1,
  commands: { Get, Report },

  interview: [
    {
      stage: 'usable',
      scope: 'state',
      async run({ ask }) {
        for (const parameter of numbersOf(PARAMETERS)) await ask(Get({ parameter }));
      },
    },
  ],

  changes(message) {
    if (!Report.is(message)) return [];
    const { parameter, reading } = message.fields;
    const unit = UNITS[parameter]?.[reading.scale];
    const label = nameOf(PARAMETERS, parameter);
    return unit ? [setTo(String(parameter), reading.value, { label, type: 'number', category: 'reading', unit })] : [];
  },

  readings(message) {
    if (!Report.is(message)) return undefined;
    const { value, scale } = message.fields.reading;
    return [reading(value, UNITS[message.fields.parameter]?.[scale])];
  },
});
