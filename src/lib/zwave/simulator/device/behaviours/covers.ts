/** Each motor has its position in `state.positions`, from 0 (closed) to 99, under the key that its class gives it. */
import { BarrierState, barrierOperator } from '../../../command-classes/barrier-operator';
import { basicWindowCovering } from '../../../command-classes/basic-window-covering';
import type { Message } from '../../../command-classes/framework/command';
import { FULL } from '../../../command-classes/shared/level';
import { BlindOperation, manufacturerProprietary } from '../../../command-classes/manufacturer-proprietary';
import { multilevelSwitch } from '../../../command-classes/multilevel-switch';
import { windowCovering } from '../../../command-classes/window-covering';
import { keysOf, on, type Behaviour } from '../behaviour';
import type { DeviceEndpoint } from '../endpoint';
import { progressOf, type Progress, type Travel } from './travel';

const END_TO_END_MS = 6000;
const FIBARO = 0x0f;

type Motor = string | number;

const positionsOf = ({ state }: DeviceEndpoint): Record<Motor, number> =>
  (state.positions ??= {}) as Record<Motor, number>;
const travelsOf = ({ state }: DeviceEndpoint): Record<Motor, Travel> => (state.travels ??= {}) as Record<Motor, Travel>;

function motor(endpoint: DeviceEndpoint, key: Motor): Progress {
  return progressOf(endpoint, positionsOf(endpoint)[key] ?? 0, travelsOf(endpoint)[key]);
}

/** The lifeline hears of the arrival, unless another command has come since. */
function move(endpoint: DeviceEndpoint, classId: number, key: Motor, target: number): void {
  const from = motor(endpoint, key).current;
  const travel = {
    from,
    startedAt: endpoint.device.world.clock.now(),
    ms: (Math.abs(target - from) * END_TO_END_MS) / FULL,
  };
  positionsOf(endpoint)[key] = target;
  travelsOf(endpoint)[key] = travel;
  endpoint.device.after(travel.ms + 1, () => travelsOf(endpoint)[key] === travel && void endpoint.report(classId));
}

const endOf = (direction: number): number => (direction ? 0 : FULL);

const Covering = windowCovering.commands;

function coveringReport(endpoint: DeviceEndpoint, parameter: number): Message {
  const { current, target, secondsLeft } = motor(endpoint, parameter);
  return Covering.Report({ parameter, currentValue: current, targetValue: target, duration: secondsLeft });
}

export const windowCoveringBehaviour: Behaviour = {
  classId: windowCovering.id,
  handlers: [
    on(Covering.SupportedGet, (_, endpoint) => Covering.SupportedReport({ parameters: keysOf(positionsOf(endpoint)) })),
    on(Covering.Get, ({ parameter }, endpoint) => coveringReport(endpoint, parameter)),
    on(Covering.Set, ({ targets }, endpoint) => {
      if (targets.some(({ parameter, value }) => !(parameter in positionsOf(endpoint)) || value > FULL)) return 'fail';
      for (const { parameter, value } of targets) move(endpoint, windowCovering.id, parameter, value);
    }),
    on(Covering.StartLevelChange, ({ parameter, direction }, endpoint) =>
      move(endpoint, windowCovering.id, parameter, endOf(direction)),
    ),
    on(Covering.StopLevelChange, ({ parameter }, endpoint) =>
      move(endpoint, windowCovering.id, parameter, motor(endpoint, parameter).current),
    ),
  ],
  reports: (endpoint) => keysOf(positionsOf(endpoint)).map((parameter) => coveringReport(endpoint, parameter)),
};

const BasicCovering = basicWindowCovering.commands;

export const basicWindowCoveringBehaviour: Behaviour = {
  classId: basicWindowCovering.id,
  handlers: [
    on(BasicCovering.StartLevelChange, ({ direction }, endpoint) =>
      move(endpoint, basicWindowCovering.id, 'cover', endOf(direction)),
    ),
    on(BasicCovering.StopLevelChange, (_, endpoint) =>
      move(endpoint, basicWindowCovering.id, 'cover', motor(endpoint, 'cover').current),
    ),
  ],
};

const { Frame } = manufacturerProprietary.commands;

function blindReport(endpoint: DeviceEndpoint): Message {
  const [position, tilt] = [endpoint.state.level ?? 0, motor(endpoint, 'tilt').current];
  return Frame({
    manufacturer: FIBARO,
    blind: { operation: BlindOperation.Report, hasPosition: true, hasTilt: true, position, tilt },
  });
}

export const venetianBlindBehaviour: Behaviour = {
  classId: manufacturerProprietary.id,
  handlers: [
    on(Frame, ({ blind }, endpoint) => {
      if (blind?.operation === BlindOperation.Get) return blindReport(endpoint);
      if (blind?.operation !== BlindOperation.Set) return 'fail';
      if (blind.hasPosition) {
        // Its position is its Multilevel Switch's level.
        endpoint.state.level = blind.position;
        void endpoint.report(multilevelSwitch.id);
      }
      if (blind.hasTilt) move(endpoint, manufacturerProprietary.id, 'tilt', blind.tilt ?? 0);
    }),
  ],
  reports: (endpoint) => [blindReport(endpoint)],
};

const Barrier = barrierOperator.commands;

/** By signal type. */
const signalsOf = ({ state }: DeviceEndpoint): Record<number, boolean> =>
  (state.signals ??= { 1: true, 2: true }) as Record<number, boolean>;

function barrierReport(endpoint: DeviceEndpoint): Message {
  const { target, secondsLeft } = motor(endpoint, 'door');
  if (secondsLeft) return Barrier.Report({ state: target ? BarrierState.Opening : BarrierState.Closing });
  return Barrier.Report({ state: target === FULL ? BarrierState.Open : target });
}

export const barrierOperatorBehaviour: Behaviour = {
  classId: barrierOperator.id,
  handlers: [
    on(Barrier.Get, (_, endpoint) => barrierReport(endpoint)),
    on(Barrier.Set, ({ targetValue }, endpoint) => {
      if (endpoint.state.obstructed && targetValue === BarrierState.Closed) return 'fail';
      move(endpoint, barrierOperator.id, 'door', targetValue ? FULL : 0);
    }),
    on(Barrier.SignalSupportedGet, (_, endpoint) =>
      Barrier.SignalSupportedReport({ signals: keysOf(signalsOf(endpoint)) }),
    ),
    on(Barrier.SignalGet, ({ signal }, endpoint) =>
      Barrier.SignalReport({ signal, on: signalsOf(endpoint)[signal] ?? false }),
    ),
    on(Barrier.SignalSet, ({ signal, on }, endpoint) => void (signalsOf(endpoint)[signal] = on)),
  ],
  reports: (endpoint) => [barrierReport(endpoint)],
};
