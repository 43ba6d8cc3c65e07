/** Curve25519 for S2's key exchange. It is heavy, so only inclusion imports it, on demand. */
import { x25519 } from '@noble/curves/ed25519.js';
import type { Random } from '../../../core/random';

export interface KeyPair {
  privateKey: Uint8Array;
  /** Its first 16 bytes are the DSK, and its first two the PIN. */
  publicKey: Uint8Array;
}

export function newKeyPair(random: Random): KeyPair {
  const privateKey = random(32);
  return { privateKey, publicKey: x25519.getPublicKey(privateKey) };
}

/** Gives undefined for a public key that no honest device has: one of a wrong length or of low order. */
export function sharedSecret({ privateKey }: KeyPair, otherPublicKey: Uint8Array): Uint8Array | undefined {
  try {
    return x25519.getSharedSecret(privateKey, otherPublicKey);
  } catch {
    return undefined;
  }
}
