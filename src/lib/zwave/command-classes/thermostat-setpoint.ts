import { bitmask } from '../codec/fields';
import { defineClass } from './framework/class';
import { commandsOf } from './framework/command';
import {
  forEachType,
  limitChanges,
  NOT_SUPPORTED,
  setpointChanges,
  setpointCommands,
  setpointMembers,
  type SetpointFacts,
  type SetpointKind,
} from './shared/setpoint';
import { TEMPERATURE_UNITS } from './shared/temperature';
import { numbersOf } from './framework/values';

const kind: SetpointKind = {
  units: TEMPERATURE_UNITS,
  names: {
    1: 'Heating',
    2: 'Cooling',
    7: 'Furnace',
    8: 'Dry air',
    9: 'Moist air',
    10: 'Auto changeover',
    11: 'Energy-saving heating',
    12: 'Energy-saving cooling',
    13: 'Away heating',
    14: 'Away cooling',
    15: 'Full power',
  },
};
const TYPES = numbersOf(kind.names);

const shared = setpointCommands(0x43, kind, 0x09);
const { Set, Get, Report, CapabilitiesGet, CapabilitiesReport } = shared;

const command = commandsOf(0x43);
const SupportedReport = command(0x05, 'Supported Report', { bits: bitmask(0) });
const SupportedGet = command(0x04, 'Supported Get', {}, { answer: SupportedReport });

/**
 * The types that a Supported Report may mean. In the spec's interpretation A the bits skip the unused types 3 to 6;
 * in B, which some devices before version 3 follow, each bit is its type. Where the mask fits both, both are tried.
 */
export function setpointTypesOf(bits: number[], version: number): number[] {
  const used = bits.filter((bit) => bit > 0);
  const a = used.flatMap((bit) => TYPES[bit - 1] ?? []);
  const b = used.filter((bit) => TYPES.includes(bit));
  const [fitsA, fitsB] = [a, b].map((types) => types.length === used.length);
  if (version >= 3 || (fitsA && !fitsB)) return a;
  return fitsB && !fitsA ? b : TYPES.filter((type) => a.includes(type) || b.includes(type));
}

/** The bits that stand for these types in interpretation A. */
export function setpointBitsOf(types: number[]): number[] {
  return types.map((type) => TYPES.indexOf(type) + 1);
}

export const thermostatSetpoint = defineClass<SetpointFacts>()({
  id: 0x43,
  name: 'Thermostat Setpoint',
  version: 3,
  commands: { ...shared, SupportedGet, SupportedReport },

  interview: [
    { stage: 'usable', scope: 'model', run: ({ ask }) => ask(SupportedGet()) },
    {
      stage: 'usable',
      scope: 'state',
      async run({ ask, apply, facts }) {
        const kept: number[] = [];
        for (const setpointType of facts.setpointTypes?.length ? facts.setpointTypes : [1, 2]) {
          const report = await ask(Get({ setpointType }));
          if (report?.setpointType !== NOT_SUPPORTED) kept.push(setpointType);
        }
        apply({ kind: 'facts', facts: { setpointTypes: kept } });
      },
    },
    { ...forEachType('complete', 'model', CapabilitiesGet), since: 3 },
  ],

  changes(message, view) {
    if (SupportedReport.is(message)) {
      return [{ kind: 'facts', facts: { setpointTypes: setpointTypesOf(message.fields.bits, view.version) } }];
    }
    if (CapabilitiesReport.is(message)) return limitChanges(kind, message.fields, view);
    if (!Report.is(message) && !(Set.is(message) && view.quirks.setIsReport?.includes(0x43))) return [];
    return setpointChanges(kind, message.fields, view);
  },

  ...setpointMembers(shared, kind),
});
