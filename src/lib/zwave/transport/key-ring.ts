import { fromHex } from '../codec/bytes';
import type { Message } from '../command-classes/framework/command';
import type { SecurityClass } from '../command-classes/framework/model';
import { FIRST_LONG_RANGE_ID } from '../codec/node-ids';
import { s0Keys, type S0Keys } from './crypto/s0';
import { s2Keys, type S2Keys } from './crypto/s2-keys';
import type { KeyName, Keys } from './types';

export type Protection = SecurityClass | 'temporary';

export const S2_CLASSES: readonly SecurityClass[] = ['S2_AccessControl', 'S2_Authenticated', 'S2_Unauthenticated'];

export const KEY_LABELS: Readonly<Record<KeyName, string>> = {
  S2_AccessControl: 'S2 Access Control',
  S2_Authenticated: 'S2 Authenticated',
  S2_Unauthenticated: 'S2 Unauthenticated',
  S0_Legacy: 'S0 Legacy',
  LR_S2_AccessControl: 'Long Range S2 Access Control',
  LR_S2_Authenticated: 'Long Range S2 Authenticated',
};

/** The key that a class uses with this node. Long Range has keys of its own, and only two classes. */
export function keyNameFor(security: SecurityClass, nodeId: number): KeyName | undefined {
  if (nodeId < FIRST_LONG_RANGE_ID) return security;
  return security === 'S2_AccessControl' || security === 'S2_Authenticated' ? `LR_${security}` : undefined;
}

/** What a key exchange sees: a security command from its node, or a frame that none of its keys opens. */
export type ExchangeInput = { message: Message; bytes: Uint8Array; security?: Protection } | 'undecryptable';

/** A key exchange that is under way with one node. While it lasts, its keys are the only ones used with that node. */
export interface Exchange {
  scheme: 'S0' | 'S2';
  /** S2's come from the ECDH secret, once the PIN is known. S0's temporary key is all zeros. */
  temporary?: S2Keys;
  /** The key that was just handed over and has to be proved. S2 proves the S0 key too with an S2 frame. */
  trial?: { security: SecurityClass; key: string };
  receive(input: ExchangeInput): void;
}

function cached<T>(cache: Map<string, T>, key: string | undefined, derive: (key: Uint8Array) => T): T | undefined {
  if (key === undefined) return undefined;
  const derived = cache.get(key) ?? derive(fromHex(key));
  cache.set(key, derived);
  return derived;
}

/** Finds and expands the key for a node. One key always gives the same object, so keys compare by identity. */
export class KeyRing {
  readonly exchanges = new Map<number, Exchange>();
  readonly #s0 = new Map<string, S0Keys>();
  readonly #s2 = new Map<string, S2Keys>();

  constructor(private readonly keys: () => Keys) {}

  s0(nodeId: number, protection: Protection): S0Keys | undefined {
    const key = protection === 'temporary' ? '00'.repeat(16) : this.#networkKey(nodeId, protection);
    return cached(this.#s0, key, s0Keys);
  }

  s2(nodeId: number, protection: Protection): S2Keys | undefined {
    if (protection === 'temporary') return this.exchanges.get(nodeId)?.temporary;
    return cached(this.#s2, this.#networkKey(nodeId, protection), s2Keys);
  }

  /** What a frame from the node may be encrypted with. */
  candidates(nodeId: number, scheme: 'S0' | 'S2'): Protection[] {
    const exchange = this.exchanges.get(nodeId);
    if (exchange?.scheme === scheme) return exchange.trial ? [exchange.trial.security, 'temporary'] : ['temporary'];
    const classes: readonly SecurityClass[] = scheme === 'S0' ? ['S0_Legacy'] : S2_CLASSES;
    return classes.filter((security) => this.#networkKey(nodeId, security));
  }

  #networkKey(nodeId: number, security: SecurityClass): string | undefined {
    const trial = this.exchanges.get(nodeId)?.trial;
    if (trial?.security === security) return trial.key;
    const name = keyNameFor(security, nodeId);
    return name && this.keys()[name];
  }
}
