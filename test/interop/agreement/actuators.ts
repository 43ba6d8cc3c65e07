import { barrierOperator } from '../../../src/lib/zwave/command-classes/barrier-operator';
import { basic } from '../../../src/lib/zwave/command-classes/basic';
import { basicWindowCovering } from '../../../src/lib/zwave/command-classes/basic-window-covering';
import { binarySwitch } from '../../../src/lib/zwave/command-classes/binary-switch';
import { colorSwitch } from '../../../src/lib/zwave/command-classes/color-switch';
import { doorLock } from '../../../src/lib/zwave/command-classes/door-lock';
import { multilevelSwitch } from '../../../src/lib/zwave/command-classes/multilevel-switch';
import { windowCovering } from '../../../src/lib/zwave/command-classes/window-covering';
import { levelOf } from '../../../src/lib/zwave/command-classes/shared/level';
import { agree, duration, reportedDuration, TRAILING_BYTES, UNKNOWN_NUMBER } from './agreement';

const RESERVED_LEVEL = 'We refuse a reserved level; the peer passes it on or reads it as absent.';
const PER_CENT = 'We read a level of 100 as full; the peer reads it as absent.';

const timed = (fields) => ({ duration: duration(fields.duration) });
const reported = (fields) => ({ duration: reportedDuration(fields.duration) });
const moving = (fields) => ({ ...timed(fields), direction: fields.direction ? 'down' : 'up' });
const levelReport = {
  also: (fields) => ({
    ...reported(fields),
    currentValue: levelOf(fields.currentValue),
    targetValue: fields.targetValue <= 99 ? fields.targetValue : undefined,
  }),
  except: { [PER_CENT]: ({ currentValue }) => currentValue === 100 },
  stricter: RESERVED_LEVEL,
};

const COLOR_NAMES = ['warmWhite', 'coldWhite', 'red', 'green', 'blue', 'amber', 'cyan', 'purple', 'index'];

const handles = (mask) => [1, 2, 4, 8].map((bit) => (mask & bit) > 0);
const lockConfiguration = {
  also: ({ operationType, timeout, outsideHandles, insideHandles }) => ({
    outsideHandlesCanOpenDoorConfiguration: handles(outsideHandles),
    insideHandlesCanOpenDoorConfiguration: handles(insideHandles),
    lockTimeoutConfiguration: operationType === 2 ? (timeout ?? undefined) : undefined,
  }),
};
const LOCK_SETTINGS = 'operationType autoRelockTime holdAndReleaseTime twistAssist blockToBlock';

const [binary, multilevel, color, covering, barrier, lock] = [
  binarySwitch.commands,
  multilevelSwitch.commands,
  colorSwitch.commands,
  windowCovering.commands,
  barrierOperator.commands,
  doorLock.commands,
] as const;
const unknownSignal = { [UNKNOWN_NUMBER]: ({ signal }) => signal !== 1 && signal !== 2 };
const signalState = {
  also: ({ on }) => ({ subsystemState: on ? 255 : 0 }),
  except: {
    ...unknownSignal,
    'We read any state but 0 as on; the peer keeps the number.': (_, [, state]) => state > 0 && state < 255,
  },
};

export const actuators = [
  agree(basic.commands.Set, 'targetValue', { stricter: RESERVED_LEVEL }),
  agree(basic.commands.Report, '', levelReport),

  agree(binary.Set, '', {
    also: (fields) => ({ ...timed(fields), targetValue: fields.targetValue > 0 }),
    stricter: RESERVED_LEVEL,
  }),
  agree(binary.Report, '', {
    also: (fields) => ({ ...reported(fields), currentValue: binarySwitch.readings(binary.Report(fields))[0].value }),
    except: {
      'We read 1 to 99 as on, as a Set means it; the peer reads them as absent.': ({ currentValue }) =>
        currentValue > 0 && currentValue <= 99,
    },
    stricter: RESERVED_LEVEL,
  }),

  agree(multilevel.Set, 'targetValue', {
    also: timed,
    except: {
      "The peer reads this duration by a report's table, in which 254 and 255 mean something else.": (
        _,
        [, duration],
      ) => duration >= 254,
    },
    stricter: RESERVED_LEVEL,
  }),
  agree(multilevel.Report, '', levelReport),
  agree(multilevel.StartLevelChange, 'ignoreStartLevel startLevel', {
    also: moving,
    except: {
      'The peer reads only one of the two direction bits, so "no change" is lost.': ({ direction }) => direction > 1,
      'We accept a command without its start level, which the peer needs.': ({ startLevel }) =>
        startLevel === undefined,
    },
  }),
  agree(multilevel.SupportedReport, 'primaryType:switchType'),

  agree(color.SupportedReport, 'components:supportedColorComponents'),
  agree(color.Get, 'component:colorComponent'),
  agree(color.Report, 'component:colorComponent currentValue targetValue', {
    also: reported,
    except: { [UNKNOWN_NUMBER]: ({ component }) => component > 8 },
  }),
  agree(color.Set, '', {
    also: (fields) => ({
      ...timed(fields),
      colorTable: Object.fromEntries(
        fields.components
          .filter(({ component }) => COLOR_NAMES[component])
          .map(({ component, value }) => [COLOR_NAMES[component], value]),
      ),
    }),
  }),
  agree(color.StartLevelChange, 'component:colorComponent ignoreStartLevel startLevel', { also: moving }),
  agree(color.StopLevelChange, 'component:colorComponent'),

  agree(covering.SupportedReport, 'parameters:supportedParameters'),
  agree(covering.Get, 'parameter'),
  agree(covering.Report, 'parameter currentValue targetValue', {
    also: reported,
    except: {
      [UNKNOWN_NUMBER]: ({ parameter }) => parameter > 23,
      'We accept an unknown position; the peer refuses any above 99.': ({ currentValue, targetValue }) =>
        currentValue > 99 || targetValue > 99,
    },
    stricter: RESERVED_LEVEL,
  }),
  agree(covering.Set, 'targets:targetValues', { also: timed }),
  agree(covering.StartLevelChange, 'parameter', { also: moving }),
  agree(covering.StopLevelChange, 'parameter'),
  agree(basicWindowCovering.commands.StartLevelChange, '', {
    also: moving,
    except: { [TRAILING_BYTES]: (_, payload) => payload.length > 1 },
  }),

  agree(barrier.Set, 'targetValue:targetState', {
    except: { [UNKNOWN_NUMBER]: ({ targetValue }) => targetValue % 255 !== 0 },
  }),
  agree(barrier.Report, '', {
    also: ({ state }) => (state > 0 && state <= 99 ? { currentState: 253, position: state } : { currentState: state }),
    stricter: 'We refuse a reserved state; the peer reads it as unknown.',
  }),
  agree(barrier.SignalSupportedReport, 'signals:supportedSubsystemTypes'),
  agree(barrier.SignalGet, 'signal:subsystemType', { except: unknownSignal }),
  agree(barrier.SignalSet, 'signal:subsystemType', signalState),
  agree(barrier.SignalReport, 'signal:subsystemType', signalState),

  agree(lock.Set, 'mode', {
    except: { 'The peer refuses the mode "unknown", which we never send.': ({ mode }) => mode === 254 },
  }),
  agree(lock.Report, 'mode:currentMode targetMode', {
    also: (fields) => ({
      ...reported(fields),
      outsideHandlesCanOpenDoor: handles(fields.outsideHandles),
      insideHandlesCanOpenDoor: handles(fields.insideHandles),
      doorStatus: fields.doorClosed ? 'closed' : 'open',
      boltStatus: fields.boltUnlocked ? 'unlocked' : 'locked',
      latchStatus: fields.latchClosed ? 'closed' : 'open',
      lockTimeout: fields.timeLeft ?? undefined,
    }),
  }),
  agree(lock.ConfigurationSet, LOCK_SETTINGS, lockConfiguration),
  agree(lock.ConfigurationReport, LOCK_SETTINGS, lockConfiguration),
  agree(lock.CapabilitiesReport, 'operationTypes:supportedOperationTypes modes:supportedDoorLockModes', {
    also: (fields) => ({
      supportedOutsideHandles: handles(fields.outsideHandles),
      supportedInsideHandles: handles(fields.insideHandles),
      ...Object.fromEntries(
        ['door', 'bolt', 'latch', 'autoRelock', 'holdAndRelease', 'twistAssist', 'blockToBlock'].map((name) => [
          `${name}Supported`,
          fields[name],
        ]),
      ),
    }),
  }),
];
