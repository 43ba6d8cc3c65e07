/** GRAFIK Eye 3000 and 4000, through a GRX-PRG or a GRX-CI-PRG (document 040196). */
import { SECOND } from '../../../core/clock';
import { WaveportError } from '../../../core/errors';
import { range } from '../keypads';
import {
  NOT_UNDERSTOOD,
  secretly,
  silence,
  twoDigits,
  unsupported,
  type Known,
  type Meaning,
  type Protocol,
  type Request,
  type Update,
} from '../protocol';
import { isSerial } from '../settings';
import { nameOf } from '../shapes';
import type { Thing } from '../things';

const INTERFACE: Thing = { type: 'prgbridge', id: 1 };
const SCENES = '0123456789ABCDEFG';
const FULL = 0x7f;
const LOCKS: Record<string, string> = { scenelock: 'SL', sceneseq: 'SQ', zonelock: 'ZL' };
/** A shade zone's intensity as stop, open, close and three presets: while it moves, and then from `AT_REST`. */
const MOVING = [0, 0x15, 0x2d, 0x71, 0x72, 0x73];
const AT_REST = 0x5e;
const ERRORS: Record<number, string> = {
  1: 'the unit can’t raise or lower',
  2: 'there is no such scene',
  6: 'the command is unknown',
  13: 'the interface has no time clock',
  24: 'there is no such unit',
  25: 'a value is out of range',
  80: 'the unit did not answer',
};

const hex = (number: number): string => number.toString(16).toUpperCase();

export const intensityOf = (percent: number): number => Math.min(FULL, Math.ceil((percent * 128) / 100));
export const percentFrom = (intensity: number): number =>
  intensity >= FULL ? 100 : Math.max(Math.sign(intensity), Math.floor((intensity * 100) / 128));

/** Seconds up to 59, and whole minutes from there. */
const fadeCode = (seconds: number): number => (seconds < 60 ? Math.floor(seconds) : 59 + Math.round(seconds / 60));

/** The colon clears whatever the interface has half read. */
function command(body: string, text: string, answer = /\d OK$/): Request {
  return { lines: [`:${body}`], text, answeredBy: (line) => answer.test(line) || /^~ERROR/.test(line) };
}

const askScenes = (): Request => command('G', 'Ask for the scenes', /^~:ss /);
const askZones = (thing: Thing): Request => command(`rzi ${thing.id}`, `Ask ${nameOf(thing)} for its zones`, /^~:zi /);

function readScenes(letters: string, known: Known): Meaning {
  // M is a missing unit, and H one whose zones have been changed by hand.
  const updates = [...letters].flatMap((letter, at) => {
    const thing = known.resolve({ type: 'grafikeye', id: at + 1 });
    return letter === 'M'
      ? []
      : [{ thing, value: 'scene', to: SCENES.includes(letter) ? SCENES.indexOf(letter) : null }];
  });
  return {
    text: `Scenes: ${updates.map(({ thing, to }) => `${to ?? 'none'} on unit ${thing.id}`).join(', ')}`,
    updates: [{ thing: INTERFACE }, ...updates],
    followUps: updates
      .filter(({ thing, to }) => known.value(thing, 'scene') !== to)
      .map(({ thing }) => askZones(thing)),
  };
}

function readZone(thing: Thing, zone: number, digits: string): Update[] {
  if (!/^[\dA-F]{1,2}$/i.test(digits)) return [];
  const [value, intensity] = [`zoneintensity${zone}`, parseInt(digits, 16)];
  if (!thing.shadeZones?.includes(zone)) return [{ thing, value, to: percentFrom(intensity) }];
  const state = MOVING.includes(intensity) ? MOVING.indexOf(intensity) : intensity - AT_REST;
  if (state < 0 || state >= MOVING.length) return [];
  return [
    { thing, value, to: state },
    { thing, value: `zoneshade${zone}`, to: state <= 2 ? state : null },
  ];
}

function readSun(fields: number[]): Meaning {
  if (fields.some((field) => field > 59)) return { text: 'Sunrise and sunset are not set up' };
  const [sunrise, sunset] = [fields.slice(0, 2), fields.slice(2)].map((time) => time.map(twoDigits).join(':'));
  const updates = Object.entries({ sunrise, sunset }).map(([value, to]) => ({ thing: INTERFACE, value, to }));
  return { text: `Sunrise is at ${sunrise}, and sunset at ${sunset}`, updates };
}

function read(line: string, known: Known): Meaning {
  const error = /^~ERROR\W*(\d+)/.exec(line)?.[1];
  if (error)
    return { text: `The interface refused, because ${ERRORS[Number(error)] ?? `of error ${error}`}`, refusal: true };
  const scenes = /^~?:ss (\w{8})\b/.exec(line)?.[1];
  if (scenes) return readScenes(scenes, known);
  const [, unit, zones] = /^~:zi ([1-8])((?: \S+){8})/.exec(line) ?? [];
  if (zones) {
    const thing = known.resolve({ type: 'grafikeye', id: Number(unit) });
    const fields = zones.trim().split(' ');
    return {
      text: `The zones of ${nameOf(thing)}`,
      updates: fields.flatMap((each, at) => readZone(thing, at + 1, each)),
    };
  }
  const sun = /^~:ra (\d+) (\d+) (\d+) (\d+)/.exec(line);
  if (sun) return readSun(sun.slice(1).map(Number));
  if (/^~\d+ OK$/.test(line)) return { text: 'Done' };
  if (/^(login|connection)/i.test(line)) return { text: line };
  // A letter for the control, in upper case for a press, and then its button.
  if (!/^[A-Za-z]\w{1,2}$/.test(line)) return NOT_UNDERSTOOD;
  const event = { key: 'button', text: `Button ${line}`, data: { button: line } };
  return { text: event.text, updates: [{ thing: INTERFACE, value: 'buttonpress', to: line, event }] };
}

function set(thing: Thing, value: string, to: unknown, known: Known): Request {
  const text = `Set ${value} of ${nameOf(thing)} to ${to}`;
  const unread = (body: string, ...assumed: unknown[]): Request => ({ ...command(body, text), assumed });
  const [, name = '', zone] = /^(\D+)(\d)?$/.exec(value) ?? [];
  if (name === 'scene') return command(`A${SCENES[Number(to)]}${thing.id}`, text);
  if (name === 'zonefade' || (name.endsWith('stop') && !to)) return { lines: [], text, assumed: [to] };
  if (LOCKS[name]) return unread(`${LOCKS[name]}${to ? '+' : '-'}${thing.id}`, to);
  if (name.endsWith('stop')) return unread(name === 'zoneraisestop' ? 'C' : 'E', true, false);
  // A zone can only be stopped along with all others.
  if (name === 'zoneraise') return unread(to ? `B${thing.id}${zone}` : 'C', to);
  if (name === 'zonelower') return unread(to ? `D${thing.id}${zone}` : 'E', to);
  const intensity = thing.shadeZones?.includes(Number(zone)) ? Number(to) : intensityOf(Number(to));
  const zones = range(1, 8).map((each) => (each === Number(zone) ? hex(intensity) : '*'));
  const fade = fadeCode(Number(known.value(thing, 'zonefade') ?? 0));
  return command(`szi ${thing.id} ${hex(fade)} ${zones.join(' ')}`, text);
}

export const grafikEye: Protocol = {
  ending: '\r\n',
  oneAtATime: true,
  async logIn(talk, settings) {
    const greeting = isSerial(settings) ? undefined : await talk.expect(/^login|in use/i, 3 * SECOND);
    if (greeting && !/in use/i.test(greeting)) await talk.ask(secretly(settings.user || 'nwk', 'The user'));
    const verdict = greeting?.startsWith('login') ? await talk.expect(/^(login|connection)/i, 5 * SECOND) : greeting;
    if (/in use/i.test(verdict ?? ''))
      throw new WaveportError('busy', 'Another client holds this user’s only session.');
    if (greeting && !/established/i.test(verdict ?? ''))
      throw new WaveportError('login-refused', 'The interface refused the user.');
    if (!(await talk.ask(askScenes(), 3 * SECOND))) throw silence(talk, settings);
    return 'GRAFIK Eye interface';
  },
  ping: askScenes,
  read,
  queries(thing, value) {
    if (thing.type === 'prgbridge') return value ? [] : [askScenes(), command('RA', 'Ask for sunrise and sunset')];
    if (value === 'scene') return [askScenes()];
    return value ? [askZones(thing)] : [askZones(thing), askScenes()];
  },
  set,
  act(_thing, action) {
    throw unsupported(action);
  },
};
