import { SECOND } from '../../../core/clock';
import type { Reporting } from '../spec';
import type { Device } from './device';

/** Sends one class's reports to the lifeline again and again. */
export class Reporter {
  #seconds = 0;
  #cancel?: () => void;

  constructor(
    private readonly device: Device,
    private readonly reporting: Reporting,
  ) {
    this.follow();
  }

  /** Takes up the interval that the parameter now holds. */
  follow(): void {
    const { parameter, seconds: fixed = 0 } = this.reporting;
    const seconds = parameter === undefined ? fixed : (this.device.root.parameters[parameter]?.value ?? 0);
    if (seconds === this.#seconds) return;
    this.#seconds = seconds;
    this.#cancel?.();
    if (seconds > 0) this.#schedule(this.device.world.radio.chance());
  }

  #schedule(shareOfInterval: number): void {
    const { classId, endpoint = 0 } = this.reporting;
    this.#cancel = this.device.after(this.#seconds * SECOND * shareOfInterval, () => {
      this.#schedule(1);
      // A device that can't get its reports out skips some, and doesn't pile them up.
      if (!this.device.backlog) void this.device.endpoints[endpoint]?.report(classId);
      this.follow();
    });
  }
}
