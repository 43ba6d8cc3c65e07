/** What modules say, as the gateway passes it on. A line has one character a byte. */
import type { Address } from './address';
import { LED_STATES, type KeyAction, type Variable } from './commands';

export type Said =
  /** With `refusal`, the module's code for why not. */
  | { kind: 'ack'; refusal?: number }
  | { kind: 'coupler'; segment: number }
  | { kind: 'serial'; serial: string; maker: string; firmware: number; hardware: number }
  | { kind: 'text'; which: string; part: number; bytes: string }
  | { kind: 'groups'; dynamic: boolean; capacity: number; ids: number[] }
  | { kind: 'output'; number: number; percent: number }
  | { kind: 'relays' | 'sensors'; states: boolean[] }
  /** Old firmware doesn't say which variable it answers for. */
  | { kind: 'variables'; values: { variable?: Variable; value: number }[] }
  | { kind: 'leds'; leds: number[]; logic: number[] }
  | { kind: 'key-locks'; tables: boolean[][] }
  | { kind: 'positions'; motors: { number: number; percent: number }[] }
  | { kind: 'scene'; scene: number; levels: number[]; ramps: number[] }
  | { kind: 'transponder' | 'fingerprint' | 'code-lock'; code: string }
  | { kind: 'remote'; code: string; table: number; key: number; action: KeyAction; batteryLow: boolean }
  | { kind: 'keys'; actions: KeyAction[]; keys: boolean[] }
  | { kind: 'host'; bytes: number[] };

export type Report = Said & { from: Address };

export const LOGIC_STATES = 'NTV';
const ACTIONS: KeyAction[] = ['none', 'hit', 'make', 'break'];

const groupsOf = (text = '', size = 3): number[] => (text.match(new RegExp(`\\d{${size}}`, 'g')) ?? []).map(Number);
/** Number 1 is the lowest bit. */
const bitsOf = (byte: unknown): boolean[] => Array.from({ length: 8 }, (_, bit) => ((Number(byte) >> bit) & 1) === 1);
const codeOf = (text?: string): string =>
  groupsOf(text)
    .map((byte) => byte.toString(16).toUpperCase().padStart(2, '0'))
    .join('');
const indexes = (letters: string, text = ''): number[] => [...text].map((letter) => letters.indexOf(letter));
const one = (variable: Variable | undefined, value: unknown): Said => ({
  kind: 'variables',
  values: [{ variable, value: Number(value) }],
});
const CODE_READERS = { T: 'transponder', F: 'fingerprint', C: 'code-lock' } as const;

/** By the line's first character, then what follows the address. */
const FORMS: [start: string, form: RegExp, read: (...parts: string[]) => Said][] = [
  ['-', /^(?:!|(\d+))$/, (code) => ({ kind: 'ack', refusal: code === undefined ? code : Number(code) })],
  [
    ':',
    /^([AO])([1-4])(\d{3})$/,
    (unit, number, level) => ({
      kind: 'output',
      number: Number(number),
      percent: Number(level) / (unit === 'O' ? 2 : 1),
    }),
  ],
  [':', /^([RB])x(\d{1,3})$/, (sort, byte) => ({ kind: sort === 'R' ? 'relays' : 'sensors', states: bitsOf(byte) })],
  [
    ':',
    /^P([1-4])(\d{3})$/,
    (number, closed) => ({ kind: 'positions', motors: [{ number: Number(number), percent: 100 - Number(closed) }] }),
  ],
  ['%', /^\.A(\d{3})(\d+)$/, (number, value) => one({ sort: 'variable', number: Number(number) }, value)],
  [
    '%',
    /^\.([SC])(\d)(\d+)$/,
    (sort, number, value) => one({ sort: sort === 'S' ? 'setpoint' : 'counter', number: Number(number) }, value),
  ],
  [
    '%',
    /^\.T(\d)(\d)(\d+)$/,
    (register, number, value) => one({ sort: 'threshold', register: Number(register), number: Number(number) }, value),
  ],
  ['%', /^\.(\d+)$/, (value) => one(undefined, value)],
  // Five thresholds, and their hysteresis.
  [
    '=',
    /^\.S1(\d{25})\d{5}$/,
    (five) => ({
      kind: 'variables',
      values: groupsOf(five, 5).map((value, at) => ({
        variable: { sort: 'threshold', register: 1, number: at + 1 },
        value,
      })),
    }),
  ],
  ['=', /^\.SK(\d+)$/, (segment) => ({ kind: 'coupler', segment: Number(segment) })],
  // The maker's two characters are not always hex.
  [
    '=',
    /^\.SN([\dA-F]{10})(..)FW([\dA-F]{6})HW(\d+)/s,
    (serial = '', maker = '', firmware = '', hardware) => ({
      kind: 'serial',
      serial,
      maker,
      firmware: parseInt(firmware, 16),
      hardware: Number(hardware),
    }),
  ],
  ['=', /^\.([NKO])(\d)(.*)$/s, (which = '', part, bytes = '') => ({ kind: 'text', which, part: Number(part), bytes })],
  [
    '=',
    /^\.G([DP])(\d{3})(\d*)$/,
    (sort, capacity, ids) => ({
      kind: 'groups',
      dynamic: sort === 'D',
      capacity: Number(capacity),
      ids: groupsOf(ids),
    }),
  ],
  [
    '=',
    /^\.TL([AEBF]{12})([NTV]{4})$/,
    (leds, logic) => ({ kind: 'leds', leds: indexes(LED_STATES, leds), logic: indexes(LOGIC_STATES, logic) }),
  ],
  ['=', /^\.TX(\d{9}|\d{12})$/, (tables) => ({ kind: 'key-locks', tables: groupsOf(tables).map(bitsOf) })],
  [
    '=',
    /^\.(RM[1-4]\d{3}.*)$/,
    (pair = '') => ({
      kind: 'positions',
      motors: [...pair.matchAll(/RM([1-4])(\d{3})/g)].map(([, number, closed]) => ({
        number: Number(number),
        percent: 100 - Number(closed) / 2,
      })),
    }),
  ],
  [
    '=',
    /^\.SZ(\d{3})(\d{24})$/,
    (scene, pairs) => ({
      kind: 'scene',
      scene: Number(scene),
      levels: groupsOf(pairs).filter((_, at) => at % 2 === 0),
      ramps: groupsOf(pairs).filter((_, at) => at % 2 === 1),
    }),
  ],
  [
    '=',
    /^\.Z([TFC])(\d{9})$/,
    (sort, code) => ({ kind: CODE_READERS[sort as keyof typeof CODE_READERS], code: codeOf(code) }),
  ],
  [
    '=',
    /^\.ZI(\d{9})(\d\d)(\d)\d(\d)([1-3])$/,
    (code, table, key, battery, action) => ({
      kind: 'remote',
      code: codeOf(code),
      table: Number(table) + 1,
      key: Number(key),
      action: ACTIONS[Number(action)] ?? 'hit',
      batteryLow: battery === '1',
    }),
  ],
  // Two bits for each of the tables A to C.
  [
    '$',
    /^\.STH(\d{3})(\d{3})$/,
    (actions, keys) => ({
      kind: 'keys',
      actions: [0, 2, 4].map((shift) => ACTIONS[(Number(actions) >> shift) & 3] ?? 'none'),
      keys: bitsOf(keys),
    }),
  ],
  // It comes as 2, 6 or 14 bytes.
  ['$', /^\.SKH(\d{42}|\d{18}|\d{6})/, (bytes) => ({ kind: 'host', bytes: groupsOf(bytes) })],
];

/** Nothing for a line that is the gateway's own, or unknown. */
export function parseReport(line: string): Report | undefined {
  // What is sent to the host, which is module 4, has two forms.
  const [, start, segment, id, rest = ''] =
    /^([-:%=$])M(\d{3})(\d{3})(.*)$/s.exec(line.replace(/^\+M004/, '$$M')) ?? [];
  for (const [first, form, read] of FORMS) {
    const match = first === start && form.exec(rest);
    if (match) return { ...read(...match.slice(1)), from: { segment: Number(segment), id: Number(id) } };
  }
  return undefined;
}
