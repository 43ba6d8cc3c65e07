import { wakeUp } from '../../../command-classes/wake-up';
import { on, type Behaviour } from '../behaviour';

const { IntervalGet, IntervalSet, IntervalReport, CapabilitiesGet, CapabilitiesReport, NoMoreInformation } =
  wakeUp.commands;

const LIMITS = { min: 60, max: 604_800, default: 3600, step: 60 };
/** Long enough to acknowledge the command. */
const LAST_MOMENT_MS = 20;

export const wakeUpBehaviour: Behaviour = {
  classId: wakeUp.id,
  handlers: [
    on(
      IntervalGet,
      (_, { device: { sleep } }) =>
        sleep && IntervalReport({ interval: sleep.settings.interval, target: sleep.settings.target }),
    ),
    on(IntervalSet, ({ interval, target }, { device: { sleep } }) => {
      if (!sleep || (interval !== 0 && (interval < LIMITS.min || interval > LIMITS.max))) return 'fail';
      Object.assign(sleep.settings, { interval, target });
      sleep.setAlarm();
    }),
    on(CapabilitiesGet, (_, endpoint) =>
      CapabilitiesReport({ ...LIMITS, onDemand: endpoint.since(wakeUp.id, 3, false) }),
    ),
    on(NoMoreInformation, (_, { device }) => device.sleep?.dozeIn(LAST_MOMENT_MS)),
  ],
};
