/** From a device file's `compat` flags to our quirks. docs/reference/device-database.md lists the flags that are left out. */
import type { Quirks, TypedEvent } from '../../zwave/command-classes/framework/quirks';
import { invalidInput } from '../../core/errors';
import { answersOf } from './answers';
import type { Compat } from './schema';

/** Z-Wave JS's name for each command class, by id. */
export type ClassNames = Readonly<Record<number, string>>;

const BASIC = { auto: 'auto', report: 'report', event: 'event', 'Binary Sensor': 'binary-sensor' } as const;

const unlessEmpty = <T>(items: T[]): T[] | undefined => (items.length > 0 ? items : undefined);

function typedEvent(given: { notificationType: number; notificationEvent: number }): TypedEvent {
  return { type: given.notificationType, event: given.notificationEvent };
}

function classIdOf(name: string, names: ClassNames): number {
  if (/^0x[0-9a-f]+$/i.test(name)) return Number(name);
  const [id] = Object.entries(names).find(([, known]) => known.replaceAll(' ', '') === name.replaceAll(' ', '')) ?? [];
  if (id === undefined) throw invalidInput(`There is no command class named "${name}".`);
  return Number(id);
}

function addedClasses({ commandClasses }: Compat, names: ClassNames): Quirks['addClasses'] {
  const added = Object.entries(commandClasses?.add ?? {}).flatMap(([name, { endpoints, ...root }]) =>
    Object.entries({ 0: root, ...endpoints })
      // A class that the device only controls needs no entry: its commands are understood anyway.
      .filter(([, info]) => info.isSupported ?? (!info.isControlled && (info.version ?? info.secure) !== undefined))
      .map(([endpoint, { version, secure }]) => ({
        classId: classIdOf(name, names),
        endpoint: Number(endpoint),
        version,
        secure,
      })),
  );
  return unlessEmpty(added);
}

export function quirksOf(compat: Compat, names: ClassNames): Quirks {
  const removed = Object.entries(compat.commandClasses?.remove ?? {}).map(([name, { endpoints }]) => ({
    classId: classIdOf(name, names),
    endpoints: endpoints === '*' ? undefined : endpoints,
  }));
  return {
    addClasses: addedClasses(compat, names),
    removeClasses: unlessEmpty(removed),
    removeEndpoints: compat.removeEndpoints === '*' ? 'all' : compat.removeEndpoints,
    preserveRootValues: compat.preserveRootApplicationCCValueIDs,
    rootReportsEndpoint: compat.mapRootReportsToEndpoint,
    swappedEndpoints: compat.treatDestinationEndpointAsSource,
    basicSet: compat.mapBasicSet && BASIC[compat.mapBasicSet],
    basicReport: compat.mapBasicReport === false ? 'report' : compat.mapBasicReport && BASIC[compat.mapBasicReport],
    setIsReport: compat.treatSetAsReport?.map((command) => classIdOf(command.replace(/CCSet$/, ''), names)),
    alarmMapping: compat.alarmMapping?.map(({ from, to }) => ({
      ...from,
      notificationType: to.notificationType,
      event: to.notificationEvent,
      parameters: to.eventParameters,
    })),
    remapNotifications: compat.remapNotifications?.map(({ from, to, idle, clear }) => ({
      from: typedEvent(from),
      to: to && typedEvent(to),
      idle: idle?.map(typedEvent),
      clear: clear?.map(typedEvent),
    })),
    forceNotificationIdle: compat.forceNotificationIdleReset,
    skipParameterNames: compat.skipConfigurationNameQuery,
    skipParameterInfo: compat.skipConfigurationInfoQuery,
    floatEncoding: compat.overrideFloatEncoding,
    unlistedReadings: compat.disableStrictMeasurementValidation,
    looseEntryControl: compat.disableStrictEntryControlDataValidation,
    utcClock: compat.useUTCInTimeParametersCC,
    sceneControllerGroups: compat.forceSceneControllerGroupCount,
    answerTimeoutMs: compat.reportTimeout,
    refreshAfterNodeInfoMs: compat.manualValueRefreshDelayMs,
    refreshOnWakeUp: compat.queryOnWakeup && [...new Set(compat.queryOnWakeup.map(([name]) => classIdOf(name, names)))],
    noPolling: compat.disableAutoRefresh,
    answers: unlessEmpty(answersOf(compat, (name) => classIdOf(name, names))),
  };
}
