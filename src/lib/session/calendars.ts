/** Wires the calendars in. It is loaded only for someone who has one, or asks for them. */
import { Calendars } from '../automation/calendars/calendars';
import { DEMO_CALENDARS } from '../automation/calendars/demo';
import { joinSplitCharacters } from '../automation/calendars/source';
import type { Rules } from '../automation/rules/rules';
import type { Scenes } from '../automation/scenes/scenes';
import { invalidInput, messageOf } from '../core/errors';
import { decodeFile, lineAt, markedEncoding, misreadAt } from '../formats/text';
import { followDemo, type SceneParts } from './scenes';

export interface StartedCalendars {
  calendars: Calendars;
  decode(bytes: Uint8Array): string;
  /** From then on, the demo's calendars come and go with it. Nothing runs them for someone who has never looked. */
  withDemo(): Promise<void>;
}

export function decodeCalendar(bytes: Uint8Array): string {
  const { text, encoding } = decodeFile(
    markedEncoding(bytes)?.startsWith('utf-16') ? bytes : joinSplitCharacters(bytes),
  );
  const misread = encoding === 'windows-1252' ? misreadAt(text) : -1;
  if (misread >= 0)
    throw invalidInput(`Line ${lineAt(text, misread)} of the calendar is not UTF-8. Save the file as UTF-8.`);
  return text;
}

interface Parts extends SceneParts {
  scenes(): Promise<Scenes>;
  rulesIfAny(): Promise<Rules | undefined>;
}

export async function startCalendars(parts: Parts): Promise<StartedCalendars> {
  const { environment, home, publisher } = parts;
  const report = (error: unknown): void => publisher.publish('storageError', messageOf(error));
  const tellRules = (): void => void parts.rulesIfAny().then((rules) => rules?.calendarHolidaysChanged(), report);
  const calendars = new Calendars(
    {
      home,
      clock: environment.clock,
      records: environment.store.home.records,
      network: () => environment.network(),
      scenes: () => parts.scenes(),
      decode: decodeCalendar,
      changed: () => publisher.bump('calendarsRevision'),
    },
    tellRules,
  );
  await calendars.load().catch(report);

  let demo: Promise<void> | undefined;
  function withDemo(): Promise<void> {
    if (!demo) followDemo(parts, (running) => (demo = calendars.showDemo(running ? DEMO_CALENDARS : []).catch(report)));
    return (demo ??= Promise.resolve());
  }
  return { calendars, decode: decodeCalendar, withDemo };
}
