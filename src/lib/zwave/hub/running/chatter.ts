import { MINUTE, SECOND, type Clock } from '../../../core/clock';
import { classById } from '../../command-classes/parse';
import type { Heard, Stretch } from '../../network/workflows/survey/watch';

const MEMORY_MS = 15 * MINUTE;
const MOST_A_NODE = 200;
/** The values of one report arrive together. */
const SAME_REPORT_MS = 50;
/** What a node says this close to a command from the hub is taken for an answer. The hub's count may come after it. */
const ANSWER_MS = { before: SECOND / 2, after: 2 * SECOND };

/** What each node has sent unasked, as far as a hub's events tell: they show values and counts, and no frames. */
export class Chatter {
  readonly since: number;
  readonly #heard = new Map<number, (Heard & { kind: 'report' })[]>();
  readonly #askedAt = new Map<number, number>();
  /** The nodes that we are pinging. A ping counts as a command, and has no answer. */
  readonly pinged = new Set<number>();

  constructor(private readonly clock: Clock) {
    this.since = clock.now();
  }

  reported(nodeId: number, classId: number): void {
    const at = this.clock.now();
    const heard = this.#heard.get(nodeId) ?? [];
    const last = heard.at(-1);
    if (last?.classId === classId && at - last.at < SAME_REPORT_MS) return;
    if (at - (this.#askedAt.get(nodeId) ?? -Infinity) < ANSWER_MS.after) return;
    const commandId = classById(classId)?.commands.Report?.id ?? 0;
    this.#heard.set(nodeId, [...heard, { at, kind: 'report' as const, classId, commandId }].slice(-MOST_A_NODE));
  }

  commanded(nodeId: number): void {
    if (this.pinged.has(nodeId)) return;
    const now = this.clock.now();
    this.#askedAt.set(nodeId, now);
    this.#heard.set(nodeId, this.#heard.get(nodeId)?.filter(({ at }) => now - at > ANSWER_MS.before) ?? []);
  }

  of({ id }: { id: number }): Stretch {
    const heard = this.#heard.get(id) ?? [];
    const forgottenUntil = heard.length === MOST_A_NODE ? (heard[0]?.at ?? 0) : 0;
    const from = Math.max(this.since, this.clock.now() - MEMORY_MS, forgottenUntil);
    return { from, heard: heard.filter(({ at }) => at >= from) };
  }
}
