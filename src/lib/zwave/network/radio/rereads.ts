import { MINUTE, SECOND, sleep } from '../../../core/clock';
import { WaveportError } from '../../../core/errors';
import type { Lifetime } from '../../../core/lifetime';
import { multilevelSwitch } from '../../command-classes/multilevel-switch';
import { FADE_MS } from '../../command-classes/shared/level';
import type { NodeState } from '../state';
import { supports } from '../state/endpoints';
import type { Place } from '../state/view';
import type { Asking } from './asker';
import { refreshState, type RefreshOptions } from './refresh';
import { Priority } from './scheduler';

/** A device's hints make us ask at most this often, so that a chatty one can't double its own traffic. */
export const REREAD_GAP_MS = { control: 2 * SECOND, other: MINUTE };
const FOLLOW_PAUSE_MS = { first: 2 * SECOND, longest: 10 * SECOND };
/** Enough for the slowest motor. A level that never comes to rest is left alone after that. */
const MOST_FOLLOW_READS = 15;

const keyOf = ({ node, endpoint, classId }: Place): string => `${node.id}/${endpoint.index}/${classId}`;

/** Reads state that a device has changed and not reported. */
export class Rereads {
  readonly #recent = new Map<string, { again: boolean }>();
  readonly #followed = new Map<string, { stop: AbortController; reading: boolean }>();

  constructor(
    private readonly asking: Asking,
    private readonly lifetime: Lifetime,
  ) {}

  /** Reads one class or all: now, or where it has just done so, once more when the gap has passed. */
  soon(node: NodeState, classId?: number, gapMs = REREAD_GAP_MS.control): void {
    const key = `${node.id}/${classId}`;
    const recent = this.#recent.get(key);
    if (recent) return void (recent.again = true);
    const reread = { again: false };
    this.#recent.set(key, reread);
    const done = (): void =>
      void this.lifetime.after(gapMs, () => {
        this.#recent.delete(key);
        if (reread.again) this.soon(node, classId, gapMs);
      });
    this.lifetime.background(this.#read(node, classId === undefined ? {} : { classIds: [classId] }).finally(done));
  }

  /** Somebody has touched the device. A dimmer gives such a hint as its fade begins, and none when it ends. */
  touched(node: NodeState): void {
    this.soon(node);
    for (const endpoint of Object.values(node.endpoints)) {
      if (supports(endpoint, multilevelSwitch.id))
        this.follow({ node, endpoint, classId: multilevelSwitch.id }, FADE_MS);
    }
  }

  /** Reads after `afterMs`, and again for as long as the answers change. */
  follow(place: Place, afterMs: number): void {
    const key = keyOf(place);
    // Its own answers don't start it afresh, or a device that always says "moving" would be asked for ever.
    if (this.#followed.get(key)?.reading) return;
    this.stopFollowing(place);
    const following = { stop: new AbortController(), reading: false };
    this.#followed.set(key, following);
    const forget = (): unknown => this.#followed.get(key) === following && this.#followed.delete(key);
    this.lifetime.background(this.#untilStill(place, afterMs, following).finally(forget));
  }

  stopFollowing(place: Place): void {
    this.#followed.get(keyOf(place))?.stop.abort(new WaveportError('cancelled', 'It has come to rest.'));
    this.#followed.delete(keyOf(place));
  }

  async #untilStill(
    place: Place,
    afterMs: number,
    following: { stop: AbortController; reading: boolean },
  ): Promise<void> {
    const { node, endpoint, classId } = place;
    const signal = this.lifetime.whileRunning(following.stop.signal);
    const levels = (): string =>
      Object.values(node.values)
        .filter((value) => value.endpoint === endpoint.index && value.commandClass === classId)
        .map(({ value }) => value)
        .join();
    await sleep(this.lifetime.clock, afterMs, signal);
    for (let reads = 0; reads < MOST_FOLLOW_READS; reads++) {
      const before = levels();
      following.reading = true;
      await this.#read(node, { classIds: [classId], endpoint: endpoint.index });
      following.reading = false;
      if (levels() === before) return;
      await sleep(this.lifetime.clock, Math.min(FOLLOW_PAUSE_MS.first * 2 ** reads, FOLLOW_PAUSE_MS.longest), signal);
    }
  }

  #read(node: NodeState, only: RefreshOptions): Promise<void> {
    return refreshState(this.asking, node, { ...only, priority: Priority.OnScreen });
  }
}
