import { basic } from '../../../command-classes/basic';
import { binarySwitch } from '../../../command-classes/binary-switch';
import type { Message } from '../../../command-classes/framework/command';
import { multilevelSwitch } from '../../../command-classes/multilevel-switch';
import { on, type Behaviour } from '../behaviour';
import type { DeviceEndpoint } from '../endpoint';
import { progressOf, type Progress, type Travel } from './travel';

const Binary = binarySwitch.commands;
const Multilevel = multilevelSwitch.commands;

const ON = 0xff;
const FULL = 99;
const UP = 0;
const UP_DOWN = 2;
/** How long a held button takes from dark to full, where the command gives no time. */
const RAMP_SECONDS = 5;
const RAMP_DELAY_MS = 200;

/** The level at this moment. `state.level` is where a fade will end. */
function levelOf(endpoint: DeviceEndpoint): Progress {
  return progressOf(endpoint, endpoint.state.level ?? 0, endpoint.state.fade as Travel | undefined);
}

function fadeTo(endpoint: DeviceEndpoint, wanted: number, seconds = 0): void {
  const { state, device } = endpoint;
  const from = levelOf(endpoint).current;
  if (state.level) state.lastLevel = state.level;
  state.level = wanted === ON ? Number(state.lastLevel ?? FULL) : Math.min(wanted, FULL);
  const startedAt = device.world.clock.now() + (device.faults.rampMs ? RAMP_DELAY_MS : 0);
  state.fade = seconds ? { from, startedAt, ms: seconds * 1000 } : undefined;
}

const ownRampSeconds = ({ device }: DeviceEndpoint): number => (device.faults.rampMs ?? 0) / 1000;

/** A press on a dimmer from before lifelines: it sends its node information, and only then fades. */
export function pressOldDimmer(endpoint: DeviceEndpoint): Promise<boolean> {
  fadeTo(endpoint, endpoint.state.level ? 0 : ON, ownRampSeconds(endpoint));
  return endpoint.device.sendNodeInfo();
}

/** The root of a device with endpoints mirrors the first that has the class. */
function actual(endpoint: DeviceEndpoint, classId: number): DeviceEndpoint {
  if (endpoint.index) return endpoint;
  return endpoint.device.endpoints.find((each) => each.index && each.version(classId)) ?? endpoint;
}

function binaryReport(endpoint: DeviceEndpoint): Message {
  const currentValue = actual(endpoint, binarySwitch.id).state.on ? ON : 0;
  return Binary.Report({
    currentValue,
    ...endpoint.since(binarySwitch.id, 2, { targetValue: currentValue, duration: 0 }),
  });
}

function multilevelReport(endpoint: DeviceEndpoint): Message {
  const { current, target, secondsLeft } = levelOf(endpoint);
  const transition = endpoint.since(multilevelSwitch.id, 4, { targetValue: target, duration: secondsLeft });
  return Multilevel.Report({ currentValue: current, ...transition });
}

function turn(endpoint: DeviceEndpoint, value: number): void {
  actual(endpoint, binarySwitch.id).state.on = value > 0;
}

export const binarySwitchBehaviour: Behaviour = {
  classId: binarySwitch.id,
  handlers: [
    on(Binary.Get, (_, endpoint) => binaryReport(endpoint)),
    on(Binary.Set, ({ targetValue }, endpoint) => turn(endpoint, targetValue)),
  ],
  reports: (endpoint) => [binaryReport(endpoint)],
};

export const multilevelSwitchBehaviour: Behaviour = {
  classId: multilevelSwitch.id,
  handlers: [
    on(Multilevel.Get, (_, endpoint) => multilevelReport(endpoint)),
    on(Multilevel.Set, ({ targetValue, duration }, endpoint) =>
      fadeTo(endpoint, targetValue, typeof duration === 'number' ? duration : ownRampSeconds(endpoint)),
    ),
    on(Multilevel.StartLevelChange, ({ direction, duration }, endpoint) =>
      fadeTo(endpoint, direction === UP ? FULL : 0, typeof duration === 'number' ? duration : RAMP_SECONDS),
    ),
    on(Multilevel.StopLevelChange, (_, endpoint) => fadeTo(endpoint, levelOf(endpoint).current)),
    on(Multilevel.SupportedGet, () => Multilevel.SupportedReport({ primaryType: UP_DOWN, secondaryType: 0 })),
  ],
  reports: (endpoint) => [multilevelReport(endpoint)],
};

/** Basic stands for the endpoint's dimmer or switch. With neither, it works only where the spec lists it. */
function basicReports(endpoint: DeviceEndpoint): Message[] {
  if (endpoint.version(binarySwitch.id) && !endpoint.version(multilevelSwitch.id)) {
    return [basic.commands.Report({ currentValue: actual(endpoint, binarySwitch.id).state.on ? ON : 0 })];
  }
  const hasLevel = endpoint.version(multilevelSwitch.id) || endpoint.version(basic.id);
  return hasLevel ? [basic.commands.Report({ currentValue: levelOf(endpoint).current })] : [];
}

export const basicBehaviour: Behaviour = {
  classId: basic.id,
  handlers: [
    on(basic.commands.Get, (_, endpoint) => basicReports(endpoint)),
    on(basic.commands.Set, ({ targetValue }, endpoint) => {
      if (endpoint.version(binarySwitch.id)) turn(endpoint, targetValue);
      if (endpoint.version(multilevelSwitch.id) || endpoint.version(basic.id))
        fadeTo(endpoint, targetValue, ownRampSeconds(endpoint));
    }),
  ],
  reports: basicReports,
};
