/** Checking and wording a value of any system. */
import { invalidInput } from '../core/errors';
import type { DeviceValue, ValueMeta } from './model';

const LONGEST_TEXT = 65_536;

/** Gives what a caller asked for in the value's own type, or refuses it. Nothing is rounded or clamped. */
export function checkTarget(value: Pick<DeviceValue, 'role'> & Omit<ValueMeta, 'category'>, input: unknown): unknown {
  const { label, type, role, min = -Infinity, max = Infinity, options = [] } = value;
  const refuse = (wanted: string): never => {
    throw invalidInput(`${label} takes ${wanted}, not ${JSON.stringify(input)?.slice(0, 80) ?? String(input)}.`);
  };
  switch (type) {
    case 'boolean':
      return typeof input === 'boolean' ? input : refuse('true or false');
    case 'enum': {
      const named = typeof input === 'string' ? input.toLowerCase() : undefined;
      const option = options.find((each) => each.value === input || each.label.toLowerCase() === named);
      return option?.value ?? refuse(options.map((each) => `${each.value} (${each.label})`).join(', '));
    }
    case 'number':
      if (typeof input === 'boolean' && (role === 'level' || role === 'position')) return input ? 100 : 0;
      if (typeof input === 'number' && Number.isFinite(input) && input >= min && input <= max) return input;
      return refuse(`a number${Number.isFinite(max - min) ? ` from ${min} to ${max}` : ''}`);
    case 'color':
      return typeof input === 'string' && /^#[0-9a-f]{6}$/i.test(input)
        ? input.toLowerCase()
        : refuse('a colour such as "#ff8800"');
    case 'text':
      return typeof input === 'string' && input.length <= LONGEST_TEXT
        ? input
        : refuse(`text of at most ${LONGEST_TEXT} characters`);
    case 'data':
      return input;
  }
}

type Wording = Partial<Pick<ValueMeta, 'options' | 'type' | 'unit'>>;

/** Nothing for a plain number, which a page shows in the user's own unit and format. */
export function valueInWords({ options, type }: Wording, value: unknown): string | undefined {
  if (value === null || value === undefined) return 'Unknown';
  const named = typeof value === 'string' ? undefined : options?.find((option) => option.value === Number(value));
  if (named) return named.label;
  if (typeof value === 'boolean') return value ? 'On' : 'Off';
  if (typeof value !== 'number') return typeof value === 'string' ? value : JSON.stringify(value);
  return type === 'enum' ? `State ${value}` : undefined;
}

/** For the journal and for errors, where a number stands exactly as it was sent. */
export function valueText(meta: Wording, value: unknown): string {
  return valueInWords(meta, value) ?? (meta.unit ? `${value} ${meta.unit}` : String(value));
}
