/** Python's `re`, with each step counted. JavaScript's own engine can't be stopped once it has begun to backtrack. */
import { spend, spendOn } from './budget';
import { parseRegex, type Part, type Syntax } from './regex-syntax';

/** Tries the rest of the expression from this place. */
type Rest = (at: number) => boolean;

export interface Match {
  start: number;
  end: number;
  /** The whole match, and then each group that took part. */
  groups: (string | undefined)[];
}

const MOST_PARSED = 500;
const LONGEST_SOURCE = 2000;
/** Trying one part is much less work than a step of a template. */
const STEP = 0.2;

class Matcher {
  /** By number, less one. It is replaced and never changed, so going back is putting the earlier one back. */
  #groups: Readonly<Match['groups']> = [];

  constructor(
    private readonly syntax: Syntax,
    private readonly text: string,
  ) {}

  at(start: number, mayBeEmpty = true): Match | undefined {
    let found: Match | undefined;
    this.#groups = this.syntax.groups.map(() => undefined);
    spendOn(4 + this.#groups.length);
    this.#try(this.syntax.root, start, (end) => {
      if (end === start && !mayBeEmpty) return false;
      spend(2 + this.#groups.length);
      found = { start, end, groups: [this.text.slice(start, end), ...this.#groups] };
      return true;
    });
    return found;
  }

  #try(part: Part, at: number, rest: Rest): boolean {
    spend(STEP);
    switch (part.type) {
      case 'atom':
        part.test.lastIndex = at;
        return part.test.test(this.text) && rest(part.test.lastIndex);
      case 'choice':
        return part.branches.some((parts) => this.#sequence(parts, 0, at, rest));
      case 'group':
        return this.#try(part.body, at, (end) => {
          const before = this.#groups;
          spendOn(before.length);
          this.#groups = before.with(part.number - 1, this.text.slice(at, end));
          if (rest(end)) return true;
          this.#groups = before;
          return false;
        });
      case 'look': {
        const before = this.#groups;
        const found = this.#looks(part, at);
        if (part.negated) this.#groups = before;
        if (found !== part.negated && rest(at)) return true;
        this.#groups = before;
        return false;
      }
      case 'repeat':
        return part.body.type === 'atom' && !part.lazy
          ? this.#run(part, at, rest)
          : this.#repeat(part, 0, -1, at, rest);
      case 'reference': {
        const wanted = this.#groups[part.number - 1];
        if (wanted === undefined) return false;
        spendOn(wanted.length);
        const here = this.text.slice(at, at + wanted.length);
        const same = this.syntax.ignoreCase ? here.toLowerCase() === wanted.toLowerCase() : here === wanted;
        return same && rest(at + wanted.length);
      }
    }
  }

  #sequence(parts: Part[], index: number, at: number, rest: Rest): boolean {
    const part = parts[index];
    if (part) return this.#try(part, at, (end) => this.#sequence(parts, index + 1, end, rest));
    spend(STEP);
    return rest(at);
  }

  #looks({ body, behind }: Extract<Part, { type: 'look' }>, at: number): boolean {
    if (!behind) return this.#try(body, at, () => true);
    for (let start = at; start >= 0; start--) if (this.#try(body, start, (end) => end === at)) return true;
    return false;
  }

  /** Such as `.*`, in a loop, since a call for each character would overflow the stack. */
  #run({ body, min, max }: Extract<Part, { type: 'repeat' }>, at: number, rest: Rest): boolean {
    const ends = [at];
    while (ends.length <= max && this.#try(body, ends.at(-1) ?? at, (end) => ends.push(end) > 0));
    return ends.slice(min).reverse().some(rest);
  }

  /** As in Python, a round that takes no text is the last. `from` is where the round before began. */
  #repeat(part: Extract<Part, { type: 'repeat' }>, done: number, from: number, at: number, rest: Rest): boolean {
    const again = (): boolean =>
      this.#try(part.body, at, (end) => this.#repeat(part, done + 1, done < part.min ? -1 : at, end, rest));
    if (done < part.min) return again();
    if (done >= part.max || at === from) return rest(at);
    return part.lazy ? rest(at) || again() : again() || rest(at);
  }
}

const parsed = new Map<string, Syntax>();

export class Regex {
  readonly #syntax: Syntax;

  constructor(source: string, ignoreCase = false) {
    if (source.length > LONGEST_SOURCE) throw new Error('its regular expression is too long');
    if (parsed.size > MOST_PARSED) parsed.clear();
    const key = `${ignoreCase} ${source}`;
    if (!parsed.has(key)) spend(source.length * 2);
    this.#syntax = parsed.get(key) ?? parseRegex(source, ignoreCase);
    parsed.set(key, this.#syntax);
  }

  /** By its number or its name. */
  groupOf(match: Match, group: string): string {
    const number = /^\d+$/.test(group) ? Number(group) : this.#syntax.groups.indexOf(group) + 1 || Infinity;
    if (number >= match.groups.length) throw new Error(`its regular expression has no group ${group}`);
    return match.groups[number] ?? '';
  }

  matchesStart(text: string): boolean {
    return new Matcher(this.#syntax, text).at(0) !== undefined;
  }

  /** Those that don't overlap, from the left. */
  *matches(text: string): Generator<Match, void> {
    const matcher = new Matcher(this.#syntax, text);
    for (let [at, mayBeEmpty] = [0, true]; at <= text.length;) {
      const match = matcher.at(at, mayBeEmpty);
      if (match) yield match;
      mayBeEmpty = !match || match.end > at;
      at = match?.end ?? at + ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);
    }
  }
}
