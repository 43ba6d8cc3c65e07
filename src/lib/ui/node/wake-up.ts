import type { WakeUpState } from '../../zwave/command-classes/framework/model';
import { nearestInterval } from '../../zwave/network/workflows/changes/set-wake-up';

/** When a sleeper should next be heard, going by its last wake-up; undefined where that can't be told. */
export function nextWakeUp({ interval, lastWakeUp }: WakeUpState, now: number): number | undefined {
  if (!interval || lastWakeUp === undefined) return undefined;
  // It keeps its rhythm while nobody listens, as when the stick was elsewhere.
  const period = interval * 1000;
  return lastWakeUp + Math.max(1, Math.ceil((now - lastWakeUp) / period)) * period;
}

/** Why the device won't take this interval. 0, which turns timed wake-ups off, is always allowed. */
export function intervalProblem(limits: WakeUpState, seconds: number): string | undefined {
  const nearest = nearestInterval(limits, Math.round(seconds));
  return seconds === 0 || seconds === nearest ? undefined : `The nearest interval that it takes is ${nearest} seconds.`;
}
