/** Hands the rules what they reach beyond the home. */
import type { Calendars } from '../automation/calendars/calendars';
import { CALENDAR_RECORD } from '../automation/calendars/record';
import type { CalendarSettings } from '../automation/calendars/settings';
import type { Announcement, CalendarHolidays } from '../automation/rules/model';
import { Rules } from '../automation/rules/rules';
import type { Scenes } from '../automation/scenes/scenes';
import { WaveportError } from '../core/errors';
import type { Home } from '../home/home';
import type { Environment } from './environment';
import type { Publisher } from './publisher';
import type { Systems } from './systems';

const MOST_ANNOUNCEMENTS = 10;

interface Parts {
  environment: Environment;
  home: Home;
  publisher: Publisher;
  systems(): Promise<Systems>;
  scenes(): Promise<Scenes>;
  calendars(): Promise<{ calendars: Calendars }>;
}

export async function startRules(parts: Parts): Promise<Rules> {
  const { environment, home, publisher } = parts;

  function announce(announcement: Announcement): void {
    const earlier = publisher.live.announcements ?? [];
    const id = Math.max(environment.clock.now(), (earlier.at(-1)?.id ?? 0) + 1);
    publisher.publish('announcements', [...earlier, { ...announcement, id }].slice(-MOST_ANNOUNCEMENTS));
  }

  function changed(): void {
    publisher.bump('rulesRevision');
    const stuck = rules.timed.stuck();
    if (JSON.stringify(stuck) !== JSON.stringify(publisher.live.stuckCommands ?? []))
      publisher.publish('stuckCommands', stuck);
  }

  /** The calendars' code is loaded, and waited for, only where one of them has holidays. */
  async function calendarHolidays(): Promise<CalendarHolidays | undefined> {
    const stored = await environment.store.home.records.list<CalendarSettings>(CALENDAR_RECORD);
    if (!stored.some(({ data }) => data.enabled && data.holidays)) return undefined;
    return (await parts.calendars()).calendars.holidays();
  }

  const rules: Rules = new Rules({
    home,
    clock: environment.clock,
    records: environment.store.home.records,
    startSandbox: environment.startSandbox,
    changed,
    calendarHolidays,
    announce,
    async publish(message) {
      const systems = await parts.systems();
      const broker = systems.running().find(({ id }) => id.startsWith('mqtt'));
      if (!broker) throw new WaveportError('not-connected', 'No MQTT broker is connected. Add one under Connections.');
      return systems.task(broker.id, 'publish', message);
    },
    recallScene: async (name, by) => (await parts.scenes()).recall(name, by),
    sceneNames: async () => (await (await parts.scenes()).list()).flatMap(({ name, enabled }) => (enabled ? name : [])),
  });
  await rules.refresh();
  return rules;
}
