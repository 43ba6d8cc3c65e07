/** The AES-128 modes that Z-Wave uses and @noble/ciphers has no direct form of. */
import { cbc, ctr, ecb } from '@noble/ciphers/aes.js';
import { equalBytes } from '@noble/ciphers/utils.js';
import { concat } from '../../codec/bytes';

const BLOCK = 16;
const UNPADDED = { disablePadding: true };

export function encryptBlock(key: Uint8Array, block: Uint8Array): Uint8Array {
  return ecb(key, UNPADDED).encrypt(block);
}

function padded(bytes: Uint8Array): Uint8Array {
  return concat(bytes, new Uint8Array(-bytes.length & (BLOCK - 1)));
}

/** The last block of CBC over the data, padded with zeros, from a zero IV. */
export function cbcMac(key: Uint8Array, data: Uint8Array): Uint8Array {
  return cbc(key, new Uint8Array(BLOCK), UNPADDED).encrypt(padded(data)).slice(-BLOCK);
}

/** Output feedback mode; it both encrypts and decrypts. Its key stream is CBC over zeros. */
export function ofb(key: Uint8Array, iv: Uint8Array, data: Uint8Array): Uint8Array {
  const stream = cbc(key, iv, UNPADDED).encrypt(padded(new Uint8Array(data.length)));
  return data.map((byte, at) => byte ^ (stream[at] ?? 0));
}

// CCM as in RFC 3610, with S2's parameters: a 13-byte nonce, a 2-byte length and an 8-byte tag.
export const CCM_NONCE_LENGTH = 13;
export const CCM_TAG_LENGTH = 8;
const LENGTH_FLAGS = 2 - 1;
const TAG_FLAGS = ((CCM_TAG_LENGTH - 2) / 2) << 3;
const HAS_AAD = 0x40;

const twoBytes = (value: number): number[] => [value >> 8, value & 0xff];

function ccmMac(key: Uint8Array, nonce: Uint8Array, aad: Uint8Array, plaintext: Uint8Array): Uint8Array {
  const first = concat([(aad.length ? HAS_AAD : 0) | TAG_FLAGS | LENGTH_FLAGS], nonce, twoBytes(plaintext.length));
  const header = aad.length ? padded(concat(twoBytes(aad.length), aad)) : [];
  return cbcMac(key, concat(first, header, plaintext)).subarray(0, CCM_TAG_LENGTH);
}

/** Counter 0 masks the tag, and the counters after it mask the text. */
function ccmMask(key: Uint8Array, nonce: Uint8Array, tag: Uint8Array, text: Uint8Array): [Uint8Array, Uint8Array] {
  const masked = ctr(key, concat([LENGTH_FLAGS], nonce, [0, 0])).encrypt(concat(padded(tag), text));
  return [masked.slice(0, CCM_TAG_LENGTH), masked.slice(BLOCK)];
}

/** Gives the ciphertext followed by its tag. */
export function ccmSeal(key: Uint8Array, nonce: Uint8Array, aad: Uint8Array, plaintext: Uint8Array): Uint8Array {
  const [tag, ciphertext] = ccmMask(key, nonce, ccmMac(key, nonce, aad, plaintext), plaintext);
  return concat(ciphertext, tag);
}

/** Gives undefined where the tag doesn't match. */
export function ccmOpen(
  key: Uint8Array,
  nonce: Uint8Array,
  aad: Uint8Array,
  sealed: Uint8Array,
): Uint8Array | undefined {
  if (sealed.length < CCM_TAG_LENGTH) return undefined;
  const [tag, plaintext] = ccmMask(key, nonce, sealed.subarray(-CCM_TAG_LENGTH), sealed.subarray(0, -CCM_TAG_LENGTH));
  return equalBytes(tag, ccmMac(key, nonce, aad, plaintext)) ? plaintext : undefined;
}
