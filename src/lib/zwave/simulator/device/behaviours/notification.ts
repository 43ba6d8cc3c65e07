import { notification } from '../../../command-classes/notification';
import { keysOf, on, type Behaviour, type Sendable } from '../behaviour';
import type { DeviceEndpoint } from '../endpoint';

const { Get, Set, Report, SupportedGet, SupportedReport, EventSupportedGet, EventSupportedReport } =
  notification.commands;

const ENABLED = 0xff;
const IDLE = 0;
const SIREN = { type: 14, active: 1 };

function report(endpoint: DeviceEndpoint, notificationType: number, eventParameters?: number[]): Sendable {
  const event = endpoint.state.activeNotifications?.[notificationType] ?? IDLE;
  if (endpoint.device.faults.shortNotifications || endpoint.version(notification.id) < 2) {
    return Report({ alarmType: notificationType, alarmLevel: event });
  }
  return Report({
    alarmType: 0,
    alarmLevel: 0,
    notificationStatus: ENABLED,
    notificationType,
    event,
    eventParameters: Uint8Array.from(eventParameters ?? []),
  });
}

/** Makes an event happen and reports it. Event 0 ends the one that stands. */
export function notify(endpoint: DeviceEndpoint, type: number, event: number, parameters?: number[]): Promise<void> {
  const active = (endpoint.state.activeNotifications ??= {});
  const ended = event === IDLE && active[type] ? [active[type]] : undefined;
  active[type] = event;
  return endpoint.report(report(endpoint, type, parameters ?? ended));
}

export const notificationBehaviour: Behaviour = {
  classId: notification.id,
  handlers: [
    on(Get, ({ notificationType = 0 }, endpoint) => {
      const types = keysOf(endpoint.state.notifications);
      return report(endpoint, types.includes(notificationType) ? notificationType : (types[0] ?? 0));
    }),
    on(Set, ({ notificationType }, { state }) => (state.notifications?.[notificationType] ? undefined : 'fail')),
    // A siren sounds at any alarm that it is sent, until it is sent Idle.
    on(Report, ({ event }, endpoint) => {
      if (!endpoint.state.notifications?.[SIREN.type]) return 'fail';
      void notify(endpoint, SIREN.type, event ? SIREN.active : IDLE);
    }),
    on(SupportedGet, (_, { state }) =>
      SupportedReport({ v1Alarms: false, notificationTypes: keysOf(state.notifications) }),
    ),
    on(EventSupportedGet, ({ notificationType }, { state }) =>
      EventSupportedReport({ notificationType, events: state.notifications?.[notificationType] ?? [] }),
    ),
  ],
  reports: (endpoint) => keysOf(endpoint.state.notifications).map((type) => report(endpoint, type)),
};
