/**
 * Regular expressions that can't run for ever. The browser's own try one way after another, and `(a+)+b` takes years on a
 * line of text. Here each piece takes all the places at which it may start, and gives all those at which it may end.
 */
import { invalidInput } from '../../core/errors';

interface Run {
  text: string;
  steps: number;
}
type Piece = (starts: Set<number>, run: Run) => Set<number>;

/** `matches` is undefined where the pattern needed more than its share of work. */
export type Pattern = (text: string) => { matches: boolean | undefined; steps: number };

const LONGEST_PATTERN = 500;
const MOST_STEPS = 200_000;
const FLAGS = 'isy';
/** A class, an escape or one character. The browser matches these, each at one place. */
const ATOM = /^(?:\[(?:\\.|[^\]\\])*\]|\\(?:x[\da-f]{2}|u[\da-f]{4}|c[a-z]|.)|.)/is;
const QUANTIFIER = /^(?:([*+?])|\{(\d+)(,(\d*))?\})\??/;

class TooMuchWork extends Error {}

function spend(run: Run, steps: number): void {
  run.steps += steps + 1;
  if (run.steps > MOST_STEPS) throw new TooMuchWork();
}

function atom(source: string): Piece {
  const expression = new RegExp(source, FLAGS);
  return (starts, run) => {
    spend(run, starts.size);
    const ends = new Set<number>();
    for (const start of starts) {
      expression.lastIndex = start;
      if (expression.test(run.text)) ends.add(expression.lastIndex);
    }
    return ends;
  };
}

function repeated(piece: Piece, least: number, most: number): Piece {
  return (starts, run) => {
    const ends = new Set(least === 0 ? starts : []);
    let fresh = starts;
    for (let times = 1; times <= most && fresh.size > 0; times++) {
      spend(run, fresh.size);
      fresh = piece(fresh, run);
      if (times < least) continue;
      fresh = new Set([...fresh].filter((end) => !ends.has(end)));
      for (const end of fresh) ends.add(end);
    }
    return ends;
  };
}

const lookingAhead =
  (piece: Piece, wanted: boolean): Piece =>
  (starts, run) =>
    new Set([...starts].filter((start) => piece(new Set([start]), run).size > 0 === wanted));

/** Reads a pattern that the browser has found well formed. */
class Parser {
  constructor(private rest: string) {}

  choice(): Piece {
    const branches = [this.#sequence()];
    while (this.#take(/^\|/)) branches.push(this.#sequence());
    return (starts, run) => new Set(branches.flatMap((branch) => [...branch(starts, run)]));
  }

  #sequence(): Piece {
    const pieces: Piece[] = [];
    while (this.rest && !/^[|)]/.test(this.rest)) pieces.push(this.#quantified(this.#piece()));
    return (starts, run) => pieces.reduce((places, piece) => piece(places, run), starts);
  }

  #piece(): Piece {
    const [unsupported] = /^(?:\\[1-9kpPQEAZzhR]|\(\?<[=!]|\(\?[a-z-])/.exec(this.rest) ?? [];
    if (unsupported) throw invalidInput(`A pattern can’t use ${unsupported} here.`);
    const [group] = this.#take(/^\((?:\?[:=!]|\?<[^>]+>)?/) ?? [];
    if (!group) return atom(this.#take(ATOM)?.[0] ?? '');
    const inside = this.choice();
    this.#take(/^\)/);
    return group === '(?=' || group === '(?!' ? lookingAhead(inside, group === '(?=') : inside;
  }

  #quantified(piece: Piece): Piece {
    const [found, sign, least, range, most] = this.#take(QUANTIFIER) ?? [];
    if (!found) return piece;
    if (sign) return repeated(piece, sign === '+' ? 1 : 0, sign === '?' ? 1 : Infinity);
    return repeated(piece, Number(least), range ? Number(most || Infinity) : Number(least));
  }

  #take(expression: RegExp): RegExpExecArray | null {
    const match = expression.exec(this.rest);
    this.rest = this.rest.slice(match?.[0].length ?? 0);
    return match;
  }
}

/** It must match the whole text. Case is ignored, and the dot takes line ends too. */
export function compilePattern(given: string): Pattern {
  if (given.length > LONGEST_PATTERN) throw invalidInput(`A pattern has at most ${LONGEST_PATTERN} characters.`);
  // Java's way of asking for the flags that hold anyway.
  const source = given.replace(/^\(\?[is]+\)/, '');
  try {
    new RegExp(source, FLAGS);
  } catch (error) {
    throw invalidInput(`The pattern is not valid: ${String(error).split(': ').at(-1)}.`);
  }
  const whole = new Parser(source).choice();
  return (text) => {
    const run = { text, steps: 0 };
    try {
      return { matches: whole(new Set([0]), run).has(text.length), steps: run.steps };
    } catch (error) {
      if (error instanceof TooMuchWork) return { matches: undefined, steps: run.steps };
      throw error;
    }
  };
}
