/** For a model that uses an event for something else than the registry says, as a window handle that "locks". */
import type { Asker, ClassView } from '../framework/class';
import type { Change } from '../framework/model';
import type { Quirks, TypedEvent } from '../framework/quirks';
import { notificationType } from '../framework/tables';
import { announceStates, idleChanges, notificationChanges, unknownChanges, type NotificationFacts } from './states';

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

/** The states that version 1 alarms stand for are in no list of the device's. */
export function announceMapped(asker: Asker<NotificationFacts>): void {
  for (const { notificationType: type, event } of asker.quirks.alarmMapping ?? []) {
    const { events = {}, notificationTypes } = asker.facts;
    // Version 2 lists a type without its events, so any of them may come.
    if (!events[type] && notificationTypes?.includes(type)) continue;
    asker.apply({
      kind: 'facts',
      facts: { events: { ...events, [type]: [...new Set([...(events[type] ?? []), event])] } },
    });
    asker.apply(...announceStates(type, asker));
  }
}

/** A state that has no idle, such as a handle's, is no longer known once it has ended. */
function endedChanges({ type, event }: TypedEvent, view: ClassView<NotificationFacts>): Change[] {
  const variable = notificationType(type)?.variables.find(({ states }) => states.includes(event));
  return variable?.idle ? idleChanges(type, [event], view) : unknownChanges(type, event, view);
}

/** Undefined for an event that means what it says. */
export function remappedChanges(type: number, event: number, view: ClassView<NotificationFacts>): Change[] | undefined {
  const remapping = remappingOf(type, event, view);
  if (!remapping) return undefined;
  const { to, idle = [], clear = [] } = remapping;
  return [
    ...(to ? notificationChanges(to.type, to.event, undefined, view) : []),
    ...idle.flatMap((state) => endedChanges(state, view)),
    ...clear.flatMap((state) => unknownChanges(state.type, state.event, view)),
  ];
}
