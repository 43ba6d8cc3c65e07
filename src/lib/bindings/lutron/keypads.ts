/** Each keypad's components, by the numbers of Lutron's integration protocol and the ids of openHAB's channels. */

export interface Component {
  number: number;
  id: string;
  kind: 'button' | 'led' | 'cci';
  label: string;
  /** Of a button: its LED's number, and the column that it is drawn in. */
  led?: number;
  column?: number;
}

interface Family {
  components: Component[];
  /** The buttons of each model. LEDs go with their buttons, and every model has the inputs. */
  models: Record<string, number[]>;
}

export const range = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, at) => first + at);

function button(number: number, name: number | string, led?: number, column = 0): Component[] {
  const key: Component = { number, id: `button${name}`, kind: 'button', label: `Button ${Number(name)}`, led, column };
  return led ? [key, { number: led, id: `led${name}`, kind: 'led', label: `LED ${name}` }] : [key];
}

function buttons(count: number, perColumn = count, firstLed = 81): Component[] {
  return range(1, count).flatMap((n) => button(n, n, firstLed + n - 1, Math.floor((n - 1) / perColumn)));
}

/** `id` has a star where "lower" and "raise" go. */
function rocker(lower: number, raise: number, id: string, column = 0, which = ''): Component[] {
  return [
    { number: lower, id: id.replace('*', 'lower'), kind: 'button', label: `Lower${which}`, column },
    { number: raise, id: id.replace('*', 'raise'), kind: 'button', label: `Raise${which}`, column },
  ];
}

function inputs(...numbers: number[]): Component[] {
  return numbers.map((number, at) => ({ number, id: `cci${at + 1}`, kind: 'cci', label: `Input ${at + 1}` }));
}

function shadeColumn(column: number, keys: number[], leds: number[], lower: number, raise: number): Component[] {
  return [
    ...keys.flatMap((number, at) => button(number, column * 10 + at, leds[at], column)),
    ...rocker(lower, raise, `button*${column}`, column, ` ${column}`),
  ];
}

const SCENE_KEYS = [70, 71, 76, 77, 83];
const SHADE_KEYS = [38, 39, 40, 41, 47, 44, 45, 46, 52, 53, 50, 51, 56, 57, 58];

const FAMILIES = {
  keypad: {
    components: [...buttons(7), ...rocker(16, 17, 'buttontop*', 0, ' (top)'), ...rocker(18, 19, 'buttonbottom*')],
    models: {
      W1RLD: [1, 2, 3, 5, 6, 18, 19],
      W2RLD: [1, 2, 5, 6, 16, 17, 18, 19],
      W3S: [1, 2, 3, 6, 18, 19],
      W3BD: [1, 2, 3, 5, 6, 7],
      W3BRL: [2, 3, 4, 18, 19],
      W3BSRL: [1, 3, 5, 18, 19],
      W4S: [1, 2, 3, 4, 6, 18, 19],
      W5BRL: [...range(1, 5), 18, 19],
      W6BRL: [...range(1, 6), 18, 19],
      W7B: range(1, 7),
    },
  },
  ttkeypad: {
    components: [
      ...buttons(15, 5),
      ...button(16, 16, 96),
      ...button(17, 17, 97),
      ...range(1, 3).flatMap((n) => rocker(18 + 2 * n, 19 + 2 * n, `button*${n}`, n - 1, ` ${n}`)),
    ],
    models: Object.fromEntries(
      [5, 10, 15].flatMap((count) => [
        [`T${count}RL`, [...range(1, count), 16, 17, 24, 25]],
        [`T${count}CRL`, [...range(1, count), ...range(20, 25)]],
      ]),
    ),
  },
  intlkeypad: {
    components: [...buttons(10, 5), ...rocker(18, 19, 'button*', 1), ...inputs(25, 26)],
    models: {
      '2B': [7, 9],
      '3B': [6, 8, 10],
      '4B': [2, 4, 7, 9],
      '5BRL': [...range(6, 10), 18, 19],
      '6BRL': [1, 3, 5, 6, 8, 10, 18, 19],
      '7BRL': [2, 4, ...range(6, 10), 18, 19],
      '8BRL': [1, 3, ...range(5, 10), 18, 19],
      '10BRL': [...range(1, 10), 18, 19],
    },
  },
  palladiomkeypad: {
    components: [...buttons(8, 4), ...rocker(16, 17, 'button*1', 0, ' 1'), ...rocker(18, 19, 'button*2', 1, ' 2')],
    models: {
      '2W': [1, 4],
      '3W': [1, 2, 4],
      '4W': range(1, 4),
      RW: [1, 2, 3, 16, 17],
      '22W': [1, 4, 5, 8],
      '24W': [...range(1, 5), 8],
      '42W': [1, ...range(4, 8)],
      '44W': range(1, 8),
      '2RW': [1, 2, 3, 5, 8, 16, 17],
      '4RW': [1, 2, 3, ...range(5, 8), 16, 17],
      RRW: [1, 2, 3, 5, 6, 7, ...range(16, 19)],
    },
  },
  grafikeyekeypad: {
    components: [
      ...SCENE_KEYS.flatMap((number, at) => button(number, at + 1, 201 + 9 * at, 4)),
      ...shadeColumn(1, [38, 39, 40], [174, 175, 211], 41, 47),
      ...shadeColumn(2, [44, 45, 46], [183, 184, 220], 52, 53),
      ...shadeColumn(3, [50, 51, 56], [192, 193, 229], 57, 58),
      ...inputs(163),
    ],
    models: Object.fromEntries(range(0, 3).map((n) => [`${n}COL`, [...SCENE_KEYS, ...SHADE_KEYS.slice(0, 5 * n)]])),
  },
  pico: {
    components: [
      ...range(1, 3).flatMap((n) => button(n + 1, n)),
      ...rocker(6, 5, 'button*'),
      ...range(1, 4).flatMap((n) => button(n + 7, `0${n}`)),
    ],
    models: { '2B': [2, 4], '2BRL': [2, 4, 5, 6], '3B': [2, 3, 4], '3BRL': range(2, 6), '4B': range(8, 11) },
  },
  virtualkeypad: { components: buttons(100, 25, 101), models: { Caseta: range(1, 100) } },
  vcrx: { components: [...buttons(6, 3), ...inputs(30, 31, 32, 33)], models: {} },
} satisfies Record<string, Family>;

type KeypadType = keyof typeof FAMILIES;

export const isKeypad = (type: string): type is KeypadType => Object.hasOwn(FAMILIES, type);

export const modelsOf = (type: KeypadType): string[] => ['Generic', ...Object.keys(FAMILIES[type].models)];

interface Keypad {
  type: string;
  model?: string;
  components?: number[];
  heard?: number[];
  engravings?: Record<number, string>;
}

/** One that the family's table lacks is named by its number. */
function stranger(number: number, known: Component[]): Component {
  const [kind, name] = number > 80 ? (['led', number - 80] as const) : (['button', number] as const);
  const id = known.some((each) => each.id === kind + name) ? `component${number}` : kind + name;
  return { number, id, kind, label: `${kind === 'led' ? 'LED' : 'Button'} ${name}`, led: number + 80 };
}

function numbersOfModel({ components, models }: Family, model = 'Generic'): number[] {
  const keys = models[model];
  return components
    .filter(({ kind, number }) => kind === 'cci' || (kind === 'button' && (keys?.includes(number) ?? true)))
    .flatMap(({ number, led }) => (led && model !== 'Caseta' ? [number, led] : [number]));
}

export function componentsOf({ type, model, components, heard = [], engravings }: Keypad): Component[] {
  if (!isKeypad(type)) return [];
  const family: Family = FAMILIES[type];
  const numbers = new Set([...(components ?? numbersOfModel(family, model)), ...heard]);
  const listed = family.components.filter(({ number }) => numbers.delete(number));
  const others = [...numbers].sort((a, b) => a - b).map((number) => stranger(number, family.components));
  return [...listed, ...others].map((each) => ({ ...each, label: engravings?.[each.number] ?? each.label }));
}
