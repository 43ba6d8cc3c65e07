/** RadioRA Classic, through its RS-232 module or a Chronos. It says whether a zone is on, and never at what level. */
import { SECOND } from '../../../core/clock';
import { invalidInput } from '../../../core/errors';
import {
  NOT_UNDERSTOOD,
  silence,
  type Known,
  type Meaning,
  type Protocol,
  type Request,
  type Update,
} from '../protocol';
import { nameOf } from '../shapes';
import type { Thing } from '../things';

/** It reads one command at a time, and its flow control may not be wired. */
const GAP_MS = 100;
const LONGEST_FADE = 240;
const REPORT = /^(?<kind>ZMP|LMP|LZC),(?<body>[01X]{15,32}|\d\d?,(?:ON|OFF|CHG))(?:,S(?<system>[12]))?$/;

const bare = (line: string): string => line.toUpperCase().replace(/[!\s]/g, '');

function command(thing: Thing, fields: (string | number)[], text: string): Request {
  return { lines: [[...fields, ...(thing.system ? [`S${thing.system}`] : [])].join()], text };
}

function zoneMap(system = 0): Request {
  const answeredBy = (line: string): boolean =>
    /^ZMP,/.test(bare(line)) && bare(line).endsWith('S2') === (system === 2);
  return { lines: ['ZMPI'], text: 'Ask which zones are on', answeredBy };
}

function dim(thing: Thing, level: number, fade: number | undefined): Request {
  if (fade !== undefined && fade > LONGEST_FADE) throw invalidInput(`A fade takes at most ${LONGEST_FADE} s here.`);
  const fields = ['SDL', thing.id, Math.round(level), ...(fade === undefined ? [] : [Math.round(fade)])];
  return { ...command(thing, fields, `Set ${nameOf(thing)} to ${level} %`), assumed: [Math.round(level)] };
}

function zoneUpdate(guess: Thing, on: boolean, known: Known): Update {
  const thing = known.resolve(guess);
  if (thing.type !== 'ra-dimmer') return { thing, value: 'switchstatus', to: on };
  return { thing, value: 'lightlevel', to: on ? known.value(thing, 'lightlevel') || 100 : 0 };
}

function read(line: string, known: Known): Meaning {
  if (line === '!') return { text: 'Ready' };
  const { kind, body = '', system } = REPORT.exec(bare(line))?.groups ?? {};
  const at = (type: Thing['type'], id: number): Thing => ({ type, id, ...(system && { system: Number(system) }) });
  const [zone, state] = body.split(',');
  if (kind === 'LZC' && state && Number(zone) >= 1 && Number(zone) <= 32) {
    const update = zoneUpdate(at('ra-dimmer', Number(zone)), state !== 'OFF', known);
    const text = state === 'CHG' ? 'Dimmed by hand' : `Turned ${state.toLowerCase()} by hand`;
    return { text: `${nameOf(update.thing)}: ${text}`, updates: [{ ...update, event: { key: 'local', text } }] };
  }
  if (state || (kind !== 'ZMP' && kind !== 'LMP')) return NOT_UNDERSTOOD;
  const flags = [...body].slice(0, kind === 'LMP' ? 15 : 32);
  const updates = flags.flatMap((flag, index) => {
    const guess = at(kind === 'ZMP' ? 'ra-dimmer' : 'ra-phantomButton', index + 1);
    // A dark LED doesn't say whether its button is in use.
    const unused = flag === 'X' || (kind === 'LMP' && flag === '0' && known.resolve(guess) === guess);
    return unused ? [] : [zoneUpdate(guess, flag === '1', known)];
  });
  const lit = flags.flatMap((flag, index) => (flag === '1' ? [index + 1] : []));
  return { text: `${kind === 'ZMP' ? 'Zones' : 'Phantom buttons'} that are on: ${lit.join(', ') || 'none'}`, updates };
}

export const radioRa: Protocol = {
  ending: '\r',
  async logIn(talk, settings) {
    talk.gapMs = Math.max(talk.gapMs, GAP_MS);
    await talk.ask({ lines: ['LZCMON', 'ZMPMON'], text: 'Ask for reports' });
    const map = await talk.ask(zoneMap(), 3 * SECOND);
    if (!map) throw silence(talk, settings);
    // A Chronos that bridges two systems sends a map for each.
    if (bare(map).endsWith('S1')) await talk.expect(/ZMP.*S2$/, SECOND);
    return 'RadioRA Classic';
  },
  ping: zoneMap,
  read,
  // One map holds every zone, and comes at the login. A zone is asked for only to confirm a write.
  queries: (thing, value) => (value && thing.type !== 'ra-phantomButton' ? [zoneMap(thing.system)] : []),
  set(thing, _value, to) {
    if (thing.type === 'ra-dimmer') return dim(thing, Number(to), to ? thing.fadeInSec : thing.fadeOutSec);
    const state = to ? 'ON' : 'OFF';
    const text = `Turn ${nameOf(thing)} ${state.toLowerCase()}`;
    if (thing.type === 'ra-switch') return command(thing, ['SSL', thing.id, state], text);
    return { ...command(thing, ['BP', thing.id, state], text), assumed: [to] };
  },
  act: (thing, _action, { level = 0, fade }) => dim(thing, level, fade),
};
