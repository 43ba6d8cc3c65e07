import { call } from './host';
import { findInJson } from './json-path';

type Render = (template: string, variables: object) => string;
let render: Render | undefined;

/** The lines of an openHAB `.map` file. */
function tableOf(text: string): Record<string, string> {
  const pairs = text.split('\n').map((line) => /^\s*([^#=][^=]*?|)\s*=\s*(.*?)\s*$/.exec(line));
  return Object.fromEntries(pairs.flatMap((pair) => (pair ? [[pair[1], pair[2]]] : [])));
}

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

  /** The input is JSON text, an item that holds some, or data. */
  jsonPath(path: string, input: unknown): unknown {
    const isData = Object.getPrototypeOf(input ?? '') === Object.prototype || Array.isArray(input);
    return findInJson(path, isData ? input : JSON.parse(String(input)));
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
