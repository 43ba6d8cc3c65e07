import { presentZone } from '../shared/calendar';
import { defineClass } from '../framework/class';
import { KINDS, OTHERS } from './commands';
import { keepsUtc, setClock, zoneAdjustment, zoneChange } from '../shared/timekeeping';
import { onDemand } from '../framework/on-demand';
import type { ScheduleFacts } from './facts';

const { SupportedGet, SupportedReport, OffsetGet, OffsetReport } = OTHERS;

const scheduleCommands = Object.values(KINDS).flatMap((forms) =>
  forms.flatMap(({ Set, Get, Report }) => [Set, Get, Report]),
);

const load = (): Promise<typeof import('./actions')> => import('./actions');

export const scheduleEntryLock = defineClass<ScheduleFacts>()({
  id: 0x4e,
  name: 'Schedule Entry Lock',
  version: 4,
  commands: { ...OTHERS, ...Object.fromEntries(scheduleCommands.map((command) => [command.title, command])) },

  interview: [
    { stage: 'complete', scope: 'model', run: ({ ask }) => ask(SupportedGet()) },
    { stage: 'complete', scope: 'device', since: 2, run: ({ ask }) => ask(OffsetGet()) },
  ],

  changes(message) {
    if (SupportedReport.is(message)) return [{ kind: 'facts', facts: { slots: message.fields } }];
    return OffsetReport.is(message) ? [{ kind: 'facts', facts: message.fields }, zoneChange(message.fields.zone)] : [];
  },

  actions: {
    ...onDemand(
      load,
      {
        readSchedules: 'Read schedules',
      },
      { immediate: true },
    ),
    ...onDemand(load, {
      setSchedule: 'Set a schedule',
      eraseSchedule: 'Erase a schedule',
      enableSchedules: 'Turn schedules on or off',
    }),

    // A lock whose clock runs in local time must not add a zone to it.
    setClock: setClock((lock) => {
      const wanted = { zone: presentZone(lock.now) };
      return lock.version >= 2 && keepsUtc(lock)
        ? [zoneAdjustment(lock, OffsetGet(), wanted, OTHERS.OffsetSet(wanted))]
        : [];
    }),
  },
});
