/** New network keys, and the reminder to back them up. */
import { toHex } from '../../../codec/bytes';
import type { Random } from '../../../../core/random';
import { KEY_LABELS } from '../../../transport/key-ring';
import type { KeyName, Keys } from '../../../transport/types';
import type { Network } from '../../state/network';
import type { JournalEntry } from '../../state';

/** A record for each key that was made here and is nowhere else yet. Its id is the key's name. */
export const UNSAVED_KEY = 'unsaved-key';

export const missingKeys = (held: Keys): KeyName[] =>
  (Object.keys(KEY_LABELS) as KeyName[]).filter((name) => !held[name]);

export async function makeKeys(
  { journal, records }: Network,
  names: KeyName[],
  { random, by, save }: { random: Random; by: JournalEntry['by']; save(keys: Keys): Promise<void> },
): Promise<void> {
  const what = `Made new keys: ${names.map((name) => KEY_LABELS[name]).join(', ')}`;
  await journal.record({ what, by }, async () => {
    for (const id of names) await records.put({ kind: UNSAVED_KEY, id, data: true });
    await save(Object.fromEntries(names.map((name) => [name, toHex(random(16))])));
  });
}
