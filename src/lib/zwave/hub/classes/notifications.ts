/** Z-Wave JS keeps one value for each variable of a notification type, under the names of the spec's registry. */
import {
  notificationType,
  notificationTypeIds,
  type NotificationVariable,
} from '../../command-classes/framework/tables';
import { notification } from '../../command-classes/notification';
import { IDLE } from '../../command-classes/notification/states';
import { byte, bytes, distinct, word } from '../loose';
import type { HubValue } from '../model';
import { detail, statesOf, type Translator } from './translator';

const ON = 0xff;
const { Report, SupportedReport, EventSupportedReport } = notification.commands;

function typeOf(value: HubValue): number | undefined {
  return (
    detail(value, 'notificationType') ??
    notificationTypeIds().find((type) => notificationType(type)?.name === value.property)
  );
}

function variableOf(type: number, { propertyKey, metadata }: HubValue): NotificationVariable | undefined {
  // A door's state is there twice, with and without its tilt.
  const wanted = String(propertyKey ?? metadata?.label).replace(' (simple)', '');
  return notificationType(type)?.variables.find(({ name }) => name === wanted);
}

/** The event and parameter behind one of a variable's numbers. */
function eventOf(type: number, { states }: NotificationVariable, state: number): [event: number, parameter?: number] {
  const [first = IDLE] = states;
  // Where a variable's only event has a named parameter, the number is that parameter.
  if (states.length === 1 && notificationType(type)?.events[first]?.details?.[state]) return [first, state];
  if (state === IDLE) return [IDLE, first];
  return state > 0xff ? [state >> 8, state & 0xff] : [state];
}

function eventsOffered(type: number, value: HubValue): number[] {
  const variable = variableOf(type, value);
  if (!variable) return [];
  const offered = statesOf(value).map((state) => eventOf(type, variable, state)[0]);
  return offered.length ? offered.filter((event) => event !== IDLE) : variable.states;
}

export const NOTIFICATIONS: Record<number, Translator> = {
  [notification.id]: {
    supported(values) {
      const typed = values.all.map((value) => ({ value, type: typeOf(value) }));
      const notificationTypes = distinct([
        ...(bytes(values.get('supportedNotificationTypes')) ?? []),
        ...typed.map(({ type }) => type),
      ]);
      const eventReports = notificationTypes.map((notificationType) => {
        const ofType = typed.filter(({ type }) => type === notificationType);
        const events = distinct([
          ...(bytes(values.get('supportedNotificationEvents', notificationType)) ?? []),
          ...ofType.flatMap(({ value }) => eventsOffered(notificationType, value)),
        ]);
        return events.length > 0 && EventSupportedReport({ notificationType, events });
      });
      return [notificationTypes.length > 0 && SupportedReport({ v1Alarms: false, notificationTypes }), ...eventReports];
    },

    report(value, values) {
      if (value.property === 'alarmType' || value.property === 'alarmLevel') {
        const [alarmType, alarmLevel] = [byte(values.get('alarmType')), byte(values.get('alarmLevel'))];
        return alarmType && alarmLevel !== undefined ? Report({ alarmType, alarmLevel }) : undefined;
      }
      const [type, state] = [typeOf(value), word(value.value)];
      const variable = type && variableOf(type, value);
      if (!variable || state === undefined) return undefined;
      const [event, parameter] = eventOf(type, variable, state);
      const eventParameters = parameter === undefined ? undefined : Uint8Array.of(parameter);
      const noAlarm = { alarmType: 0, alarmLevel: 0 };
      return Report({ ...noAlarm, notificationStatus: ON, notificationType: type, event, eventParameters });
    },
  },
};
