import { call } from './host';

type Render = (template: string, variables: object) => string;
let render: Render | undefined;

/** The lines of an openHAB `.map` file. */
function tableOf(text: string): Record<string, string> {
  const pairs = text.split('\n').map((line) => /^\s*([^#=][^=]*?|)\s*=\s*(.*?)\s*$/.exec(line));
  return Object.fromEntries(pairs.flatMap((pair) => (pair ? [[pair[1], pair[2]]] : [])));
}

const childrenOf = (value: unknown): unknown[] => (typeof value === 'object' && value ? Object.values(value) : []);
const withDescendants = (value: unknown): unknown[] => [value, ...childrenOf(value).flatMap(withDescendants)];

function parsed(input: unknown): unknown {
  try {
    return JSON.parse(String(input));
  } catch {
    // A template may well be for plain text.
    return undefined;
  }
}

export const transform = {
  /** The key `''` stands for any other input. */
  map(table: Record<string, unknown> | string, input: unknown): unknown {
    const entries = new Map(Object.entries(typeof table === 'string' ? tableOf(table) : table));
    return entries.get(String(input)) ?? entries.get('') ?? null;
  },

  /** Names, indexes, `*` and `..`. With either of the last two it gives a list. */
  jsonPath(path: string, input: unknown): unknown {
    const steps = [...path.slice(1).matchAll(/(\.\.|\.)?(?:([^.[\]]+)|\[(?:(-?\d+|\*)|'([^']*)'|"([^"]*)")\])/gy)];
    if (`$${steps.map(([whole]) => whole).join('')}` !== path)
      throw new Error(`"${path}" is no path that can be read. Write it like '$.sensors[0].value'.`);
    let found = [
      Object.getPrototypeOf(input ?? '') === Object.prototype || Array.isArray(input)
        ? input
        : JSON.parse(String(input)),
    ];
    for (const [, dots, ...names] of steps) {
      const name = names.find((each) => each !== undefined) ?? '';
      found = (dots === '..' ? found.flatMap(withDescendants) : found).flatMap((value) => {
        if (name === '*') return childrenOf(value);
        const key = Array.isArray(value) && Number(name) < 0 ? value.length + Number(name) : name;
        return typeof value === 'object' && value && Object.hasOwn(value, key) ? [value[key]] : [];
      });
    }
    return /\*|\.\./.test(path) ? found : (found[0] ?? null);
  },

  regex(pattern: string | RegExp, input: unknown): string | null {
    const match = new RegExp(pattern).exec(String(input));
    return match?.[1] ?? match?.[0] ?? null;
  },

  /** The template has `value` and `value_json`. Its engine runs in here too, within the same bounds. */
  jinja(template: string, input: unknown): string {
    render ??= new Function(`${call<string>('jinja')}; return bundle.render;`)() as Render;
    return render(template, { value: String(input), value_json: parsed(input) });
  },
};
