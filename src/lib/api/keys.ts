import { KEY_NAMES } from '../formats/keys';
import { EVERY_NETWORK } from '../store/database';
import { makeKeys, missingKeys, UNSAVED_KEY } from '../zwave/network/workflows/inclusion/keys';
import { provenSecurity } from '../zwave/network/state';
import { likeliestFirst } from '../zwave/network/workflows/interview/security';
import { hexId } from '../zwave/codec/bytes';
import { invalidInput, WaveportError } from '../core/errors';
import { KEY_LABELS, keyNameFor } from '../zwave/transport/key-ring';
import type { KeyName, Keys } from '../zwave/transport/types';
import { checkKeys } from './connection';
import { oneOf } from './input';
import type { Session } from '../session/session';

/** All that can be said of a key without showing it. */
export interface KeyStatus {
  name: KeyName;
  label: string;
  present: boolean;
  /** It was made here, and has not been downloaded since. */
  needsBackup: boolean;
  /** The nodes that it has opened, those that wait for it, and those that turned it down. */
  usedBy: number[];
  missingFor: number[];
  wrongFor: number[];
  /** While it has opened none: the nodes that work in the clear, and would most likely use it if they are secure too. */
  maybeFor: number[];
  /** When each earlier key of this name was replaced or removed, newest first. */
  earlier: number[];
}

export interface KeysApi {
  /**
   * For each key: whether it is `present`, and the nodes that it is `usedBy`, `missingFor`, `wrongFor` and `maybeFor`.
   */
  keyStatus(): Promise<KeyStatus[]>;
  /** Stores keys by name, in any typed form. Nodes that waited for them go on at once. */
  setKeys(keys: Keys): Promise<void>;
  /** Removes a key. It is kept as an earlier key. */
  removeKey(name: KeyName): Promise<void>;
  /** Puts back the key that this one replaced. */
  restoreKey(name: KeyName): Promise<void>;
  /** The keys themselves, as 32 hex digits each. */
  revealKeys(): Promise<Keys>;
  /** Gives the `name` and `text` of a file that `importFile` and Z-Wave JS UI read. */
  exportKeys(): Promise<{ name: string; text: string }>;
  /** Makes the keys that are missing, and gives their names. A network that has devices needs `confirmed`. */
  generateKeys(options?: { confirmed?: boolean }): Promise<KeyName[]>;
}

export function keysApi(session: Session): KeysApi {
  const { random, store } = session.environment;
  const homeId = (): number => session.openNetwork?.info.homeId ?? EVERY_NETWORK;

  async function change(verb: string, keys: Keys): Promise<void> {
    const what = `${verb} the key: ${(Object.keys(keys) as KeyName[]).map((name) => KEY_LABELS[name]).join(', ')}`;
    const save = (): Promise<void> => session.setKeys(keys, homeId());
    await (session.openNetwork?.journal.record({ what }, save) ?? save());
  }

  return {
    async keyStatus() {
      const { keys, replaced } = await store.keys(homeId());
      const unsaved = (await store.records(homeId()).list(UNSAVED_KEY)).map(({ id }) => id);
      const nodes = session.openNetwork?.devices() ?? [];
      return KEY_NAMES.map((name) => {
        const troubled = (kind: 'missing' | 'wrong'): number[] =>
          nodes
            .filter(
              ({ id, keyProblem }) =>
                keyProblem?.kind === kind && keyProblem.classes.some((each) => keyNameFor(each, id) === name),
            )
            .map(({ id }) => id);
        const users = nodes.filter((node) => {
          const security = provenSecurity(node) ?? 'none';
          return !node.keyProblem && security !== 'none' && keyNameFor(security, node.id) === name;
        });
        const needing = nodes.filter(
          ({ id, hint, security = 'none' }) => hint && security !== 'none' && keyNameFor(security, id) === name,
        );
        const doubtful = nodes.filter((node) => node.security === 'none' && likeliestFirst(node)[0] === name);
        return {
          name,
          label: KEY_LABELS[name],
          present: keys[name] !== undefined,
          needsBackup: keys[name] !== undefined && unsaved.includes(name),
          usedBy: users.map(({ id }) => id),
          missingFor: [...new Set([...troubled('missing'), ...(keys[name] ? [] : needing.map(({ id }) => id))])],
          wrongFor: troubled('wrong'),
          maybeFor: users.length > 0 ? [] : doubtful.map(({ id }) => id),
          earlier: replaced
            .filter((row) => row.name === name && row.key !== keys[name])
            .map(({ at }) => at)
            .reverse(),
        };
      });
    },
    async setKeys(keys) {
      const checked = checkKeys(keys);
      if (Object.keys(checked).length === 0) throw invalidInput('Enter a key: 16 bytes, as 32 hex digits.');
      await change('Entered', checked);
    },
    removeKey: async (name) => change('Removed', { [oneOf(name, "A key's name", KEY_NAMES)]: undefined }),
    async restoreKey(name) {
      const { keys, replaced } = await store.keys(homeId());
      const earlier = replaced.findLast((row) => row.name === name && row.key !== keys[name]);
      if (!earlier) throw invalidInput('There is no earlier key of that name.');
      await change('Put back', { [name]: earlier.key });
    },
    revealKeys: async () => (await store.keys(homeId())).keys,
    async exportKeys() {
      const id = homeId();
      const { zwaveJsUiSettings } = await import('../formats/hand-over');
      const text = zwaveJsUiSettings((await store.keys(id)).keys);
      for (const name of KEY_NAMES) await store.records(id).delete(UNSAVED_KEY, name);
      session.publisher.bump('keysRevision');
      return { name: id === EVERY_NETWORK ? 'keys.json' : `keys-${hexId(id, 8)}.json`, text };
    },
    async generateKeys({ confirmed } = {}) {
      const { network } = session;
      const missing = missingKeys((await store.keys(homeId())).keys);
      if (missing.length === 0) return [];
      if (network.devices().length > 0 && confirmed !== true) {
        throw new WaveportError(
          'needs-confirmation',
          "This network has devices, so its hub may have keys already. New keys open none of its secure devices, and the hub won't know them. Pass { confirmed: true } to make them anyway.",
        );
      }
      await makeKeys(network, missing, {
        random,
        by: 'user',
        save: (made) => session.setNewKeys(made, network.info.homeId),
      });
      return missing;
    },
  };
}
