/** What the library, inside the interpreter, tells the engine of a script's rules, and what it is told back. */

/** A group whose members are worked out anew for each event. */
export interface Selector {
  by: 'room' | 'kind' | 'role';
  name: string;
}

export type Schedule =
  | { on: 'every'; period: string; at?: string; atItem?: string }
  | { on: 'at'; at?: string | number; atItem?: string }
  | { on: 'cron'; pattern: string }
  | { on: 'sun'; event: string; offset?: string };

/** `to` is given where the wanted states are plain values. */
export type Watch =
  | { on: 'changed' | 'updated' | 'commanded'; item: string | Selector; for?: string; to?: unknown[] }
  /** With no device, it is any. */
  | { on: 'event' | 'online' | 'offline'; device?: string; for?: string };

export type Trigger = { text: string } & (Watch | Schedule | { on: 'start' });

export interface Declaration {
  name: string;
  description?: string;
  tags: string[];
  triggers: Trigger[];
  between?: [string, string];
  onlyEvery?: string;
}

/** What has set a rule off. */
export interface Occasion {
  /** The trigger's place among its rule's. A rule that is run by hand has none. */
  trigger?: number;
  item?: string;
  device?: string;
  state?: unknown;
  was?: unknown;
  command?: unknown;
  by?: string;
  key?: string;
  text?: string;
  data?: unknown;
}

/** `still`: the new state is one that the trigger waits in, though this change would not start the wait. */
export type Match = 'yes' | 'still' | 'no';
