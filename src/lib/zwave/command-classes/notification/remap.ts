/** For a model that uses an event for something else than the registry says, as a window handle that "locks". */
import type { ClassView } from '../framework/class';
import type { Change } from '../framework/model';
import type { Quirks } from '../framework/quirks';
import { idleChanges, notificationChanges, unknownChanges, type NotificationFacts } from './states';

type Remapping = NonNullable<Quirks['remapNotifications']>[number];

function remappingOf(type: number, event: number, { quirks }: ClassView): Remapping | undefined {
  return quirks.remapNotifications?.find(({ from }) => from.type === type && from.event === event);
}

/** The events of this type that the listed ones stand for. */
export function meantEvents(type: number, listed: number[], view: ClassView): number[] {
  const meant = listed.flatMap((event) => {
    const remapping = remappingOf(type, event, view);
    if (!remapping) return [event];
    return remapping.to?.type === type ? [remapping.to.event] : [];
  });
  return [...new Set(meant)];
}

/** Undefined for an event that means what it says. */
export function remappedChanges(type: number, event: number, view: ClassView<NotificationFacts>): Change[] | undefined {
  const remapping = remappingOf(type, event, view);
  if (!remapping) return undefined;
  const { to, idle = [], clear = [] } = remapping;
  return [
    ...(to ? notificationChanges(to.type, to.event, undefined, view) : []),
    ...idle.flatMap((state) => idleChanges(state.type, [state.event], view)),
    ...clear.flatMap((state) => unknownChanges(state.type, state.event, view)),
  ];
}
