/** Parses a regular expression of Python's `re`. */

export type Part =
  /** One character, or a place such as `^`. `test` is sticky, and has nothing in it that could backtrack. */
  | { type: 'atom'; test: RegExp }
  | { type: 'choice'; branches: Part[][] }
  | { type: 'group'; body: Part; number: number }
  | { type: 'look'; body: Part; behind: boolean; negated: boolean }
  | { type: 'repeat'; body: Part; min: number; max: number; lazy: boolean }
  | { type: 'reference'; number: number };

export interface Syntax {
  root: Part;
  /** Each group's name, by its number less one. */
  groups: (string | undefined)[];
  ignoreCase: boolean;
}

const WORD = String.raw`[\p{L}\p{N}_]`;
const BOUNDARY = `(?<=${WORD})(?!${WORD})|(?<!${WORD})(?=${WORD})`;
const PLACES: Record<string, string | undefined> = { A: '(?<![^])', Z: '(?![^])', b: BOUNDARY, B: `(?!${BOUNDARY})` };
const CLASSES: Record<string, string | undefined> = {
  d: String.raw`\p{Nd}`,
  D: String.raw`\P{Nd}`,
  w: WORD,
  W: `[^${WORD}]`,
  s: String.raw`\s`,
  S: String.raw`\S`,
};
const REPEATS: Record<string, [number, number] | undefined> = { '*': [0, Infinity], '+': [1, Infinity], '?': [0, 1] };

const literal = (letter: string): string => `\\u{${letter.codePointAt(0)?.toString(16)}}`;

class Parser {
  readonly groups: Syntax['groups'] = [];
  readonly flags: string;
  #at = 0;

  constructor(
    private readonly source: string,
    ignoreCase: boolean,
  ) {
    this.flags = (this.#take(/\(\?([ims]+)\)/y)?.[1] ?? '') + (ignoreCase ? 'i' : '');
  }

  whole(): Part {
    const root = this.#choice();
    return this.#at < this.source.length ? this.#refuse() : root;
  }

  #refuse(): never {
    throw new Error(`its regular expression can’t be read at position ${this.#at}`);
  }

  #take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.#at;
    const found = token.exec(this.source);
    if (found) this.#at = token.lastIndex;
    return found;
  }

  #choice(): Part {
    const branches: Part[][] = [];
    do {
      const parts: Part[] = [];
      while (!this.#take(/(?=[|)]|$)/y)) parts.push(this.#repeated(this.#single()));
      branches.push(parts);
    } while (this.#take(/\|/y));
    return { type: 'choice', branches };
  }

  #repeated(body: Part): Part {
    const found = this.#take(/(?:([*+?])|\{(?!\})(\d*)(?:,(\d*))?\})(\?)?/y);
    if (!found) return body;
    const [, sign = '', from = '', to = from, lazy] = found;
    const [min, max] = REPEATS[sign] ?? [Number(from), Number(to || Infinity)];
    if (min > max) this.#refuse();
    return { type: 'repeat', body, min, max, lazy: lazy !== undefined };
  }

  #single(): Part {
    const reference = this.#take(/\\([1-9]\d?)|\(\?P=(\w+)\)/y);
    if (reference) {
      const number = Number(reference[1] ?? this.groups.indexOf(reference[2]) + 1);
      return number > 0 && number <= this.groups.length ? { type: 'reference', number } : this.#refuse();
    }
    const opening = this.#take(/\((?:\?(:|<?[=!]|P<(\w+)>))?/y);
    if (!opening) return { type: 'atom', test: new RegExp(this.#atom(), this.flags.includes('i') ? 'ivy' : 'vy') };
    const [, sort, name] = opening;
    const number = sort === undefined || name ? this.groups.push(name) : 0;
    const body = this.#choice();
    if (!this.#take(/\)/y)) this.#refuse();
    if (!sort || name) return { type: 'group', body, number };
    return sort === ':' ? body : { type: 'look', body, behind: sort.startsWith('<'), negated: sort.endsWith('!') };
  }

  /** In JavaScript's spelling. */
  #atom(): string {
    if (this.#take(/(?=[*+?])/y)) this.#refuse();
    const byLine = this.flags.includes('m');
    if (this.#take(/\^/y)) return byLine ? '(?<![^\\n])' : '^';
    if (this.#take(/\$/y)) return byLine ? '(?![^\\n])' : '(?=\\n?$)';
    if (this.#take(/\./y)) return this.flags.includes('s') ? '[^]' : '[^\\n]';
    const place = PLACES[this.#take(/\\([AZbB])/y)?.[1] ?? ''];
    if (place) return place;
    let set = this.#take(/\[\^?/y)?.[0];
    if (!set) return this.#character();
    do set += this.#character() + (this.#take(/-(?!\])/y) ? `-${this.#character()}` : '');
    while (!this.#take(/\]/y));
    return `${set}]`;
  }

  #character(): string {
    const control = this.#take(/\\(?:[fnrtv]|x[\da-fA-F]{2}|u[\da-fA-F]{4})/y);
    if (control) return control[0];
    const [, letter = '', other] = this.#take(/\\([dDwWsS])|(?:\\(?![a-zA-Z\d])|(?!\\))([^])/uy) ?? this.#refuse();
    return CLASSES[letter] ?? literal(other ?? '');
  }
}

export function parseRegex(source: string, ignoreCase: boolean): Syntax {
  const parser = new Parser(source, ignoreCase);
  return { root: parser.whole(), groups: parser.groups, ignoreCase: parser.flags.includes('i') };
}
