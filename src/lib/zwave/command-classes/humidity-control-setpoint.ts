import { bitmask, bits, enumeration, reserved } from '../codec/fields';
import { defineClass } from './framework/class';
import { commandsOf } from './framework/command';
import {
  forEachType,
  limitChanges,
  setpointChanges,
  setpointCommands,
  setpointMembers,
  type SetpointFacts,
  type SetpointKind,
} from './shared/setpoint';

const kind: SetpointKind = { names: { 1: 'Humidifier', 2: 'Dehumidifier', 3: 'Auto humidity' }, units: ['%', 'g/m³'] };

const type = { _reserved: reserved(4), setpointType: enumeration(kind.names, 4) };

const shared = setpointCommands(0x64, kind, 0x08);
const { Get, Report, CapabilitiesGet, CapabilitiesReport } = shared;

const command = commandsOf(0x64);
const SupportedReport = command(0x05, 'Supported Report', { setpointTypes: bitmask(0) });
const SupportedGet = command(0x04, 'Supported Get', {}, { answer: SupportedReport });
const ScaleReport = command(0x07, 'Scale Supported Report', { _reserved: reserved(4), scaleMask: bits(4) });
const ScaleGet = command(0x06, 'Scale Supported Get', type, { answer: ScaleReport });

export const humidityControlSetpoint = defineClass<SetpointFacts>()({
  id: 0x64,
  name: 'Humidity Control Setpoint',
  version: 2,
  commands: { ...shared, SupportedGet, SupportedReport, ScaleGet, ScaleReport },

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
    return Report.is(message) ? setpointChanges(kind, message.fields, view) : [];
  },

  ...setpointMembers(shared, kind),
});
