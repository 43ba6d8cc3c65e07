import { wakeUp } from '../../command-classes/wake-up';
import { SECOND } from '../../../core/clock';
import type { WakeUpSpec } from '../spec';
import type { Device } from './device';

/** A sleeper's rhythm. `settings` is what Wake Up reads and changes. */
export class Sleep {
  awake = false;
  wakeUps = 0;
  #deadline = Infinity;
  #cancelDoze?: () => void;
  #cancelAlarm?: () => void;

  constructor(
    private readonly device: Device,
    readonly settings: WakeUpSpec,
  ) {
    // Devices are not in step: each is somewhere within its interval.
    this.setAlarm(0.1 + 0.9 * device.world.radio.chance());
  }

  setAlarm(shareOfInterval = 1): void {
    this.#cancelAlarm?.();
    const { interval } = this.settings;
    if (interval) this.#cancelAlarm = this.device.after(interval * SECOND * shareOfInterval, () => this.wake());
  }

  wake(): void {
    const { device } = this;
    this.setAlarm();
    if (!device.powered) return;
    const deafMs = device.faults.nodeInfoBeforeReadyMs;
    if (deafMs === undefined) return this.#announce();
    void device.sendNodeInfo();
    device.after(deafMs, () => this.#announce());
  }

  /** Listens without saying so, as after an inclusion. */
  listen(): void {
    this.awake = true;
    this.#deadline = this.device.world.clock.now() + (this.settings.longestAwakeMs ?? Infinity);
    this.heard();
  }

  /** Each frame keeps it awake a little longer. */
  heard(): void {
    if (this.awake) this.dozeIn(Math.min(this.settings.awakeMs, this.#deadline - this.device.world.clock.now()));
  }

  dozeIn(ms: number): void {
    this.#cancelDoze?.();
    this.#cancelDoze = this.device.after(ms, () => (this.awake = false));
  }

  #announce(): void {
    this.wakeUps++;
    this.listen();
    void this.device.send(wakeUp.commands.Notification(), { peer: this.settings.target });
  }
}
