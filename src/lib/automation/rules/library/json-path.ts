/** JSONPath (RFC 9535) without its functions, and with `=~ /pattern/`, which openHAB's users know. */

/** Gives the values that it finds from `here`. */
type Step = (here: unknown, root: unknown) => unknown[];
type Test = (here: unknown, root: unknown) => boolean;

interface Path {
  find: Step;
  /** It has only names and indexes, and so finds one value at most. */
  isSingle: boolean;
}

const isContainer = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;
const childrenOf = (value: unknown): unknown[] => (isContainer(value) ? Object.values(value) : []);
const withDescendants = (value: unknown): unknown[] => [value, ...childrenOf(value).flatMap(withDescendants)];

function member(name: string): Step {
  return (value) => {
    const key = Array.isArray(value) && Number(name) < 0 ? value.length + Number(name) : name;
    return isContainer(value) && Object.hasOwn(value, key) ? [value[key]] : [];
  };
}

function slice(text: string): Step {
  const [start, end, step = 1] = text.split(':').map((part) => (part.trim() ? Number(part) : undefined));
  return (value) => {
    if (!Array.isArray(value) || step === 0) return [];
    // Backwards, it is a forward slice of the reversed list.
    const mirrored = (index?: number): number | undefined => (index === undefined ? index : -index - 1);
    const part = step > 0 ? value.slice(start, end) : [...value].reverse().slice(mirrored(start), mirrored(end));
    return part.filter((_, index) => index % step === 0);
  };
}

function isEqual(a: unknown, b: unknown): boolean {
  if (!isContainer(a) || !isContainer(b)) return a === b;
  const keys = Object.keys(a);
  if (Array.isArray(a) !== Array.isArray(b) || keys.length !== Object.keys(b).length) return false;
  return keys.every((key) => Object.hasOwn(b, key) && isEqual(a[key], b[key]));
}

const isLess = (a: unknown, b: unknown): boolean =>
  typeof a === typeof b && (typeof a === 'number' || typeof a === 'string') && a < (b as typeof a);

const COMPARISONS: Record<string, (a: unknown, b: unknown) => boolean> = {
  '==': isEqual,
  '!=': (a, b) => !isEqual(a, b),
  '<': isLess,
  '>': (a, b) => isLess(b, a),
  '<=': (a, b) => isLess(a, b) || isEqual(a, b),
  '>=': (a, b) => isLess(b, a) || isEqual(a, b),
};

const QUOTED = /^(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")/s;

/** Reads a path from left to right, and gives the functions that follow it. */
class Reader {
  #rest: string;

  constructor(private readonly text: string) {
    this.#rest = text;
  }

  whole(): Path {
    this.#need(/^\$/);
    // Outside a filter a name may hold almost anything, as the keys of MQTT payloads do.
    const path = this.#path(/^(?:(?!\(\))[^.[\]])*[^.[\]\s(]/);
    return this.#rest.trim() ? this.#fail() : path;
  }

  #path(bareName: RegExp): Path {
    const segments: Step[] = [];
    let isSingle = true;
    for (;;) {
      const dots = this.#take(/^\.\.?/);
      const inBrackets = this.#take(/^\[/);
      if (!dots && !inBrackets) break;
      const selectors = inBrackets ? this.#selectors() : [this.#named(this.#need(bareName))];
      isSingle &&= dots !== '..' && selectors.length === 1 && selectors.every((each) => each.isSingle);
      segments.push((here, root) =>
        (dots === '..' ? withDescendants(here) : [here]).flatMap((value) =>
          selectors.flatMap(({ find }) => find(value, root)),
        ),
      );
    }
    const find: Step = (here, root) =>
      segments.reduce((found, segment) => found.flatMap((value) => segment(value, root)), [here]);
    return { find, isSingle };
  }

  #named(name: string): Path {
    return name === '*' ? { find: childrenOf, isSingle: false } : { find: member(name), isSingle: true };
  }

  #selectors(): Path[] {
    const selectors = [this.#selector()];
    while (this.#take(/^,/)) selectors.push(this.#selector());
    this.#need(/^\]/);
    return selectors;
  }

  #selector(): Path {
    if (this.#take(/^\?/)) {
      const test = this.#either();
      return { find: (here, root) => childrenOf(here).filter((child) => test(child, root)), isSingle: false };
    }
    const range = this.#take(/^(-?\d+)?\s*:\s*(-?\d+)?(\s*:\s*(-?\d+)?)?/);
    if (range) return { find: slice(range), isSingle: false };
    const name = this.#quoted();
    return name === undefined ? this.#named(this.#need(/^(\*|-?\d+)/)) : { find: member(name), isSingle: true };
  }

  #either(): Test {
    const tests = [this.#both()];
    while (this.#take(/^\|\|/)) tests.push(this.#both());
    return (here, root) => tests.some((test) => test(here, root));
  }

  #both(): Test {
    const tests = [this.#test()];
    while (this.#take(/^&&/)) tests.push(this.#test());
    return (here, root) => tests.every((test) => test(here, root));
  }

  #test(): Test {
    if (this.#take(/^!/)) {
      const test = this.#test();
      return (here, root) => !test(here, root);
    }
    if (this.#take(/^\(/)) {
      const test = this.#either();
      this.#need(/^\)/);
      return test;
    }
    const isPath = /^\s*[@$]/.test(this.#rest);
    const left = this.#operand();
    if (this.#take(/^=~/)) {
      const written = this.#need(/^\/(?:[^/\\]|\\.)+\/[isu]*/);
      const end = written.lastIndexOf('/');
      const pattern = new RegExp(`^(?:${written.slice(1, end)})$`, written.slice(end + 1));
      return (here, root) => left.find(here, root).some((value) => typeof value === 'string' && pattern.test(value));
    }
    const compare = COMPARISONS[this.#take(/^([=!]=|[<>]=?)/) ?? ''];
    if (!compare) return isPath ? (here, root) => left.find(here, root).length > 0 : this.#fail();
    const right = this.#operand();
    if (!left.isSingle || !right.isSingle) this.#fail();
    return (here, root) => compare(left.find(here, root)[0], right.find(here, root)[0]);
  }

  #operand(): Path {
    const start = this.#take(/^[@$]/);
    if (start) {
      const { find, isSingle } = this.#path(/^(\*|[\w\u0080-\uffff-]+)/);
      return { find: (here, root) => find(start === '@' ? here : root, root), isSingle };
    }
    const value: unknown =
      this.#quoted() ?? JSON.parse(this.#need(/^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?)/));
    return { find: () => [value], isSingle: true };
  }

  #quoted(): string | undefined {
    const unescaped = (escape: string): string => {
      if (/^\\([bfnrt\\/"]|u.{4})$/.test(escape)) return JSON.parse(`"${escape}"`) as string;
      return escape === "\\'" ? "'" : escape;
    };
    return this.#take(QUOTED)
      ?.slice(1, -1)
      .replace(/\\(u[\da-fA-F]{4}|.)/gs, unescaped);
  }

  #take(token: RegExp): string | undefined {
    const rest = this.#rest.trimStart();
    const taken = token.exec(rest)?.[0];
    if (taken) this.#rest = rest.slice(taken.length);
    return taken;
  }

  #need(token: RegExp): string {
    return this.#take(token) ?? this.#fail();
  }

  #fail(): never {
    const where = this.#rest.trim() ? `at "${this.#rest.trim()}"` : 'at its end';
    throw new Error(`The path "${this.text}" can't be read ${where}. Write it like '$.sensors[?(@.id == 2)].value'.`);
  }
}

/** A path of names and indexes gives its value or `null`, and any other a list. */
export function findInJson(path: string, data: unknown): unknown {
  const { find, isSingle } = new Reader(path).whole();
  const found = find(data, data);
  return isSingle ? (found[0] ?? null) : found;
}
