/** Tells when rules set each other off without end, or ask too much of the radio. */
import { MINUTE, SECOND, type Clock } from '../../../core/clock';
import { isEcho } from '../echo';
import { titleOf, type LiveRule } from './parts';

/** Enough to toggle a relay a hundred times, or to turn off a full network. */
export const MOST_COMMANDS_A_MINUTE = 250;
const MOST_OF_ALL_RULES = 600;
const MOST_TURNS_A_MINUTE = 3000;
const MOST_ROUNDS = 8;
/** A report that comes later than this after a command is not taken for its echo. */
const ECHO_MS = 10 * SECOND;

export class Brakes {
  #commands: { at: number; rule: LiveRule }[] = [];
  readonly #turns = new WeakMap<LiveRule, { since: number; count: number }>();
  readonly #causes = new Map<string, { at: number; to: unknown; chain: LiveRule[] }[]>();

  constructor(private readonly clock: Clock) {}

  /** Counts a command. Gives the rule to stop, and why, where it is one too many. */
  count(rule: LiveRule): { rule: LiveRule; why: string } | undefined {
    const now = this.clock.now();
    this.#commands = this.#commands.filter(({ at }) => now - at < MINUTE);
    this.#commands.push({ at: now, rule });
    const counts = new Map<LiveRule, number>();
    for (const each of this.#commands) counts.set(each.rule, (counts.get(each.rule) ?? 0) + 1);
    const [busiest, most] = [...counts].reduce((a, b) => (b[1] > a[1] ? b : a));
    if (most <= MOST_COMMANDS_A_MINUTE && this.#commands.length <= MOST_OF_ALL_RULES) return undefined;
    this.#commands = this.#commands.filter((each) => each.rule !== busiest);
    const why =
      most > MOST_COMMANDS_A_MINUTE
        ? `“${titleOf(busiest)}” gave more than ${MOST_COMMANDS_A_MINUTE} commands in a minute, which would flood the network.`
        : `The rules gave more than ${MOST_OF_ALL_RULES} commands in a minute, and “${titleOf(busiest)}” gave the most.`;
    return { rule: busiest, why };
  }

  /** Counts a turn. Says why the rule must stop, where it never rests. */
  restless(rule: LiveRule): string | undefined {
    const now = this.clock.now();
    const last = this.#turns.get(rule);
    const turns = last && now - last.since < MINUTE ? last : { since: now, count: 0 };
    this.#turns.set(rule, turns);
    if (++turns.count <= MOST_TURNS_A_MINUTE) return undefined;
    this.#turns.delete(rule);
    return `“${titleOf(rule)}” was woken more than ${MOST_TURNS_A_MINUTE} times in a minute.`;
  }

  noteCause(item: string, to: unknown, chain: LiveRule[]): void {
    this.#causes.set(item, [...this.#recent(item), { at: this.clock.now(), to, chain }]);
  }

  /** The rules that have led to this state or command. A report is the echo of one command only. */
  causeOf(item: string, state: unknown, isReport: boolean): LiveRule[] {
    const recent = this.#recent(item);
    const cause = recent.findLast(({ to }) => isEcho(state, to));
    if (isReport && cause)
      this.#causes.set(
        item,
        recent.filter(({ to }) => !isEcho(state, to)),
      );
    return cause?.chain ?? [];
  }

  /** The rules of the loop that this run would go round once more. */
  loopIn(chain: LiveRule[], rule: LiveRule): { rules: LiveRule[]; why: string } | undefined {
    if (chain.filter((each) => each === rule).length < MOST_ROUNDS) return undefined;
    const rules = [...new Set(chain.slice(chain.lastIndexOf(rule)))];
    const names = rules.map((each) => `“${titleOf(each)}”`).join(' and ');
    return { rules, why: `${names} kept setting ${rules.length > 1 ? 'each other' : 'itself'} off in a loop.` };
  }

  #recent(item: string): { at: number; to: unknown; chain: LiveRule[] }[] {
    return (this.#causes.get(item) ?? []).filter(({ at }) => this.clock.now() - at < ECHO_MS);
  }
}
