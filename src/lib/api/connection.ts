import { parseKey } from '../formats/keys';
import { invalidInput, messageOf } from '../core/errors';
import { KEY_LABELS } from '../zwave/transport/key-ring';
import type { KeyName, Keys } from '../zwave/transport/types';
import { connectToAddress } from './addresses';
import { knownOptions, trueOrFalse, wholeNumber } from './input';
import type { Session } from '../session/session';
import type { Patch } from '../session/types';

export interface ConnectOptions {
  keys?: Keys;
  /** The port's place in `navigator.serial.getPorts()`. */
  port?: number;
  /** A stick on the network, such as `tcp://host:port` or `esphome://host?key=…`. */
  address?: string;
}

export interface ConnectionApi {
  /**
   * Connects the port granted before, and resolves once every node is `found`. `keys` has any of `S0_Legacy`,
   * `S2_Unauthenticated`, `S2_Authenticated`, `S2_AccessControl`, `LR_S2_Authenticated` and `LR_S2_AccessControl`, and
   * is stored. `port` is an index into `navigator.serial.getPorts()`. `address` is a stick on the network instead, such
   * as `tcp://host:3333` or `esphome://host?key=…`.
   */
  connect(options?: ConnectOptions): Promise<void>;
  /**
   * Connects the simulated house, which starts anew each time. With `firstVisit` it starts as a real visit does: no
   * names, no keys, and the sleepers asleep.
   */
  connectDemo(options?: { firstVisit?: boolean }): Promise<void>;
  /**
   * Ends a connect (which rejects) or running jobs, puts the stick back as it was, and frees the port. The network
   * stays open.
   */
  disconnect(): Promise<void>;
  /**
   * Does something by hand in the simulated house, such as `demo('wake', 20)`. An unknown action lists the known ones.
   */
  demo(action: string, ...input: unknown[]): Promise<unknown>;
  /** Calls back with the whole state, then with each batch of changes, for as long as the page lives. */
  subscribe(subscriber: (patch: Patch) => void): Promise<void>;
  /** Cancels the job with this id, or all of this kind, and resolves once it has cleaned up. */
  cancelJob(which: number | string): Promise<void>;
}

/** Keys in any typed form. An error names the key, and never shows it. */
export function checkKeys(keys?: Keys): Keys {
  const checked: Keys = {};
  for (const [name, text] of Object.entries(keys ?? {}) as [KeyName, string | undefined][]) {
    if (!Object.hasOwn(KEY_LABELS, name))
      throw invalidInput(`The keys are named ${Object.keys(KEY_LABELS).join(', ')}.`);
    try {
      if (text) checked[name] = parseKey(String(text));
    } catch (error) {
      throw invalidInput(`${name}: ${messageOf(error)}`);
    }
  }
  return checked;
}

export function connectionApi(session: Session): ConnectionApi {
  const { connector, jobs, publisher } = session;
  return {
    async connect(options) {
      const { keys, port, address }: ConnectOptions = knownOptions(options, ['keys', 'port', 'address']);
      if (address !== undefined && port !== undefined) throw invalidInput('Give a port or an address, not both.');
      if (address !== undefined) return connectToAddress(session, address, checkKeys(keys));
      await connector.connect(checkKeys(keys), port === undefined ? port : wholeNumber(port, 'The port', 0, 255));
    },
    async connectDemo(options) {
      const { firstVisit = false } = knownOptions(options, ['firstVisit']);
      await connector.connectDemo(trueOrFalse(firstVisit, 'The option "firstVisit"'));
    },
    disconnect: () => connector.disconnect(),
    async demo(action, ...input) {
      const hands = connector.demo?.hands;
      if (!hands) throw invalidInput('The demo is not running.');
      if (!Object.hasOwn(hands, action)) throw invalidInput(`The demo can do: ${Object.keys(hands).join(', ')}.`);
      return hands[action]?.(...(input as never[]));
    },
    async subscribe(subscriber) {
      if (typeof subscriber !== 'function') throw invalidInput('Give a function to call with each batch of changes.');
      publisher.subscribe(subscriber);
    },
    cancelJob: (which) => jobs.cancel(which),
  };
}
