import { toHex } from '../../codec/bytes';
import type { Random } from '../../runtime/random';
import { KEY_LABELS } from '../../transport/key-ring';
import type { KeyName, Keys } from '../../transport/types';

/** A new key for each name that has none. One that exists is never replaced. */
export function missingKeysMade(held: Keys, random: Random): Keys {
  const missing = (Object.keys(KEY_LABELS) as KeyName[]).filter((name) => !held[name]);
  return Object.fromEntries(missing.map((name) => [name, toHex(random(16))]));
}
