/** Security 2's key schedule and its nonce generators. */
import { concat } from '../../codec/bytes';
import { CCM_NONCE_LENGTH, cmac, ctrDrbg, encryptBlock, increment } from './aes';

export interface S2Keys {
  ccm: Uint8Array;
  personalization: Uint8Array;
  mpan: Uint8Array;
}

export const ENTROPY_LENGTH = 16;

const repeated = (byte: number, length: number): Uint8Array => new Uint8Array(length).fill(byte);

/** CKDF's expansion: each block is the CMAC of the one before it, a constant and its own number. */
function expand(key: Uint8Array, constant: number, blocks: number, first: ArrayLike<number> = []): Uint8Array {
  const output = [first];
  for (let number = 1; number <= blocks; number++) {
    output.push(cmac(concat(output.at(-1) ?? [], repeated(constant, 15), [number]), key));
  }
  return concat(...output.slice(1));
}

function split(blocks: Uint8Array): S2Keys {
  return { ccm: blocks.slice(0, 16), personalization: blocks.slice(16, 48), mpan: blocks.slice(48) };
}

export function s2Keys(networkKey: Uint8Array): S2Keys {
  return split(expand(networkKey, 0x55, 4));
}

/** The keys that protect a key exchange. Nothing is multicast under them. */
export function s2TemporaryKeys(sharedSecret: Uint8Array, includingKey: Uint8Array, joiningKey: Uint8Array): S2Keys {
  return split(expand(cmac(concat(sharedSecret, includingKey, joiningKey), repeated(0x33, 16)), 0x88, 4));
}

/** Gives the next nonce each time that it is called. */
export type Nonces = () => Uint8Array;

/** The singlecast nonces (SPAN) that two nodes share, in both directions, once each has the other's entropy. */
export function span(keys: S2Keys, senderEntropy: Uint8Array, receiverEntropy: Uint8Array): Nonces {
  const key = cmac(concat(senderEntropy, receiverEntropy), repeated(0x26, 16));
  const mixed = expand(key, 0x88, 2, concat(repeated(0x88, 15), [0]));
  return ctrDrbg(mixed, keys.personalization, CCM_NONCE_LENGTH);
}

/** The nonces (MPAN) of one sender's multicast group. */
export function mpan(keys: S2Keys, innerState: Uint8Array): Nonces {
  const state = Uint8Array.from(innerState);
  return () => {
    const nonce = encryptBlock(keys.mpan, state).slice(0, CCM_NONCE_LENGTH);
    increment(state);
    return nonce;
  };
}
