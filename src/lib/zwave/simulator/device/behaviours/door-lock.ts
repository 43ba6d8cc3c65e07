import type { FieldsOf, Message } from '../../../command-classes/framework/command';
import { doorLock } from '../../../command-classes/door-lock';
import { SECOND } from '../../../../core/clock';
import { on, type Behaviour } from '../behaviour';
import type { DeviceEndpoint } from '../endpoint';
import { notify } from './notification';

const {
  Get,
  Set,
  Report,
  ConfigurationGet,
  ConfigurationSet,
  ConfigurationReport,
  CapabilitiesGet,
  CapabilitiesReport,
} = doorLock.commands;

type Configuration = FieldsOf<typeof ConfigurationReport>;

const UNLOCKED = 0x00;
const LOCKED = 0xff;
const ACCESS_CONTROL = 6;
const BY_HAND = { locked: 1, unlocked: 2 };
const CONSTANT = 1;
const TIMED = 2;
const HANDLES = { outsideHandles: 1, insideHandles: 1 };

function report(endpoint: DeviceEndpoint): Message {
  const mode = endpoint.state.lockMode ?? UNLOCKED;
  return Report({
    mode,
    ...HANDLES,
    latchClosed: true,
    boltUnlocked: mode !== LOCKED,
    doorClosed: true,
    timeLeft: null,
    ...endpoint.since(doorLock.id, 3, { targetMode: mode, duration: 0 }),
  });
}

function configurationOf(endpoint: DeviceEndpoint): Configuration {
  const later = { autoRelockTime: 0, holdAndReleaseTime: 0, blockToBlock: false, twistAssist: false };
  const initial = { operationType: CONSTANT, ...HANDLES, timeout: null, ...endpoint.since(doorLock.id, 4, later) };
  return { ...initial, ...(endpoint.state.lockConfiguration as Configuration | undefined) };
}

function operate(endpoint: DeviceEndpoint, mode: number): void {
  const { state, device } = endpoint;
  const { operationType, timeout, autoRelockTime } = configurationOf(endpoint);
  const relockSeconds = operationType === TIMED ? timeout : autoRelockTime;
  const operation = (state.lockOperations = Number(state.lockOperations ?? 0) + 1);
  state.lockMode = mode;
  if (mode === LOCKED || !relockSeconds) return;
  device.after(relockSeconds * SECOND, () => {
    if (state.lockOperations !== operation) return;
    state.lockMode = LOCKED;
    void endpoint.report(doorLock.id);
  });
}

/** The thumb turn. A lock tells of it with a notification, and sends no report of its state. */
export function turnByHand(endpoint: DeviceEndpoint, locked: boolean): Promise<void> {
  operate(endpoint, locked ? LOCKED : UNLOCKED);
  return notify(endpoint, ACCESS_CONTROL, locked ? BY_HAND.locked : BY_HAND.unlocked);
}

export const doorLockBehaviour: Behaviour = {
  classId: doorLock.id,
  handlers: [
    on(Get, (_, endpoint) => report(endpoint)),
    on(Set, ({ mode }, endpoint) => operate(endpoint, mode)),
    on(ConfigurationGet, (_, endpoint) => ConfigurationReport(configurationOf(endpoint))),
    on(ConfigurationSet, (configuration, { state }) => void (state.lockConfiguration = configuration)),
    on(CapabilitiesGet, () =>
      CapabilitiesReport({
        operationTypes: [CONSTANT, TIMED],
        modes: [UNLOCKED, LOCKED],
        ...HANDLES,
        latch: false,
        bolt: true,
        door: false,
        autoRelock: true,
        holdAndRelease: false,
        twistAssist: false,
        blockToBlock: false,
      }),
    ),
  ],
  reports: (endpoint) => [report(endpoint)],
};
