/** The questions that keep a module's state fresh. None of them changes anything. */
import { MINUTE, SECOND, sleep, type Clock } from '../../core/clock';
import { outputQuestion, RELAYS, SENSORS, type Question } from './channels';
import { ask } from './commands';
import type { ModuleLink } from './module-link';
import type { Said } from './reports';
import type { Unit } from './unit';

const OFTEN_MS = 30 * SECOND;
const SELDOM_MS = 10 * MINUTE;
/** A question that goes unanswered this often is one that the module doesn't know, and is asked only seldom. */
const MOST_MISSES = 3;
const USUAL = [...[1, 2, 3, 4].map(outputQuestion), RELAYS, SENSORS];

/** False where it doesn't answer. */
async function identify(unit: Unit, link: ModuleLink): Promise<boolean> {
  const about = await link.ask({ ...ask.serial(), answeredBy: ({ kind }) => kind === 'serial' });
  if (about?.kind !== 'serial') return false;
  let bytes = '';
  for (const part of [1, 2]) {
    const answer = await link.ask({
      ...ask.text('N', part),
      answeredBy: (said) => said.kind === 'text' && said.which === 'N' && said.part === part,
    });
    if (answer?.kind === 'text') bytes += answer.bytes;
  }
  const groups = await link.ask({ ...ask.groups(false), answeredBy: ({ kind }) => kind === 'groups' });
  // A letter can be cut in two between the parts, so they are joined first. Unused places hold 0xFF.
  const name = new TextDecoder()
    .decode(Uint8Array.from(bytes, (letter) => letter.charCodeAt(0)))
    .replace(/[\ufffd\p{Cc}]/gu, '')
    .trim();
  const { serial, firmware, hardware } = about;
  unit.change({
    serial,
    firmware,
    hardware,
    name: unit.record.name ?? (name || undefined),
    ...(groups?.kind === 'groups' && { groups: groups.ids }),
  });
  return true;
}

export interface Polling {
  clock: Clock;
  signal: AbortSignal;
  /** Also those that the groups which stand for this module show. */
  questions(): Question[];
  onAnswer(said: Said): void;
  onSilent(): void;
}

/** Runs until the signal aborts. */
export async function poll(
  unit: Unit,
  link: ModuleLink,
  { clock, signal, questions, onAnswer, onSilent }: Polling,
): Promise<void> {
  const asked = new Map<string, { at: number; misses: number }>();
  let identifiedAt = -Infinity;
  let silentRounds = 0;
  for (let round = 0; ; round++) {
    const roundAt = clock.now();
    let [tried, answered] = [0, 0];
    if (roundAt - identifiedAt >= 6 * SELDOM_MS && (round < MOST_MISSES || round % 20 === 0 || identifiedAt > 0)) {
      tried++;
      if (await identify(unit, link)) [identifiedAt, answered] = [clock.now(), 1];
    }
    const wanted = [...(round === 0 && !unit.record.chosen ? USUAL : []), ...questions()];
    for (const question of new Map(wanted.map((each) => [each.pck, each])).values()) {
      signal.throwIfAborted();
      const { at, misses } = asked.get(question.pck) ?? { at: -Infinity, misses: 0 };
      const seldom = misses >= MOST_MISSES || (question.pushed && misses === 0);
      if (seldom && roundAt - at < SELDOM_MS) continue;
      const answer = await link.ask(question);
      asked.set(question.pck, { at: roundAt, misses: answer ? 0 : misses + 1 });
      // One that it has never known says nothing of whether the module is there.
      if (misses < MOST_MISSES && question.pushed) tried++;
      if (answer) answered++;
      if (answer && question.variable) onAnswer(answer);
    }
    silentRounds = answered > 0 ? 0 : silentRounds + Math.sign(tried);
    if (tried > 0 && silentRounds >= MOST_MISSES) onSilent();
    await sleep(clock, OFTEN_MS, signal);
  }
}
