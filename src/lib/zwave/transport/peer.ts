import { encodeMessage, type Message } from '../command-classes/framework/command';
import type { KeyRing, Protection } from './key-ring';
import type { OpenFrame } from './open-frame';
import type { Dropped, TransportHost } from './types';

/** What S0, S2 and Transport Service are handed for their dealings with one node. */
export interface Peer {
  nodeId: number;
  host: TransportHost;
  keys: KeyRing;
  openFrame: OpenFrame;
  /** Aborts when the node is forgotten or the transport stops. */
  signal: AbortSignal;
  /** A command that was decrypted, on its way up. */
  accept(bytes: Uint8Array, security: Protection): void;
  /** The plaintext of the frame that is being built, for the log. */
  sealed(plaintext: Uint8Array): void;
  drop(kind: Dropped['kind'], reason: string): void;
}

/**
 * Sends one of the transport's own replies, made when the radio is free. Gives whether the node acknowledged it or `isUsed` holds.
 * A failure needs no handling: the node asks again, and the scheduler has taken note.
 */
export async function reply(
  { host, nodeId, openFrame }: Peer,
  make: () => Message,
  isUsed?: () => boolean,
): Promise<boolean> {
  try {
    await openFrame.watch(host.reply(nodeId))({ urgent: true, build: () => encodeMessage(make()), isAnswered: isUsed });
    return true;
  } catch {
    return isUsed?.() ?? false;
  }
}
