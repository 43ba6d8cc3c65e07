import type { TransmitReport } from '../../serial-api/types';
import type { Driver } from '../driver';
import { Priority } from '../scheduler';
import { isSilent, type NodeState } from '../state';
import { passOver } from './pass-over';

export interface Ping extends TransmitReport {
  roundTripMs: number;
}

/** A node that has lost this many and answered none is left alone, because each further try holds the radio for a long time. */
const MOST_FAILURES = 3;
/** A FLiRS device stays awake for a moment, so its pings go together and cost its battery one wake-up. */
const FLIRS_PINGS = 3;
/** In a row. The driver has already tried each of those frames for a good while. */
const MOST_STICK_FAILURES = 2;

/** Pings nodes round by round, without explorer frames, so that what is measured is the routes in daily use. */
export class Pinger {
  readonly pings = new Map<number, Ping[]>();
  /** The nodes that counted as dead before, and have not answered here either. */
  readonly knownSilent = new Set<number>();
  #stickFailures = 0;

  constructor(
    private readonly driver: Driver,
    private readonly signal: AbortSignal,
    private explorersLeft: number,
  ) {}

  /** The stick gets nothing out, so there is no point in going on. */
  get stuck(): boolean {
    return this.#stickFailures >= MOST_STICK_FAILURES;
  }

  hasGivenUpOn({ id }: NodeState): boolean {
    return this.knownSilent.has(id) || this.#failuresFromStart(id) >= MOST_FAILURES;
  }

  /** One node's share of a round. */
  async visit(node: NodeState): Promise<void> {
    const first = !this.pings.has(node.id);
    const flirs = Boolean(node.protocol?.frequentListening);
    if (flirs && !first) return;
    for (let left = flirs ? FLIRS_PINGS : 1; left > 0 && !this.stuck && !this.hasGivenUpOn(node); left--) {
      const failure = await passOver(this.#ping(node), this.signal);
      this.#stickFailures = failure ? this.#stickFailures + 1 : 0;
    }
  }

  #failuresFromStart(id: number): number {
    const pings = this.pings.get(id) ?? [];
    return pings.some(({ acknowledged }) => acknowledged) ? 0 : pings.length;
  }

  async #ping(node: NodeState): Promise<void> {
    const { clock, messenger, presence } = this.driver;
    const pings = this.pings.get(node.id) ?? [];
    const wasSilent = isSilent(node) && !pings.length;
    const lastChance = wasSilent || this.#failuresFromStart(node.id) === MOST_FAILURES - 1;
    const explore = lastChance && this.explorersLeft-- > 0;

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
