import type { TransmitReport } from '../../../serial-api/types';
import type { Radio } from '../../radio/radio';
import { Priority } from '../../radio/scheduler';
import { isSilent, type NodeState } from '../../state';
import { passOver } from '../pass-over';
import { lessNetworkDelay } from '../../../serial-api/network-delay';

export interface Ping extends TransmitReport {
  roundTripMs: number;
}

/** A node that has lost this many and answered none leaves the rounds, because each try holds the radio for long. */
const MOST_FAILURES = 3;
/** Explorer frames for a node that answered until now, which may only have lost its route. Any other gets one. */
const MOST_SEARCHES = 4;
/** For a node that is found again, and for a FLiRS device, whose pings go together to cost it only one wake-up. */
const BURST = 3;
/** In a row. The driver has already tried each of those frames for a good while. */
const MOST_STICK_FAILURES = 4;
/** With more pings than this lost or rerouted, a link's trouble is plain. */
const MOST_MISHAPS_IN_DOUBT = 3;

/** Pings nodes without explorer frames, so that what is measured is the routes in daily use. */
export class Pinger {
  readonly pings = new Map<number, Ping[]>();
  /** The nodes that counted as dead before, and have not answered here either. */
  readonly knownSilent = new Set<number>();
  /** How many explorer frames were sent for each node. */
  readonly searches = new Map<number, number>();
  #stickFailures = 0;

  constructor(
    private readonly radio: Radio,
    private readonly signal: AbortSignal,
  ) {}

  /** The stick gets nothing out at present. */
  get stuck(): boolean {
    return this.#stickFailures >= MOST_STICK_FAILURES;
  }

  lostTo({ id }: NodeState): number {
    return this.pings.get(id)?.filter(({ acknowledged }) => !acknowledged).length ?? 0;
  }

  hasGivenUpOn(node: NodeState): boolean {
    const lost = this.lostTo(node);
    return this.knownSilent.has(node.id) || (lost >= MOST_FAILURES && lost === this.pings.get(node.id)?.length);
  }

  /** It has had fewer pings than `wanted`, or a few of them were lost or needed another route. */
  isInDoubt(node: NodeState, wanted: number): boolean {
    const pings = this.pings.get(node.id) ?? [];
    const mishaps = pings.filter(({ acknowledged, routingAttempts = 1 }) => !acknowledged || routingAttempts > 1);
    if (node.protocol?.frequentListening || this.#seemsGone(node)) return false;
    return mishaps.length <= MOST_MISHAPS_IN_DOUBT && (mishaps.length > 0 || pings.length < wanted);
  }

  /** One node's share of a round. */
  async visit(node: NodeState): Promise<void> {
    if (!node.protocol?.frequentListening) await this.#burst(node, 1);
    else if (!this.pings.has(node.id)) await this.#burst(node, BURST);
  }

  needsSearch(node: NodeState): boolean {
    const most = this.knownSilent.has(node.id) ? 1 : MOST_SEARCHES;
    return this.#seemsGone(node) && (this.searches.get(node.id) ?? 0) < most;
  }

  /** Looks for a silent node with an explorer frame, which takes seconds where it finds nothing. */
  async search(node: NodeState): Promise<void> {
    await this.#ping(node, true);
    if (!this.#seemsGone(node)) await this.#burst(node, BURST);
  }

  #seemsGone({ id }: NodeState): boolean {
    const last = this.pings.get(id)?.slice(-MOST_FAILURES) ?? [];
    return (
      this.knownSilent.has(id) || (last.length === MOST_FAILURES && last.every(({ acknowledged }) => !acknowledged))
    );
  }

  async #burst(node: NodeState, count: number): Promise<void> {
    for (let left = count; left > 0 && !this.hasGivenUpOn(node); left--) await this.#ping(node, false);
  }

  async #ping(node: NodeState, explore: boolean): Promise<void> {
    const { clock, messenger } = this.radio;
    const { signal } = this;
    const started = clock.now();
    const record = (report: TransmitReport): void => {
      this.pings.set(node.id, [
        ...(this.pings.get(node.id) ?? []),
        { ...report, roundTripMs: lessNetworkDelay(report, clock.now() - started) },
      ]);
      if (explore) this.searches.set(node.id, (this.searches.get(node.id) ?? 0) + 1);
      if (isSilent(node)) this.knownSilent.add(node.id);
      else this.knownSilent.delete(node.id);
    };
    const ping = messenger.ping(node, { priority: Priority.OnScreen, probe: true, explore, signal });
    this.#stickFailures = (await passOver(ping.then(record), signal)) ? this.#stickFailures + 1 : 0;
  }
}
