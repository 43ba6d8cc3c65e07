/** Ways in which real sticks misbehave. Set them on `stick.faults`. A count goes down each time that the fault plays. */
export interface StickFaults {
  /** Holds each SendData callback back, so that the node's answer overtakes it. */
  callbackDelayMs?: number;
  /** That many transmissions are accepted and never called back, even after an abort. */
  lostCallbacks?: number;
  /** So many multicasts are refused, as one is that is too long for a slow node. */
  refusedMulticasts?: number;
  /** By node id: it tries route after route for this long and then fails, unless it is aborted. */
  stuckOnNodeMs?: Record<number, number>;
  /** By node id: its frames arrive, no acknowledgement comes back, and it tries for this long unless it is aborted. */
  unheardAcksMs?: Record<number, number>;
  /** It never ends a transmission to these nodes, as older sticks do with some dead ones. */
  stallsOn?: number[];
  /** It ends each transmission to these nodes with the status Fail, and reaches the others. */
  failsFor?: number[];
  /** Its response to a SendData for a node without power takes this long. */
  deadNodeResponseMs?: number;
  /** That many transmissions end with the status Fail; `Infinity` for a channel that stays flooded. */
  jammed?: number;
  /** Until it restarts, it ends every transmission with the status Fail, or refuses it (Z-Wave JS issues 6814 and 6260). */
  lockedUp?: 'fail' | 'refuse';
  /** It locks up once, after that many transmissions. */
  locksUpAfter?: number;
  /** That many SendData requests get no response, though they are transmitted. */
  lostResponses?: number;
  /** A neighbour update takes as long as the 500-series programming guide allows. */
  slowestDiscovery?: boolean;
  /** A memory read of more than 48 bytes hangs it until it is unplugged. */
  hangsOnLongRead?: boolean;
  /** Its memory chip has no id, and so no size (Z-Wave JS issues 4170 and 6267). */
  hidesMemorySize?: boolean;
  /** It says that its own node is not listening. What that does to the radio of SDK 8 is not played. */
  markedNotListening?: boolean;
  /** It runs an end device's firmware, whose command line echoes what it is sent. */
  commandLine?: boolean;
  /** That many host frames are met with CAN. `report` runs first each time, to send the frame that they collide with. */
  collisions?: { count: number; report?: () => void };
  /** It acknowledges nothing until it gets a soft reset, until the port is opened again, or until it is unplugged. */
  hungUntil?: 'soft-reset' | 'reopen' | 'unplug';
  /** It restarts by itself at this interval, counted from each `restart()`. */
  restartEveryMs?: number;
  /** It is in its bootloader, which answers every frame with its menu. */
  bootloaderMenu?: boolean;
  /** It appends these to each command that it passes on. */
  trailingBytes?: number[];
  /** A soft reset takes it off USB, as it does some 500-series sticks. */
  dropsOffUsb?: boolean;
}

/** Whether a counted fault plays now. */
export function spend<K extends string>(counts: Partial<Record<K, number>> | undefined, key: K): boolean {
  const left = counts?.[key] ?? 0;
  if (counts && left > 0) counts[key] = left - 1;
  return left > 0;
}
