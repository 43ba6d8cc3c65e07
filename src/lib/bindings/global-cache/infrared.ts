/** Infrared codes, in Pronto hex and in the maker's own form. */
import { invalidInput } from '../../core/errors';

export interface InfraredCode {
  carrierHz: number;
  repeat: number;
  /** Where the repeated part starts, counted from 1. */
  offset: number;
  /** On and off in turn, in periods of the carrier. */
  times: number[];
}

/** Pronto counts a carrier's period in ticks of this clock. */
const PRONTO_HZ = 4_145_146;
const MOST_TIMES = 1024;
const MOST_REPEATS = 50;
/** The compressed form names its first 15 distinct pairs A to O. */
const LETTERS = 'ABCDEFGHIJKLMNO';

export function isPronto(text: string): boolean {
  return /^[\da-f]{4}([\s,]+[\da-f]{4}){3,}$/i.test(text.trim());
}

function fromPronto(text: string): InfraredCode {
  const words = text.trim().split(/[\s,]+/);
  const [format, divisor = 0, once = 0, repeated = 0, ...times] = words.map((word) => parseInt(word, 16));
  if (format !== 0)
    throw invalidInput(`Only raw Pronto codes, which start with 0000, can be sent. This one starts with ${words[0]}.`);
  if (times.length !== 2 * (once + repeated))
    throw invalidInput(`The Pronto code says that it has ${2 * (once + repeated)} times, and has ${times.length}.`);
  return { carrierHz: Math.round(PRONTO_HZ / divisor), repeat: 1, offset: once && repeated ? 2 * once + 1 : 1, times };
}

function fromDecimal(text: string): InfraredCode {
  const body = text.replace(/\s/g, '').replace(/^sendir,\d+:\d+,\d+,/, '');
  if (!/^\d+,\d+,\d+,[\dA-O,]+$/.test(body))
    throw invalidInput(
      'An infrared code is a name from the MAP file, Pronto hex, or numbers such as 38000,1,1,340,170,….',
    );
  const [carrierHz, repeat, offset, ...tokens] = body.match(/\d+|[A-O]/g) ?? [];
  const times: number[] = [];
  const pairs: string[] = [];
  for (const token of tokens) {
    const named = pairs[LETTERS.indexOf(token)];
    if (LETTERS.includes(token) && (named === undefined || times.length % 2))
      throw invalidInput(`The letter ${token} stands for no pair of times here.`);
    times.push(...(named ?? token).split(',').map(Number));
    const pair = times.slice(-2).join();
    if (times.length % 2 === 0 && !pairs.includes(pair)) pairs.push(pair);
  }
  return { carrierHz: Number(carrierHz), repeat: Number(repeat), offset: Number(offset), times };
}

/** Also takes a whole `sendir` line, as a learner gives it. */
export function parseCode(text: string): InfraredCode {
  const code = isPronto(text) ? fromPronto(text) : fromDecimal(text);
  const { carrierHz, repeat, offset, times } = code;
  if (!(carrierHz >= 15_000 && carrierHz <= 500_000))
    throw invalidInput(`A carrier of ${carrierHz} Hz is outside 15 to 500 kHz.`);
  if (times.length === 0 || times.length % 2 || times.length > MOST_TIMES)
    throw invalidInput(`A code has an even number of times, up to ${MOST_TIMES}. This one has ${times.length}.`);
  if (times.some((time) => time > 0xffff)) throw invalidInput('No time in a code may be above 65535.');
  if (repeat < 1 || repeat > MOST_REPEATS)
    throw invalidInput(`A code is sent 1 to ${MOST_REPEATS} times, not ${repeat}.`);
  if (offset % 2 === 0 || offset >= times.length)
    throw invalidInput(`The repeat offset ${offset} is not the start of a pair of times.`);
  return code;
}

/** As it follows the id in `sendir`. */
export function codeText({ carrierHz, repeat, offset, times }: InfraredCode): string {
  return [carrierHz, repeat, offset, ...times].join(',');
}

export function durationMs({ carrierHz, repeat, offset, times }: InfraredCode): number {
  const periods = times.reduce((sum, time, at) => sum + time * (at + 1 >= offset ? repeat : 1), 0);
  return Math.ceil((periods * 1000) / carrierHz);
}
