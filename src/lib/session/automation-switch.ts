import { SECOND } from '../core/clock';
import { hasCode } from '../core/errors';
import { turns } from '../core/turns';
import type { Home } from '../home/home';
import type { Environment } from './environment';
import type { Publisher } from './publisher';

const RECORD = { kind: 'preference', id: 'automation' };
const LOCK_WAIT_MS = SECOND;
const TAKE_OVER_AFTER_MS = 5 * SECOND;

/** Automation is on in at most one tab, the one that holds its lock. Another takes over when that one closes. */
export class AutomationSwitch {
  readonly #inOrder = turns();
  #release?: () => void;
  #stopWaiting?: () => void;

  constructor(
    private readonly environment: Environment,
    private readonly home: Home,
    private readonly publisher: Publisher,
    /** It was left off: before this launch, or by the tab that ran it. */
    private readonly foundOff: () => void,
  ) {}

  /** Turns it on where it was left on. */
  resume(): Promise<void> {
    return this.#inOrder(async () => {
      const wanted = await this.environment.store.home.records.get<boolean>(RECORD.kind, RECORD.id);
      if (this.#release) return;
      if (!wanted) this.foundOff();
      if (!wanted) return this.#show('off');
      await this.#claim(0).then(
        () => this.#show('on'),
        (error: unknown) => {
          if (!hasCode(error, 'other-tab')) throw error;
          this.#show('elsewhere');
          this.#stopWaiting?.();
          // Storage that can't be read leaves automation off here, which is the safe side.
          const again = (): void => void this.resume().catch(() => this.#show('off'));
          this.#stopWaiting = this.environment.clock.after(TAKE_OVER_AFTER_MS, again);
        },
      );
    });
  }

  /** Rejects with `other-tab` where it is on in another. */
  set(on: boolean): Promise<void> {
    return this.#inOrder(async () => {
      await this.#claim(LOCK_WAIT_MS);
      // Turning it off must not wait for storage, and turning it on must not outlive a refusal.
      if (!on) this.#show('off');
      try {
        await this.environment.store.home.records.put({ ...RECORD, data: on });
        if (on) this.#show('on');
      } finally {
        if (!this.home.permissions.automation) this.#letGo();
      }
    });
  }

  async #claim(waitMs: number): Promise<void> {
    const refusal = 'Automation is on in another Waveport tab. Turn it off there, or close that tab.';
    this.#release ??= await this.environment.tabs.claim('automation', waitMs, refusal);
  }

  #letGo(): void {
    this.#release?.();
    this.#release = undefined;
  }

  #show(state: 'on' | 'off' | 'elsewhere'): void {
    this.home.setAutomation(state === 'on');
    if (state !== (this.publisher.live.automation ?? 'off')) this.publisher.publish('automation', state);
  }
}
