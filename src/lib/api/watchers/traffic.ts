import type { Driver } from '../../zwave/network/driver';
import { TrafficWatch } from '../../zwave/network/workflows/survey/watch';

const watches = new WeakMap<Driver, TrafficWatch>();

/** A check-up judges the traffic since the connect, so this is first called then. */
export function trafficWatchOf(driver: Driver): TrafficWatch {
  const watch = watches.get(driver) ?? new TrafficWatch(driver);
  watches.set(driver, watch);
  return watch;
}
