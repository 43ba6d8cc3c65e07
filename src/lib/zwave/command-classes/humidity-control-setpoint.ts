import { bitmask, bits, enumeration, reserved } from '../codec/fields';
import { scaled } from '../codec/quantities';
import { defineClass } from './class';
import { commandsOf } from './command';
import {
  forEachType,
  isSameType,
  limitChanges,
  setpointChanges,
  setpointPlan,
  type SetpointFacts,
  type SetpointKind,
} from './setpoint';
import { reading } from './values';

const kind: SetpointKind = { names: { 1: 'Humidifier', 2: 'Dehumidifier', 3: 'Auto humidity' }, units: ['%', 'g/m³'] };

const type = { _reserved: reserved(4), setpointType: enumeration(kind.names, 4) };

const command = commandsOf(0x64);
const Set = command(0x01, 'Set', { ...type, setpoint: scaled });
const Report = command(0x03, 'Report', { ...type, setpoint: scaled });
const Get = command(0x02, 'Get', type, { answer: Report, matches: isSameType });
const SupportedReport = command(0x05, 'Supported Report', { setpointTypes: bitmask(0) });
const SupportedGet = command(0x04, 'Supported Get', {}, { answer: SupportedReport });
const ScaleReport = command(0x07, 'Scale Supported Report', { _reserved: reserved(4), scaleMask: bits(4) });
const ScaleGet = command(0x06, 'Scale Supported Get', type, { answer: ScaleReport });
const CapabilitiesReport = command(0x09, 'Capabilities Report', { ...type, min: scaled, max: scaled });
const CapabilitiesGet = command(0x08, 'Capabilities Get', type, { answer: CapabilitiesReport, matches: isSameType });

export const humidityControlSetpoint = defineClass<SetpointFacts>()({
  id: 0x64,
  name: 'Humidity Control Setpoint',
  version: 2,
  commands: {
    Set,
    Get,
    Report,
    SupportedGet,
    SupportedReport,
    ScaleGet,
    ScaleReport,
    CapabilitiesGet,
    CapabilitiesReport,
  },

  interview: [
    { stage: 'usable', scope: 'model', run: ({ ask }) => ask(SupportedGet()) },
    forEachType('usable', 'state', Get),
    forEachType('complete', 'model', CapabilitiesGet),
  ],

  changes(message, view) {
    if (SupportedReport.is(message)) {
      return [
        { kind: 'facts', facts: { setpointTypes: message.fields.setpointTypes.filter((type) => type in kind.names) } },
      ];
    }
    if (CapabilitiesReport.is(message)) return limitChanges(kind, message.fields, view);
    return Report.is(message) ? setpointChanges(kind, message.fields.setpointType, message.fields.setpoint, view) : [];
  },

  readings(message) {
    if (!Report.is(message) && !Set.is(message)) return undefined;
    return [reading(message.fields.setpoint.value, kind.units[message.fields.setpoint.scale])];
  },

  set: (key, target, view) => setpointPlan({ Set, Get }, Number(key), target, view),
});
