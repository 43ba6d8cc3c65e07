import { momentOf, timeOf, wallTime, type Moment } from '../../../command-classes/shared/calendar';
import { clock } from '../../../command-classes/clock';
import { timeClass } from '../../../command-classes/time';
import { timeParameters } from '../../../command-classes/time-parameters';
import { DAY } from '../../../../core/clock';
import { on, type Behaviour } from '../behaviour';
import type { DeviceEndpoint } from '../endpoint';
import { kept, setting } from './kept';

const ANSWER_MS = 5000;

/** A device's clock shows local time, and runs `clockAheadMs` ahead. */
const shown = (endpoint: DeviceEndpoint): number =>
  wallTime(endpoint.device.world.clock.now()) + kept(endpoint, 'clockAheadMs', 0);
const weekdayOf = (endpoint: DeviceEndpoint): number => new Date(shown(endpoint)).getUTCDay() || 7;

function adjust(endpoint: DeviceEndpoint, parts: Partial<Moment>, days = 0): void {
  const wanted = timeOf({ ...momentOf(shown(endpoint)), ...parts }) + days * DAY;
  endpoint.state.clockAheadMs = wanted - wallTime(endpoint.device.world.clock.now());
}

/** Asks the controller for the time, as locks and radiator valves do, and goes by the answer. */
export async function askForTime(endpoint: DeviceEndpoint): Promise<void> {
  const { device } = endpoint;
  const { Get, Report } = timeClass.commands;
  const answered = device.next(({ message }) => message !== undefined && Report.is(message), ANSWER_MS);
  void device.send(Get());
  const { message } = (await answered) ?? {};
  if (message && Report.is(message)) adjust(endpoint, message.fields);
}

export const clockBehaviour: Behaviour = {
  classId: clock.id,
  handlers: [
    on(clock.commands.Get, (_, endpoint) =>
      clock.commands.Report({ ...momentOf(shown(endpoint)), weekday: weekdayOf(endpoint) }),
    ),
    on(clock.commands.Set, ({ weekday, ...time }, endpoint) =>
      adjust(endpoint, { ...time, second: 0 }, weekday - weekdayOf(endpoint)),
    ),
  ],
};

const time = timeClass.commands;
const NEVER = { month: 0, day: 0, hour: 0 };

export const timeBehaviour: Behaviour = {
  classId: timeClass.id,
  handlers: [
    on(time.Get, (_, endpoint) => time.Report({ clockFailed: false, source: 0, ...momentOf(shown(endpoint)) })),
    on(time.DateGet, (_, endpoint) => time.DateReport(momentOf(shown(endpoint)))),
    on(time.Set, (parts, endpoint) => adjust(endpoint, parts)),
    on(time.DateSet, (parts, endpoint) => adjust(endpoint, parts)),
    ...setting('zone', [time.OffsetSet, time.OffsetGet, time.OffsetReport], () => ({
      zone: { standard: 0, summer: 0 },
      summerStart: NEVER,
      summerEnd: NEVER,
    })),
  ],
};

const parameters = timeParameters.commands;

export const timeParametersBehaviour: Behaviour = {
  classId: timeParameters.id,
  handlers: [
    on(parameters.Get, (_, endpoint) => parameters.Report(momentOf(shown(endpoint)))),
    on(parameters.Set, (parts, endpoint) => adjust(endpoint, parts)),
  ],
};
