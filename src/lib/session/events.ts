import type { Driver } from '../zwave/network/driver';
import type { Network } from '../zwave/network/state/network';
import type { Stick } from '../zwave/serial-api/stick';

export interface SessionEvents {
  /** A port has opened, and nothing has been sent on it yet. */
  stick: Stick;
  /** Every node is `found`. Whatever is attached to the driver ends with `driver.signal`. */
  driver: Driver;
  /** A running hub has been read, and is followed until the signal aborts. */
  hub: { network: Network; signal: AbortSignal };
  /** Another network, or none, is open: the one that the pages show. */
  network: Network | undefined;
  /** Another network, or none, belongs to the stick. It stays so while the stick is away and expected back. */
  running: Network | undefined;
}
