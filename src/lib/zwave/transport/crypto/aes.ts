/**
 * The AES-128 modes that Z-Wave uses, over the block cipher of @noble/ciphers. Its own modes set a key up and allocate
 * several buffers for each call, which for frames this short would be most of the time that decrypting a log takes.
 */
import { unsafe as noble } from '@noble/ciphers/aes.js';
import { equalBytes } from '@noble/ciphers/utils.js';
import { concat } from '../../codec/bytes';

/** The build keeps only these; see scripts/build/block-cipher.ts. */
const unsafe: Pick<typeof noble, 'expandKeyLE' | 'encrypt'> = noble;

const BLOCK = 16;

/** The block that is being worked on. Nothing here waits, so one serves every call. */
const block = new Uint8Array(BLOCK);
const words = new DataView(block.buffer);

type RoundKeys = ReturnType<typeof unsafe.expandKeyLE>;
const expanded = new WeakMap<Uint8Array, RoundKeys>();

/** For a key that is used again and again, and whose bytes never change. */
function roundKeysOf(key: Uint8Array): RoundKeys {
  let roundKeys = expanded.get(key);
  if (!roundKeys) expanded.set(key, (roundKeys = unsafe.expandKeyLE(key)));
  return roundKeys;
}

function encryptInPlace(roundKeys: RoundKeys): void {
  const { s0, s1, s2, s3 } = unsafe.encrypt(
    roundKeys,
    words.getInt32(0, true),
    words.getInt32(4, true),
    words.getInt32(8, true),
    words.getInt32(12, true),
  );
  words.setInt32(0, s0, true);
  words.setInt32(4, s1, true);
  words.setInt32(8, s2, true);
  words.setInt32(12, s3, true);
}

export function encryptBlock(key: Uint8Array, plain: Uint8Array): Uint8Array {
  block.set(plain);
  encryptInPlace(roundKeysOf(key));
  return block.slice();
}

/** Goes on with CBC from the present block, over `data` padded with zeros. `filled` bytes of the block are mixed in already. */
function chain(roundKeys: RoundKeys, data: Uint8Array, filled = 0): void {
  for (let at = 0; at < data.length; at++) {
    block[filled] = (block[filled] ?? 0) ^ (data[at] ?? 0);
    filled = (filled + 1) % BLOCK;
    if (!filled) encryptInPlace(roundKeys);
  }
  if (filled) encryptInPlace(roundKeys);
}

/** Masks `data` with a key stream. `next` leaves the stream's block with this number in `block`. */
function masked(data: Uint8Array, length: number, next: (number: number) => void): Uint8Array {
  const result = new Uint8Array(length);
  for (let at = 0; at < length; at++) {
    if (at % BLOCK === 0) next(at / BLOCK);
    result[at] = (data[at] ?? 0) ^ (block[at % BLOCK] ?? 0);
  }
  return result;
}

/** The last block of CBC over the data, padded with zeros, from a zero IV. */
export function cbcMac(key: Uint8Array, data: Uint8Array): Uint8Array {
  block.fill(0);
  chain(roundKeysOf(key), data);
  return block.slice();
}

/** Multiplies `block` by x in GF(2^128), which is how CMAC makes its subkeys. */
function double(): void {
  const carry = (block[0] ?? 0) >> 7;
  for (let at = 0; at < BLOCK; at++) block[at] = ((block[at] ?? 0) << 1) | ((block[at + 1] ?? 0) >> 7);
  block[BLOCK - 1] = (block[BLOCK - 1] ?? 0) ^ (carry * 0x87);
}

/** AES-CMAC as in RFC 4493. */
export function cmac(message: Uint8Array, key: Uint8Array): Uint8Array {
  const roundKeys = unsafe.expandKeyLE(key);
  const isWhole = message.length > 0 && message.length % BLOCK === 0;
  const padded = isWhole ? message : concat(message, [0x80], new Uint8Array(BLOCK - 1 - (message.length % BLOCK)));
  block.fill(0);
  encryptInPlace(roundKeys);
  double();
  if (!isWhole) double();
  const lastBlock = padded.length - BLOCK;
  const withSubkey = padded.map((byte, at) => (at < lastBlock ? byte : byte ^ (block[at - lastBlock] ?? 0)));
  block.fill(0);
  chain(roundKeys, withSubkey);
  return block.slice();
}

/** Output feedback mode; it both encrypts and decrypts. */
export function ofb(key: Uint8Array, iv: Uint8Array, data: Uint8Array): Uint8Array {
  const roundKeys = roundKeysOf(key);
  block.set(iv);
  return masked(data, data.length, () => encryptInPlace(roundKeys));
}

/** Counts up by one, with the last byte as the lowest. */
export function increment(counter: Uint8Array): void {
  for (let at = counter.length - 1; at >= 0; at--) {
    counter[at] = (counter[at] ?? 0) + 1;
    if (counter[at] !== 0) return;
  }
}

/** CTR_DRBG of NIST SP 800-90A, with no derivation function. Each call gives the first `length` bytes of one block. */
export function ctrDrbg(entropy: Uint8Array, personalization: Uint8Array, length: number): () => Uint8Array {
  const key = new Uint8Array(BLOCK);
  const counter = new Uint8Array(BLOCK);
  function step(roundKeys: RoundKeys): Uint8Array {
    increment(counter);
    block.set(counter);
    encryptInPlace(roundKeys);
    return block;
  }
  function update(roundKeys: RoundKeys): void {
    key.set(step(roundKeys));
    counter.set(step(roundKeys));
  }

  update(unsafe.expandKeyLE(key));
  const seeded = concat(key, counter).map((byte, at) => byte ^ (entropy[at] ?? 0) ^ (personalization[at] ?? 0));
  key.set(seeded.subarray(0, BLOCK));
  counter.set(seeded.subarray(BLOCK));
  return () => {
    const roundKeys = unsafe.expandKeyLE(key);
    const output = step(roundKeys).slice(0, length);
    update(roundKeys);
    return output;
  };
}

// CCM as in RFC 3610, with S2's parameters: a 13-byte nonce, a 2-byte length and an 8-byte tag.
export const CCM_NONCE_LENGTH = 13;
export const CCM_TAG_LENGTH = 8;
const LENGTH_FLAGS = 2 - 1;
const TAG_FLAGS = ((CCM_TAG_LENGTH - 2) / 2) << 3;
const HAS_AAD = 0x40;

/** The MAC's first block and the counter blocks have the same shape. */
function ccmBlock(roundKeys: RoundKeys, flags: number, nonce: Uint8Array, number: number): void {
  block[0] = flags;
  block.set(nonce, 1);
  words.setUint16(BLOCK - 2, number);
  encryptInPlace(roundKeys);
}

/** Counter 0 masks the tag. */
function ccmTag(roundKeys: RoundKeys, nonce: Uint8Array, aad: Uint8Array, plaintext: Uint8Array): Uint8Array {
  ccmBlock(roundKeys, (aad.length ? HAS_AAD : 0) | TAG_FLAGS | LENGTH_FLAGS, nonce, plaintext.length);
  if (aad.length) {
    words.setUint16(0, words.getUint16(0) ^ aad.length);
    chain(roundKeys, aad, 2);
  }
  chain(roundKeys, plaintext);
  return masked(block.slice(), CCM_TAG_LENGTH, () => ccmBlock(roundKeys, LENGTH_FLAGS, nonce, 0));
}

/** The counters from 1 on mask the text. */
function ccmText(roundKeys: RoundKeys, nonce: Uint8Array, text: Uint8Array, length: number): Uint8Array {
  return masked(text, length, (number) => ccmBlock(roundKeys, LENGTH_FLAGS, nonce, number + 1));
}

/** Gives the ciphertext followed by its tag. */
export function ccmSeal(key: Uint8Array, nonce: Uint8Array, aad: Uint8Array, plaintext: Uint8Array): Uint8Array {
  const roundKeys = roundKeysOf(key);
  return concat(ccmText(roundKeys, nonce, plaintext, plaintext.length), ccmTag(roundKeys, nonce, aad, plaintext));
}

/** Gives undefined where the tag doesn't match. */
export function ccmOpen(
  key: Uint8Array,
  nonce: Uint8Array,
  aad: Uint8Array,
  sealed: Uint8Array,
): Uint8Array | undefined {
  if (sealed.length < CCM_TAG_LENGTH) return undefined;
  const roundKeys = roundKeysOf(key);
  const plaintext = ccmText(roundKeys, nonce, sealed, sealed.length - CCM_TAG_LENGTH);
  return equalBytes(sealed.slice(-CCM_TAG_LENGTH), ccmTag(roundKeys, nonce, aad, plaintext)) ? plaintext : undefined;
}
