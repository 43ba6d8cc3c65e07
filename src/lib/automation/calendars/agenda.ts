/** The coming events of a calendar, with the commands that each will send and why a tag is ignored. */
import { messageOf } from '../../core/errors';
import { commandFor, type Commanding, type Sender } from './commands';
import type { Occurrence, Texts } from './ical/model';
import { readTags, withoutCode, type Tag } from './tags';

export interface AgendaCommand {
  when: Tag['when'];
  item: string;
  /** In words, as the item will get it. */
  value: string;
  /** Why it will not be sent. */
  ignored?: string;
}

export interface AgendaEvent {
  calendar: { id: string; name: string };
  title: string;
  location: string;
  start: number;
  end: number;
  allDay: boolean;
  /** It sends none of its commands. */
  cancelled?: boolean;
  commands: AgendaCommand[];
}

export interface Agenda {
  events: AgendaEvent[];
  more: boolean;
  /** What the events lack or may have wrong, such as one that could not be read. */
  problems: { calendar: string; text: string }[];
}

async function describe(tag: Tag, sender: Sender, services: Commanding): Promise<AgendaCommand> {
  const { when, item, value } = tag;
  try {
    return { when, item, value: (await commandFor(tag, sender, services)).text };
  } catch (error) {
    const secret = services.home.items.find(item)?.value.secret;
    return { when, item, value: secret ? '' : value, ignored: withoutCode(messageOf(error), sender.authorizationCode) };
  }
}

export async function agendaOf(
  events: Occurrence[],
  { id, sender }: { id: string; sender: Sender },
  services: Commanding,
): Promise<AgendaEvent[]> {
  const known = new Map<Texts, AgendaCommand[]>();
  const agenda: AgendaEvent[] = [];
  for (const { texts, start, end, allDay, cancelled } of events) {
    const commands =
      known.get(texts) ??
      (await Promise.all(
        readTags(texts.description, sender.authorizationCode).map((tag) => describe(tag, sender, services)),
      ));
    known.set(texts, commands);
    agenda.push({
      calendar: { id, name: sender.name },
      title: texts.summary,
      location: texts.location,
      start,
      end,
      allDay,
      ...(cancelled && { cancelled }),
      commands: cancelled ? commands.map((command) => ({ ...command, ignored: 'The event is cancelled.' })) : commands,
    });
  }
  return agenda;
}
