import { sameBytes } from '../../../codec/bytes';
import { turns } from '../../../../core/turns';
import { AddMode, addNode, UpdateType } from '../../../serial-api/functions';
import type { NetworkUpdate, StickInfo } from '../../../serial-api/types';
import type { Radio } from '../../radio/radio';
import { nwiHomeId, parseDsk } from './dsk';
import { idOf, listProvisioned, type ProvisioningEntry } from './provisioning';

/** SmartStart came with SDK 6.81, whose protocol version is 6.01. */
export function hasSmartStart({ series, library }: StickInfo): boolean {
  return (series ?? 0) >= 700 || Number(/\d+\.\d+/.exec(library)?.[0]) >= 6.01;
}

/** Keeps the stick listening for SmartStart requests for just as long as a listed device is still to come. */
export class SmartStart {
  #awaited: ProvisioningEntry[] = [];
  #listening = false;
  #paused = false;
  readonly #inTurn = turns();

  constructor(private readonly radio: Radio) {
    radio.listen(radio.network.events, 'removed', () => radio.background(this.follow()));
    radio.listen(radio.stick.events, 'restarted', () => {
      this.#listening = false;
      radio.background(this.follow());
    });
    radio.background(this.follow());
  }

  /** Brings the stick in line with the list. */
  follow(): Promise<void> {
    return this.#inTurn(() => this.#follow());
  }

  /** The stick can't add or remove in any other way while it listens. */
  async paused<T>(task: () => Promise<T>): Promise<T> {
    this.#paused = true;
    try {
      await this.follow();
      return await task();
    } finally {
      this.#paused = false;
      this.radio.background(this.follow());
    }
  }

  /** The entry that a request is for. A device that has both protocols asks on each in turn. */
  entryFor({ updateType, nwiHomeId: asking }: NetworkUpdate): ProvisioningEntry | undefined {
    const protocol = {
      [UpdateType.smartStartRequest]: 'classic',
      [UpdateType.smartStartLongRangeRequest]: 'long-range',
    }[updateType];
    return this.#awaited.find(
      (entry) => entry.protocol === protocol && asking && sameBytes(nwiHomeId(parseDsk(entry.dsk)), asking),
    );
  }

  async #follow(): Promise<void> {
    const { network, stick } = this.radio;
    // A store that can't be read has no list, and must not keep devices from being added by hand.
    const entries = await listProvisioned(network.records).catch(() => []);
    const included = new Set(network.devices().map(({ dsk }) => dsk));
    this.#awaited = entries.filter((entry) => entry.enabled && !included.has(idOf(entry)));
    const able = hasSmartStart(stick.info) && (stick.info.primary || stick.info.sisPresent);
    const wanted = able && !this.#paused && this.#awaited.length > 0;
    if (wanted && stick.nodeIdBits === 8 && this.#awaited.some(({ protocol }) => protocol === 'long-range'))
      await stick.awaitLongRange();
    if (wanted === this.#listening) return;
    const mode = wanted ? AddMode.smartStartListen : AddMode.stop;
    await stick.post(addNode, { highPower: !wanted, networkWide: true, longRange: false, mode, callbackId: 0 });
    this.#listening = wanted;
  }
}
