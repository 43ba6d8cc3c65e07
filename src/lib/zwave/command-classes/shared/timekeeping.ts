/** What the classes with a clock share: its offset from this computer's, and the action that sets it. */
import { SECOND } from '../../../core/clock';
import { zoneText, type Zone } from './calendar';
import type { Action, Performer, ClassView } from '../framework/class';
import type { Message } from '../framework/command';
import type { Change } from '../framework/model';
import { refused, setTo } from '../framework/values';

const [TIME, SCHEDULE_ENTRY_LOCK] = [0x8a, 0x4e];

/** A clock that counts only minutes can be a minute out just after it was set. */
const TOLERANCE_SECONDS = 90;

/** With `period`, the clock knows only the time of day or of the week, so the nearer way round counts. */
export function offsetChange(aheadMs: number, period?: number): Change<never> {
  const nearest = period ? aheadMs - Math.round(aheadMs / period) * period : aheadMs;
  const meta = { label: 'Clock offset', type: 'number', category: 'diagnostic', unit: 's' } as const;
  return setTo('offset', Math.round(nearest / SECOND) + 0, meta);
}

export function zoneChange(zone: Zone): Change<never> {
  return setTo('zone', zoneText(zone), { label: 'Time zone', type: 'text', category: 'diagnostic' });
}

/** The spec has Time Parameters in UTC, but a device with no way to know its zone takes them as local time. */
export function keepsUtc({ endpoint: { classes }, quirks }: ClassView): boolean {
  const { zone }: { zone?: Zone } = classes[SCHEDULE_ENTRY_LOCK]?.facts ?? {};
  const time = classes[TIME];
  return Boolean(quirks.utcClock || time?.unlisted || Number(time?.version) >= 2 || zone?.standard || zone?.summer);
}

/** One thing about a clock that can be put right. */
export interface Adjustment {
  what: string;
  /** Asks the device. Undefined where it doesn't answer. */
  isRight(): Promise<boolean | undefined>;
  /** The messages are made at the last moment, so that the time in them is fresh. */
  sets: (() => Message)[];
}

export function timeAdjustment(actor: Performer, questions: Message[], sets: Adjustment['sets']): Adjustment {
  async function isRight(): Promise<boolean | undefined> {
    for (const question of questions) if (!(await actor.ask(question))) return undefined;
    return Math.abs(Number(actor.value('offset'))) <= TOLERANCE_SECONDS;
  }
  return { what: 'Clock', isRight, sets };
}

export function zoneAdjustment(actor: Performer, question: Message, wanted: object, set: Message): Adjustment {
  async function isRight(): Promise<boolean | undefined> {
    const report = await actor.ask(question);
    return report ? JSON.stringify(report) === JSON.stringify(wanted) : undefined;
  }
  return { what: 'Time zone', isRight, sets: [() => set] };
}

/** With the input `onlyIfWrong`, as master mode gives it, a clock that is right or doesn't answer is left alone. */
export function setClock(adjustments: (actor: Performer) => Adjustment[]): Action {
  return {
    label: 'Set the clock',
    async run(actor, { onlyIfWrong }) {
      for (const { what, isRight, sets } of adjustments(actor)) {
        if (onlyIfWrong && (await isRight()) !== false) continue;
        const check = async (): Promise<unknown> => {
          const right = await isRight();
          if (right === false) throw refused(`its ${what.toLowerCase()} is still wrong`);
          return right;
        };
        for (const set of sets)
          await actor.write(set(), { what, after: "This computer's" }, set === sets.at(-1) ? check : undefined);
      }
    },
  };
}
