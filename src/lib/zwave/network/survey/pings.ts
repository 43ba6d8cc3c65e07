import { hasCode } from '../../runtime/errors';
import type { TransmitReport } from '../../serial-api/types';
import type { Driver } from '../driver';
import { Priority } from '../scheduler';
import { isSilent, type NodeState } from '../state';

export interface Ping extends TransmitReport {
  roundTripMs: number;
}

/** A node that has lost this many in a row is left alone, because each further try holds the radio for a long time. */
const MOST_FAILURES = 3;
/** An explorer frame for a node that isn't there takes seconds, so only the first few silent nodes get one. */
const EXPLORER_FRAMES = 4;
/** A FLiRS device stays awake for a moment, so its pings go together and cost its battery one wake-up. */
const FLIRS_PINGS = 3;
/** The stick has already tried each of them for a good while. */
const MOST_JAMS = 2;

/** Pings nodes round by round, without explorer frames, so that what is measured is the routes in daily use. */
export class Pinger {
  readonly pings = new Map<number, Ping[]>();
  /** The nodes that counted as dead before, and have not answered here either. */
  readonly knownSilent = new Set<number>();
  jams = 0;
  #explorersLeft = EXPLORER_FRAMES;

  constructor(
    private readonly driver: Driver,
    private readonly signal: AbortSignal,
  ) {}

  get jammed(): boolean {
    return this.jams >= MOST_JAMS;
  }

  hasGivenUpOn({ id }: NodeState): boolean {
    const last = this.pings.get(id)?.slice(-MOST_FAILURES) ?? [];
    return (
      this.knownSilent.has(id) || (last.length === MOST_FAILURES && last.every(({ acknowledged }) => !acknowledged))
    );
  }

  /** One node's share of a round. */
  async visit(node: NodeState): Promise<void> {
    const first = !this.pings.has(node.id);
    const flirs = Boolean(node.protocol?.frequentListening);
    if (flirs && !first) return;
    for (let left = flirs ? FLIRS_PINGS : 1; left > 0 && !this.jammed && !this.hasGivenUpOn(node); left--) {
      try {
        await this.#ping(node);
      } catch (error) {
        if (hasCode(error, 'jammed')) this.jams++;
        // A frame that the stick lost says nothing about the node.
        else if (!hasCode(error, 'stick-restarted', 'timeout') || this.signal.aborted) throw error;
      }
    }
  }

  async #ping(node: NodeState): Promise<void> {
    const { clock, messenger, presence } = this.driver;
    const pings = this.pings.get(node.id) ?? [];
    const wasSilent = isSilent(node) && !pings.length;
    const failures = pings.length - 1 - pings.findLastIndex(({ acknowledged }) => acknowledged);
    const lastChance = wasSilent || failures === MOST_FAILURES - 1;
    const explore = lastChance && this.#explorersLeft-- > 0;

    const started = clock.now();
    const report = await messenger.ping(node, {
      priority: Priority.OnScreen,
      probe: true,
      explore,
      signal: this.signal,
    });
    this.pings.set(node.id, [...pings, { ...report, roundTripMs: clock.now() - started }]);
    if (report.acknowledged || !lastChance) return;
    if (wasSilent) this.knownSilent.add(node.id);
    presence.silent(node, started);
  }
}
