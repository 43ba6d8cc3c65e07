/** Locks, garage doors and keypads. No code is ever taken from a hub. */
import { barrierOperator, BarrierState } from '../../command-classes/barrier-operator';
import { doorLock } from '../../command-classes/door-lock';
import { entryControl } from '../../command-classes/entry-control';
import { lock } from '../../command-classes/lock';
import { FULL } from '../../command-classes/shared/level';
import { userCode } from '../../command-classes/user-code';
import { byte, bytes, flag, list, whole, word } from '../loose';
import { byProperty, type ClassValues, type Said, type Translator } from './translator';

const UNKNOWN_MODE = 0xfe;
const CONSTANT = 1;
const OPERATION = ['currentMode', 'doorStatus', 'boltStatus', 'latchStatus'];
const SETTINGS = /Configuration$|^(operationType|autoRelockTime|holdAndReleaseTime|twistAssist|blockToBlock)$/;

/** Four handles, from a list of booleans to a bit each. */
function handlesOf(handles: unknown): number {
  return [0, 1, 2, 3].reduce((mask, at) => mask | (list(handles)[at] === true ? 1 << at : 0), 0);
}

function lockCapabilities(values: ClassValues): Said {
  // A hub makes a value only for a part that the lock has listed.
  const has = (part: string, property: string): boolean =>
    flag(values.get(`${part}Supported`)) ?? values.find(property) !== undefined;
  const handles = (side: string): number =>
    handlesOf(
      values.get(`supported${side}Handles`) ?? values.get(`${side.toLowerCase()}HandlesCanOpenDoorConfiguration`),
    );
  return doorLock.commands.CapabilitiesReport({
    operationTypes: values.states('operationType') ?? [CONSTANT],
    modes: values.states('targetMode') ?? values.states('currentMode') ?? [],
    outsideHandles: handles('Outside'),
    insideHandles: handles('Inside'),
    latch: has('latch', 'latchStatus'),
    bolt: has('bolt', 'boltStatus'),
    door: has('door', 'doorStatus'),
    autoRelock: has('autoRelock', 'autoRelockTime'),
    holdAndRelease: has('holdAndRelease', 'holdAndReleaseTime'),
    twistAssist: has('twistAssist', 'twistAssist'),
    blockToBlock: has('blockToBlock', 'blockToBlock'),
  });
}

function lockOperation(values: ClassValues): Said {
  if (values.get('currentMode') === undefined) return undefined;
  return doorLock.commands.Report({
    mode: byte(values.get('currentMode')) ?? UNKNOWN_MODE,
    outsideHandles: handlesOf(values.get('outsideHandlesCanOpenDoor')),
    insideHandles: handlesOf(values.get('insideHandlesCanOpenDoor')),
    latchClosed: values.get('latchStatus') === 'closed',
    boltUnlocked: values.get('boltStatus') === 'unlocked',
    doorClosed: values.get('doorStatus') === 'closed',
    timeLeft: null,
  });
}

function lockSettings(values: ClassValues): Said {
  const operationType = byte(values.get('operationType'));
  if (operationType === undefined) return undefined;
  return doorLock.commands.ConfigurationReport({
    operationType,
    outsideHandles: handlesOf(values.get('outsideHandlesCanOpenDoorConfiguration')),
    insideHandles: handlesOf(values.get('insideHandlesCanOpenDoorConfiguration')),
    timeout: word(values.get('lockTimeoutConfiguration')) ?? null,
    autoRelockTime: word(values.get('autoRelockTime')),
    holdAndReleaseTime: word(values.get('holdAndReleaseTime')),
    twistAssist: flag(values.get('twistAssist')),
    blockToBlock: flag(values.get('blockToBlock')),
  });
}

const doorLocks: Translator = {
  supported: (values, { version }) => [version >= 4 && lockCapabilities(values)],
  unread: (values) => ['door', 'bolt', 'latch'].filter((part) => typeof values.get(`${part}Status`) !== 'string'),
  report({ property }, values) {
    if (OPERATION.includes(String(property))) return lockOperation(values);
    return SETTINGS.test(String(property)) && lockSettings(values);
  },
};

const barriers: Translator = {
  supported(values) {
    const signals = bytes(values.get('supportedSubsystemTypes')) ?? values.keys('signalingState');
    return [signals.length > 0 && barrierOperator.commands.SignalSupportedReport({ signals })];
  },
  report({ property, propertyKey, value }, values) {
    const { Report, SignalReport } = barrierOperator.commands;
    const [signal, state] = [byte(propertyKey), byte(values.get('currentState'))];
    if (property === 'signalingState') return signal !== undefined && SignalReport({ signal, on: Boolean(value) });
    if (property !== 'currentState' && property !== 'position') return undefined;
    const stoppedAt =
      (state ?? BarrierState.Stopped) === BarrierState.Stopped ? whole(values.get('position'), FULL) : 0;
    const reported = stoppedAt || state;
    return reported !== undefined && Report({ state: reported });
  },
};

function keypadSettings(_: number, values: ClassValues): Said {
  const [keyCacheSize, keyCacheTimeout] = [byte(values.get('keyCacheSize')), byte(values.get('keyCacheTimeout'))];
  if (keyCacheSize === undefined || keyCacheTimeout === undefined) return undefined;
  return entryControl.commands.ConfigurationReport({ keyCacheSize, keyCacheTimeout });
}

/** All that is taken of User Code, whose other values are codes. */
export const USER_CODE_PROPERTIES: readonly (string | number)[] = ['supportedUsers', 'keypadMode'];

export const ACCESS: Record<number, Translator> = {
  [doorLock.id]: doorLocks,
  [barrierOperator.id]: barriers,
  [lock.id]: {
    report: ({ property, value }) =>
      property === 'locked' && typeof value === 'boolean' && lock.commands.Report({ locked: value }),
  },
  [entryControl.id]: { report: byProperty({ keyCacheSize: keypadSettings, keyCacheTimeout: keypadSettings }) },
  [userCode.id]: {
    supported(values) {
      const users = word(values.get('supportedUsers'));
      return [users !== undefined && { kind: 'facts', facts: { users } }];
    },
    report: byProperty({ keypadMode: (keypadMode) => userCode.commands.KeypadModeReport({ keypadMode }) }),
  },
};
