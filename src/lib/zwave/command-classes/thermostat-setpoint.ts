import { bitmask, enumeration, reserved, when } from '../codec/fields';
import { scaled } from '../codec/quantities';
import { defineClass } from './class';
import { commandsOf } from './command';
import {
  forEachType,
  isSameType,
  limitChanges,
  NOT_SUPPORTED,
  setpointChanges,
  setpointPlan,
  type SetpointFacts,
  type SetpointKind,
} from './setpoint';
import { TEMPERATURE_UNITS } from './temperature';
import { numbersOf, reading } from './values';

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

const type = { _reserved: reserved(4), setpointType: enumeration(kind.names, 4) };

const command = commandsOf(0x43);
const Set = command(0x01, 'Set', { ...type, setpoint: scaled });
const Report = command(0x03, 'Report', { ...type, setpoint: when(({ setpointType }) => setpointType, scaled) });
const Get = command(0x02, 'Get', type, { answer: Report, matches: isSameType });
const SupportedReport = command(0x05, 'Supported Report', { bits: bitmask(0) });
const SupportedGet = command(0x04, 'Supported Get', {}, { answer: SupportedReport });
const CapabilitiesReport = command(0x0a, 'Capabilities Report', { ...type, min: scaled, max: scaled });
const CapabilitiesGet = command(0x09, 'Capabilities Get', type, { answer: CapabilitiesReport, matches: isSameType });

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
  commands: { Set, Get, Report, SupportedGet, SupportedReport, CapabilitiesGet, CapabilitiesReport },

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
    const { setpointType, setpoint } = message.fields;
    return setpoint ? setpointChanges(kind, setpointType, setpoint, view) : [];
  },

  readings(message) {
    if (!Report.is(message) && !Set.is(message)) return undefined;
    const { setpoint } = message.fields;
    return setpoint && [reading(setpoint.value, kind.units[setpoint.scale])];
  },

  set: (key, target, view) => setpointPlan({ Set, Get }, Number(key), target, view),
});
