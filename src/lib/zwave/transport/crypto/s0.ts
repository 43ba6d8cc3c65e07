/** Security 0's keys and its Message Encapsulation, without any state. */
import { equalBytes } from '@noble/ciphers/utils.js';
import { concat } from '../../codec/bytes';
import { cbcMac, encryptBlock, ofb } from './aes';

export interface S0Keys {
  encryption: Uint8Array;
  authentication: Uint8Array;
}

export const S0_NONCE_LENGTH = 8;
const MAC_LENGTH = 8;
/** Class and command, the sender's nonce, the sequencing byte, the nonce id and the MAC. */
export const S0_OVERHEAD = 2 + S0_NONCE_LENGTH + 1 + 1 + MAC_LENGTH;

const CLASS_ID = 0x98;
const ENCAPSULATION = 0x81;
const ENCAPSULATION_NONCE_GET = 0xc1;
const SEQUENCED = 0x10;
const SECOND_FRAME = 0x20;

export function s0Keys(networkKey: Uint8Array): S0Keys {
  return {
    encryption: encryptBlock(networkKey, new Uint8Array(16).fill(0xaa)),
    authentication: encryptBlock(networkKey, new Uint8Array(16).fill(0x55)),
  };
}

/** The network key travels under a key of zeros. */
export const S0_TEMPORARY_KEY = new Uint8Array(16);

export interface S0Context {
  keys: S0Keys;
  sender: number;
  receiver: number;
  receiverNonce: Uint8Array;
}

export interface S0Content {
  bytes: Uint8Array;
  /** Set where the command is split over two frames, which share the counter. */
  part?: { counter: number; second: boolean };
  /** The sender wants a nonce for its next frame. */
  wantsNonce?: boolean;
}

function mac(
  { keys, sender, receiver }: S0Context,
  command: number,
  iv: Uint8Array,
  ciphertext: Uint8Array,
): Uint8Array {
  const data = concat(iv, [command, sender, receiver, ciphertext.length], ciphertext);
  return cbcMac(keys.authentication, data).subarray(0, MAC_LENGTH);
}

/** Gives the whole command, from its class byte on. */
export function sealS0(
  context: S0Context,
  senderNonce: Uint8Array,
  { bytes, part, wantsNonce }: S0Content,
): Uint8Array {
  const command = wantsNonce ? ENCAPSULATION_NONCE_GET : ENCAPSULATION;
  const sequencing = part ? SEQUENCED | (part.second ? SECOND_FRAME : 0) | (part.counter & 0x0f) : 0;
  const iv = concat(senderNonce, context.receiverNonce);
  const ciphertext = ofb(context.keys.encryption, iv, concat([sequencing], bytes));
  const nonceId = context.receiverNonce.subarray(0, 1);
  return concat([CLASS_ID, command], senderNonce, ciphertext, nonceId, mac(context, command, iv, ciphertext));
}

export function isS0Encapsulation(bytes: Uint8Array): boolean {
  return bytes[0] === CLASS_ID && (bytes[1] === ENCAPSULATION || bytes[1] === ENCAPSULATION_NONCE_GET);
}

/** The first byte of the receiver's nonce that a frame was encrypted with; undefined for a frame that is too short. */
export function s0NonceId(frame: Uint8Array): number | undefined {
  return frame.length < S0_OVERHEAD ? undefined : frame.at(-MAC_LENGTH - 1);
}

/** Gives undefined where the MAC doesn't match. */
export function openS0(context: S0Context, frame: Uint8Array): S0Content | undefined {
  const command = frame[1] ?? 0;
  if (frame.length < S0_OVERHEAD) return undefined;
  const iv = concat(frame.subarray(2, 2 + S0_NONCE_LENGTH), context.receiverNonce);
  const ciphertext = frame.subarray(2 + S0_NONCE_LENGTH, -MAC_LENGTH - 1);
  if (!equalBytes(frame.subarray(-MAC_LENGTH), mac(context, command, iv, ciphertext))) return undefined;
  const plaintext = ofb(context.keys.encryption, iv, ciphertext);
  const sequencing = plaintext[0] ?? 0;
  return {
    bytes: plaintext.slice(1),
    part:
      sequencing & SEQUENCED ? { counter: sequencing & 0x0f, second: Boolean(sequencing & SECOND_FRAME) } : undefined,
    wantsNonce: command === ENCAPSULATION_NONCE_GET,
  };
}
