import { climateControlSchedule } from '../../../src/lib/zwave/command-classes/climate-control-schedule';
import { humidityControlMode } from '../../../src/lib/zwave/command-classes/humidity-control-mode';
import { humidityControlOperatingState } from '../../../src/lib/zwave/command-classes/humidity-control-operating-state';
import { humidityControlSetpoint } from '../../../src/lib/zwave/command-classes/humidity-control-setpoint';
import { thermostatFanMode } from '../../../src/lib/zwave/command-classes/thermostat-fan-mode';
import { thermostatFanState } from '../../../src/lib/zwave/command-classes/thermostat-fan-state';
import { thermostatMode } from '../../../src/lib/zwave/command-classes/thermostat-mode';
import { thermostatOperatingState } from '../../../src/lib/zwave/command-classes/thermostat-operating-state';
import { thermostatSetback } from '../../../src/lib/zwave/command-classes/thermostat-setback';
import { setpointTypesOf, thermostatSetpoint } from '../../../src/lib/zwave/command-classes/thermostat-setpoint';
import { fromBitmask } from '../../../src/lib/zwave/codec/bytes';
import { agree, CUT_SHORT, TRAILING_BYTES, EMPTY_MASK, emptyMask, ODD_SIZE, UNKNOWN_NUMBER } from './agreement';

const SPECIAL_STATES = { 'frost-protection': 'Frost Protection', 'energy-saving': 'Energy Saving', unused: 'Unused' };
const stateOf = (state) => SPECIAL_STATES[state] ?? state;
const switchpoints = ({ switchpoints }) => switchpoints.map((point) => ({ ...point, state: stateOf(point.state) }));

const isReservedState = (byte) => byte > 0x7a && byte < 0x7f;
const RESERVED_STATE = 'We read a reserved setback state as unused; the peer reads it as 0 or as absent.';
const override = (name) => ({
  also: ({ state }) => ({ [name]: stateOf(state) }),
  except: { [RESERVED_STATE]: (_, [, state]) => isReservedState(state) },
});

const RESERVED_BITS = 'We ignore the reserved bits beside the number; the peer reads the whole byte.';
const reservedSwitchpoint = {
  [RESERVED_STATE]: (_, payload) =>
    payload.subarray(0, 28).some((byte, at) => at > 0 && at % 3 === 0 && isReservedState(byte)),
};

const setpoint = { also: ({ setpoint }) => ({ value: setpoint?.value, scale: setpoint?.scale }), stricter: ODD_SIZE };
const limits = {
  also: ({ min, max }) => ({
    minValue: min.value,
    minValueScale: min.scale,
    maxValue: max.value,
    maxValueScale: max.scale,
  }),
  stricter: ODD_SIZE,
};

const [mode, heat, operating, fan, humidity, humidityMode, schedule] = [
  thermostatMode.commands,
  thermostatSetpoint.commands,
  thermostatOperatingState.commands,
  thermostatFanMode.commands,
  humidityControlSetpoint.commands,
  humidityControlMode.commands,
  climateControlSchedule.commands,
] as const;

export const climate = [
  agree(mode.Set, 'mode manufacturerData'),
  agree(mode.Report, 'mode manufacturerData'),
  agree(mode.SupportedReport, 'modes:supportedModes'),

  agree(heat.Set, 'setpointType', setpoint),
  agree(heat.Get, 'setpointType'),
  agree(heat.Report, 'setpointType:type', setpoint),
  agree(heat.SupportedReport, '', {
    also: ({ bits }) => ({ supportedSetpointTypes: setpointTypesOf(bits, 3) }),
    except: {
      [EMPTY_MASK]: ({ bits }) => bits.length === 0,
      'We drop bits that stand for no type.': ({ bits }) => bits.some((bit) => bit === 0 || bit > 11),
    },
  }),
  agree(heat.CapabilitiesGet, 'setpointType'),
  agree(heat.CapabilitiesReport, 'setpointType:type', {
    ...limits,
    except: { [RESERVED_BITS]: (_, [type]) => type > 15 },
  }),

  agree(operating.Report, 'state', {
    except: { [UNKNOWN_NUMBER]: ({ state }) => state > 11, [RESERVED_BITS]: (_, [byte]) => byte > 15 },
  }),
  agree(operating.LoggingSupportedReport, '', {
    also: ({ loggedStates }) => ({ supportedLoggingTypes: loggedStates.filter(Boolean) }),
  }),
  agree(operating.LoggingGet, 'states:requestedStates'),
  agree(operating.LoggingReport, 'reportsToFollow', {
    stricter: CUT_SHORT,
    except: {
      'We limit a time to 24 hours and 59 minutes; the peer keeps any two numbers.': (_, payload) =>
        payload.some((byte, at) => (at % 5 === 2 || at % 5 === 4 ? byte > 24 : at > 0 && at % 5 !== 1 && byte > 59)),
    },
    also: ({ usage }) => ({
      loggingData: new Map(
        usage.map(({ state, minutesToday, minutesYesterday }) => [
          state,
          {
            usageTodayHours: Math.floor(minutesToday / 60),
            usageTodayMinutes: minutesToday % 60,
            usageYesterdayHours: Math.floor(minutesYesterday / 60),
            usageYesterdayMinutes: minutesYesterday % 60,
          },
        ]),
      ),
    }),
  }),

  agree(fan.Set, 'mode off'),
  agree(fan.Report, 'mode off'),
  agree(fan.SupportedReport, 'modes:supportedModes'),
  agree(thermostatFanState.commands.Report, 'state', {
    except: { [TRAILING_BYTES]: (_, payload) => payload.length > 1, [UNKNOWN_NUMBER]: ({ state }) => state > 8 },
  }),

  agree(thermostatSetback.commands.Set, 'type:setbackType', override('setbackState')),
  agree(thermostatSetback.commands.Report, 'type:setbackType', override('setbackState')),

  agree(schedule.Set, 'weekday', {
    also: (fields) => ({ switchPoints: switchpoints(fields) }),
    except: reservedSwitchpoint,
  }),
  agree(schedule.Get, 'weekday'),
  agree(schedule.Report, 'weekday', {
    also: (fields) => ({ schedule: switchpoints(fields) }),
    except: reservedSwitchpoint,
  }),
  agree(schedule.ChangedReport, 'changeCounter'),
  agree(schedule.OverrideSet, 'type:overrideType', override('overrideState')),
  agree(schedule.OverrideReport, 'type:overrideType', override('overrideState')),

  agree(humidityMode.Set, 'mode'),
  agree(humidityMode.Report, 'mode'),
  agree(humidityMode.SupportedReport, '', {
    ...emptyMask,
    also: ({ modes }) => ({ supportedModes: [0, ...modes.filter(Boolean)] }),
  }),
  agree(humidity.Set, 'setpointType', setpoint),
  agree(humidity.Get, 'setpointType'),
  agree(humidity.Report, 'setpointType:type', setpoint),
  agree(humidity.SupportedReport, 'setpointTypes:supportedSetpointTypes', emptyMask),
  agree(humidity.ScaleGet, 'setpointType'),
  agree(humidity.ScaleReport, '', {
    also: ({ scaleMask }) => ({ supportedScales: fromBitmask(Uint8Array.of(scaleMask), 0) }),
  }),
  agree(humidity.CapabilitiesGet, 'setpointType'),
  agree(humidity.CapabilitiesReport, 'setpointType:type', limits),
  agree(humidityControlOperatingState.commands.Report, 'state'),
];
