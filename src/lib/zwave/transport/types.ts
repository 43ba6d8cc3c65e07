import type { Message } from '../command-classes/framework/command';
import type { SecurityClass } from '../command-classes/framework/model';
import type { Quirks } from '../command-classes/framework/quirks';
import type { Clock } from '../../core/clock';
import type { Random } from '../../core/random';
import type { ReceivedCommand, TransmitReport } from '../serial-api/types';
import type { S2Extensions } from './crypto/s2-frame';

export type KeyName = SecurityClass | 'LR_S2_Authenticated' | 'LR_S2_AccessControl';

/** Each key is 32 hex digits. */
export type Keys = Partial<Record<KeyName, string>>;

/** One frame for the radio. What it is gets decided in `build`, so `quietUntil`, `final` and `isAnswered` are read after that. */
export interface Transmission {
  /** Called when the radio is free, just before the frame is written, so that a nonce is as fresh as it can be. */
  build(): Uint8Array;
  /** It continues an exchange that is under way (a nonce is ageing, a datagram is half sent), so it goes first. */
  urgent?: boolean;
  /** The node will answer it with a protocol frame such as a nonce, so the radio is left quiet until this settles. It
   * settles only after the transmit's own promise has, once the next frame of the exchange is queued. */
  quietUntil?: Promise<unknown>;
  /** It carries the caller's command, or its last part, as opposed to a nonce request. */
  final?: boolean;
  /** Whether what the node has sent since shows that this frame arrived. */
  isAnswered?: () => boolean;
  /** Aborts the transmission, which then counts as unacknowledged. */
  cutShort?: AbortSignal;
}

/** Sends a frame through the scheduler. Rejects with `no-ack` where the node doesn't acknowledge. */
export type Transmit = (transmission: Transmission) => Promise<TransmitReport>;

/** What an S2 frame says of our multicast groups. It is asked for each frame, as that is sealed. */
export type GroupExtensions = () => Pick<S2Extensions, 'group' | 'mpan'>;

export interface Outgoing {
  nodeId: number;
  bytes: Uint8Array;
  endpoint?: number;
  /** Use Multi Channel version 1's encapsulation. */
  multiInstance?: boolean;
  /** For a reply to a question that was sent to one of our endpoints. */
  sourceEndpoint?: number;
  supervisionSession?: number;
  /** `temporary` is the key of a key exchange. */
  security?: SecurityClass | 'temporary';
  crc16?: boolean;
  /** One of a series of questions, which is asked again if it gets no answer. Under S0 it may bring the next one's nonce. */
  inSeries?: boolean;
  /**
   * Settles when the caller has its answer or has given up. Until then, an S2 node's "I could not decrypt that" makes
   * the transport send the command again. Without it, the transport listens for a short while itself.
   */
  answered?: Promise<unknown>;
  /** Whether the caller has its answer, or a part of it. That counts as the command's acknowledgement. */
  isAnswered?: () => boolean;
  /** Called where the node could not read the command. It is then sent again, or `send` rejects. */
  onRefused?: () => void;
  extensions?: GroupExtensions;
  transmit: Transmit;
  signal?: AbortSignal;
}

/** A command from a node with every encapsulation taken off. A Multi Command frame gives several. */
export interface Incoming extends Pick<ReceivedCommand, 'nodeId' | 'cast' | 'rssi'> {
  endpoint: number;
  destinationEndpoint: number;
  /** The innermost command. */
  bytes: Uint8Array;
  /** Undefined for a command that we don't know. */
  message?: Message;
  security?: SecurityClass | 'temporary';
  crc16?: boolean;
  /** The node wants a Supervision Report for this session. */
  supervisionSession?: number;
  /** Further commands of a Multi Command belong to the same session, and one report answers them all. */
  moreInSession?: boolean;
}

export interface Dropped {
  nodeId: number;
  kind: 'malformed' | 'undecryptable' | 'replay' | 'insecure';
  reason: string;
}

/** What the transport needs from the driver. */
export interface TransportHost {
  clock: Clock;
  random: Random;
  identity(): { homeId: number; ownNodeId: number };
  keys(): Keys;
  /** Undefined while it is not known; the transport then tries each key on what the node sends. */
  securityOf(nodeId: number): SecurityClass | 'none' | undefined;
  quirksOf(nodeId: number): Quirks;
  /** The longest frame to this node, and whether it can take longer commands through Transport Service. */
  limitsOf(nodeId: number): { maxPayload: number; transportService: boolean };
  /** For the transport's own replies, such as nonces. */
  reply(nodeId: number): Transmit;
  deliver(incoming: Incoming): void;
  drop(dropped: Dropped, incoming?: Incoming): void;
  /** The plaintext of the encrypted frame that was just received or built, for the traffic log. */
  decrypted(nodeId: number, from: 'stick' | 'host', plaintext: Uint8Array): void;
}
