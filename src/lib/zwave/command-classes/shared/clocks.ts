import { ClassId } from '../framework/ids';
import type { Endpoint } from '../framework/model';

/** The zone comes before the time that depends on it. */
const CLOCKS = ['Time', 'ScheduleEntryLock', 'TimeParameters', 'Clock'] as const;

/** The classes whose `setClock` sets this endpoint's clock, in the order in which to call them. */
export function settableClocks({ classes }: Endpoint): (typeof CLOCKS)[number][] {
  return CLOCKS.filter((name) => {
    const { unlisted, version = 1 } = classes[ClassId[name]] ?? { unlisted: true };
    // Version 1 of Time can only be read.
    return !unlisted && (name !== 'Time' || version > 1);
  });
}
