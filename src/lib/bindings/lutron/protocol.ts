/** What each of the five protocols declares. None of them holds state or does IO of its own. */
import { WaveportError } from '../../core/errors';
import type { Happening } from '../../home/model';
import { isSerial, type Settings } from './settings';
import type { Thing } from './things';

export interface Request {
  lines: string[];
  /** What it means, for Traffic. */
  text: string;
  /** Without it, no answer is waited for. */
  answeredBy?(line: string): boolean;
  /** The value can't be read back, so it is taken to be this once the request has gone. */
  assumed?: unknown[];
  /** It stays out of Traffic. */
  secret?: boolean;
}

/** What a line says of one device. `thing` is a guess, which counts only where the device is not known yet. */
export interface Update {
  thing: Thing;
  value?: string;
  to?: unknown;
  event?: Happening;
}

export interface Meaning {
  text: string;
  updates?: Update[];
  /** The bridge refuses a request. */
  refusal?: boolean;
  /** What to ask now, because the line left it out. */
  followUps?: Request[];
  /** When the project was last exported. */
  exported?: string;
}

export interface Known {
  all(): Iterable<Thing>;
  /** The device at the same address as the guess, or else the guess. */
  resolve(guess: Thing): Thing;
  value(thing: Thing, id: string): unknown;
}

/** An open connection, as a protocol uses it to log in and to discover. */
export interface Talk {
  /** The least time between two lines. */
  gapMs: number;
  /** Any bytes have come at all. */
  readonly heardAnything: boolean;
  /** Gives the line that answers, or nothing after `ms`. Rejects with `rejected` for a refusal. */
  ask(request: Request, ms?: number): Promise<string | undefined>;
  /** While logging in: the next line that matches. */
  expect(pattern: RegExp, ms: number): Promise<string | undefined>;
}

export interface Protocol {
  ending: string;
  /** Each request is answered, and the next must wait for that. */
  oneAtATime?: boolean;
  /** Gives a description of what is at the other end. */
  logIn(talk: Talk, settings: Settings): Promise<string>;
  ping(): Request;
  /** Never throws: a line that makes no sense has only a text. */
  read(line: string, known: Known): Meaning;
  /** Asks for one of a device's values, or for all that can be asked for. */
  queries(thing: Thing, value?: string): Request[];
  set(thing: Thing, value: string, to: unknown, known: Known): Request;
  act(thing: Thing, action: string, input: ActionInput): Request;
  /** Of a bridge that lists its devices. */
  discover?(talk: Talk): Promise<Thing[]>;
  /** Sent once the devices are known, because the answers name them by other numbers. */
  subscriptions?(): Request[];
}

export interface ActionInput {
  level?: number;
  fade?: number;
  delay?: number;
  button?: string;
}

export const NOT_UNDERSTOOD: Meaning = { text: 'Not understood' };

export const secretly = (line: string, text: string): Request => ({ lines: [line], text, secret: true });

export function percentOf(text: unknown): number | undefined {
  return /^\d{1,3}(\.\d+)?$/.test(String(text)) && Number(text) <= 100 ? Number(text) : undefined;
}

export function unsupported(what: string): WaveportError {
  return new WaveportError('unsupported', `This protocol can’t ${what}.`);
}

/** For a connection that opened, and over which nothing sensible came. */
export function silence(talk: Talk, settings: Settings): WaveportError {
  const rate = `${settings.baudRate} baud`;
  const [noise, nothing] = isSerial(settings)
    ? [
        `What comes from the port makes no sense at ${rate}. Check the baud rate and the kind of system.`,
        `Nothing answers on the port at ${rate}. Check the cable, the baud rate and the kind of system.`,
      ]
    : [
        'What answers there is not this kind of Lutron system. Check the address, the port and the kind of system.',
        'The connection opened, but nothing answers. Another client may hold its only session.',
      ];
  return new WaveportError('no-answer', talk.heardAnything ? noise : nothing);
}

export function buttonEvent(key: string, { id, label }: { id: string; label: string }): Happening {
  const verbs: Record<string, string> = { press: 'pressed', release: 'released', hold: 'held' };
  return { key, text: `${label} ${verbs[key] ?? 'tapped twice'}`, data: { button: id } };
}

/** Some apps press a button and never release it, so by default a press ends at once. */
export function pressUpdates(thing: Thing, button: { id: string; label: string }, down: boolean): Update[] {
  const update = { thing, value: button.id, to: down, event: buttonEvent(down ? 'press' : 'release', button) };
  return down && thing.autorelease !== false ? [update, { thing, value: button.id, to: false }] : [update];
}

/** The id of the value that an output's level goes to. */
export function levelId({ type }: Thing): string {
  const ids: Record<string, string> = { dimmer: 'lightlevel', fan: 'fanlevel', shade: 'shadelevel' };
  return ids[type] ?? (type === 'blind' ? 'blindliftlevel' : 'switchstatus');
}

export function levelUpdate(thing: Thing, level: number): Update {
  const value = levelId(thing);
  return { thing, value, to: value === 'switchstatus' ? level > 0 : level };
}

export const levelOf = (to: unknown): number => (to === true ? 100 : Number(to));

export const twoDigits = (number: number): string => String(number).padStart(2, '0');
