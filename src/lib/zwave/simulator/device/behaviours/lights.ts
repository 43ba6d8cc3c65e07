import { colorSwitch } from '../../../command-classes/color-switch';
import type { Message } from '../../../command-classes/framework/command';
import { FULL } from '../../../command-classes/shared/level';
import { switchAll } from '../../../command-classes/switch-all';
import { keysOf, on, type Behaviour } from '../behaviour';
import type { DeviceEndpoint } from '../endpoint';

const Color = colorSwitch.commands;
const GREEN = 3;

/** Levels by colour component. */
const colorsOf = ({ state }: DeviceEndpoint): Record<number, number> => (state.colors ??= {}) as Record<number, number>;

function colorReport(endpoint: DeviceEndpoint, component: number): Message {
  const currentValue = colorsOf(endpoint)[component] ?? 0;
  return Color.Report({
    component: endpoint.device.faults.labelsColorsGreen ? GREEN : component,
    currentValue,
    ...endpoint.since(colorSwitch.id, 3, { targetValue: currentValue, duration: 0 }),
  });
}

function setColor(endpoint: DeviceEndpoint, component: number, value: number): void {
  if (component in colorsOf(endpoint)) colorsOf(endpoint)[component] = value;
}

export const colorSwitchBehaviour: Behaviour = {
  classId: colorSwitch.id,
  handlers: [
    on(Color.SupportedGet, (_, endpoint) => Color.SupportedReport({ components: keysOf(colorsOf(endpoint)) })),
    on(Color.Get, ({ component }, endpoint) => colorReport(endpoint, component)),
    on(Color.Set, ({ components }, endpoint) =>
      components.forEach(({ component, value }) => setColor(endpoint, component, value)),
    ),
    // Its fades are instant, so there is never one left to stop.
    on(Color.StartLevelChange, ({ component, direction }, endpoint) =>
      setColor(endpoint, component, direction ? 0 : 255),
    ),
    on(Color.StopLevelChange, () => undefined),
  ],
  reports: (endpoint) => keysOf(colorsOf(endpoint)).map((component) => colorReport(endpoint, component)),
};

const All = switchAll.commands;
const [OBEYS_OFF, OBEYS_ON, OBEYS_BOTH] = [1, 2, 0xff];

const modeOf = ({ state }: DeviceEndpoint): number => Number(state.switchAll ?? OBEYS_BOTH);

function switchTo(endpoint: DeviceEndpoint, on: boolean): void {
  if (modeOf(endpoint) & (on ? OBEYS_ON : OBEYS_OFF)) Object.assign(endpoint.state, { on, level: on ? FULL : 0 });
}

export const switchAllBehaviour: Behaviour = {
  classId: switchAll.id,
  handlers: [
    on(All.Get, (_, endpoint) => All.Report({ mode: modeOf(endpoint) })),
    on(All.Set, ({ mode }, { state }) => void (state.switchAll = mode)),
    on(All.On, (_, endpoint) => switchTo(endpoint, true)),
    on(All.Off, (_, endpoint) => switchTo(endpoint, false)),
  ],
};
