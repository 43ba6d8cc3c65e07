import type { Emitter } from '../core/emitter';

export interface ByteStreamEvents {
  data: Uint8Array;
  /** The other end went away. Not sent for `close()` or `reopen()`. */
  lost: Error;
}

/** An open serial port or socket, or a simulator's stand-in for one. */
export interface ByteStream {
  readonly events: Emitter<ByteStreamEvents>;
  /** It crosses a network, so bytes can be held up for long and still arrive. */
  readonly remote?: boolean;
  write(bytes: Uint8Array): Promise<void>;
  /** Closes the port and opens it again, which frees some hung sticks. */
  reopen(): Promise<void>;
  close(): Promise<void>;
}
