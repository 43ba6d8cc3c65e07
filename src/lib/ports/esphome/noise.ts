/**
 * The initiator of Noise_NNpsk0_25519_ChaChaPoly_SHA256 (The Noise Protocol Framework, revision 34):
 *
 *   -> psk, e
 *   <- e, ee
 */
import { chacha20poly1305 } from '@noble/ciphers/chacha.js';
import { x25519 } from '@noble/curves/ed25519.js';
import { hkdf } from '@noble/hashes/hkdf.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { concatBytes, utf8ToBytes } from '@noble/hashes/utils.js';

const PROTOCOL = 'Noise_NNpsk0_25519_ChaChaPoly_SHA256';
export const KEY_LENGTH = 32;
const NOTHING = new Uint8Array();

/** One direction of a session. Each message takes the next nonce, so a lost or repeated one can't be opened. */
export class Cipher {
  #count = 0n;

  constructor(private readonly key: Uint8Array) {}

  seal(plain: Uint8Array, associated?: Uint8Array): Uint8Array {
    return chacha20poly1305(this.key, this.#nextNonce(), associated).encrypt(plain);
  }

  /** Throws where the message is not authentic. */
  open(sealed: Uint8Array, associated?: Uint8Array): Uint8Array {
    return chacha20poly1305(this.key, this.#nextNonce(), associated).decrypt(sealed);
  }

  #nextNonce(): Uint8Array {
    const nonce = new Uint8Array(12);
    new DataView(nonce.buffer).setBigUint64(4, this.#count++, true);
    return nonce;
  }
}

export interface Ciphers {
  outgoing: Cipher;
  incoming: Cipher;
}

export interface Handshake {
  opening: Uint8Array;
  /** Throws where the answer was not made with the same key. */
  finish(answer: Uint8Array): Ciphers;
}

export function beginHandshake(sharedKey: Uint8Array, prologue: Uint8Array, ephemeralSecret: Uint8Array): Handshake {
  let hash: Uint8Array = sha256(utf8ToBytes(PROTOCOL));
  let chain = hash;

  function absorb(bytes: Uint8Array): void {
    hash = sha256(concatBytes(hash, bytes));
  }

  /** Noise's HKDF is RFC 5869's with no info. Its first output is the next chaining key, and this gives the second. */
  function advance(material: Uint8Array): Uint8Array {
    const output = hkdf(sha256, material, chain, NOTHING, 2 * KEY_LENGTH);
    chain = output.slice(0, KEY_LENGTH);
    return output.slice(KEY_LENGTH);
  }

  /** With a shared key, an ephemeral key goes into the chain as well as the hash (section 9.2). */
  function takeEphemeral(publicKey: Uint8Array): Uint8Array {
    absorb(publicKey);
    return advance(publicKey);
  }

  absorb(prologue);
  absorb(advance(sharedKey));
  const ours = x25519.getPublicKey(ephemeralSecret);
  const proof = new Cipher(takeEphemeral(ours)).seal(NOTHING, hash);
  absorb(proof);

  return {
    opening: concatBytes(ours, proof),
    finish(answer) {
      const theirs = answer.subarray(0, KEY_LENGTH);
      takeEphemeral(theirs);
      new Cipher(advance(x25519.getSharedSecret(ephemeralSecret, theirs))).open(answer.subarray(KEY_LENGTH), hash);
      const incoming = new Cipher(advance(NOTHING));
      return { outgoing: new Cipher(chain), incoming };
    },
  };
}
