/** From a tag's value, written as openHAB takes it, to what an item takes. */
import { invalidInput } from '../../core/errors';
import type { DeviceValue, Role } from '../../home/model';
import { checkTarget } from '../../home/values';
import { isQuoted, unquoted } from './tags';

const STATES: Record<string, boolean> = { ON: true, OFF: false, TRUE: true, FALSE: false };
const STATES_BY_ROLE: Partial<Record<Role, Record<string, boolean>>> = {
  lock: { LOCK: true, LOCKED: true, UNLOCK: false, UNLOCKED: false },
  position: { UP: true, OPEN: true, DOWN: false, CLOSE: false, CLOSED: false },
  contact: { OPEN: true, CLOSED: false },
};

/** Each as a factor and an offset from degrees Celsius. */
const TEMPERATURES = new Map<string | undefined, [number, number]>([
  ['°C', [1, 0]],
  ['°F', [1.8, 32]],
  ['K', [1, 273.15]],
]);

/** Throws where the value doesn't suit the item. */
export function targetOf(written: string, item: DeviceValue): unknown {
  return checkTarget(item, item.type === 'text' || isQuoted(written) ? unquoted(written) : read(written, item));
}

function read(written: string, item: DeviceValue): unknown {
  const word = written.toUpperCase();
  const option = item.options?.find(({ label }) => label.toUpperCase() === word);
  if (option) return item.type === 'boolean' ? option.value !== 0 : option.value;
  const state = STATES[word] ?? (item.role && STATES_BY_ROLE[item.role]?.[word]);
  if (state !== undefined) return state;
  const hsb = /^([\d.]+), ?([\d.]+), ?([\d.]+)$/.exec(written)?.slice(1).map(Number);
  if (hsb) return colourOf(hsb) ?? written;
  const [, number, unit = ''] = /^([+-]?\d+(?:\.\d+)?)\s*([^\d\s.,].*)?$/.exec(written) ?? [];
  if (number === undefined) return written;
  return item.type === 'number' || !unit ? inUnitOf(item, Number(number), unit.replace('º', '°')) : written;
}

function inUnitOf({ label, unit, role, step }: DeviceValue, number: number, given: string): number {
  const own = unit ?? (role === 'level' || role === 'position' || role === 'tilt' ? '%' : undefined);
  if (!given || given === own) return number;
  const [from, to] = [TEMPERATURES.get(given), TEMPERATURES.get(own)];
  if (!from || !to) throw invalidInput(`${label} takes ${own ?? 'a plain number'}, not ${given}.`);
  const converted = ((number - from[1]) / from[0]) * to[0] + to[1];
  const grain = step || 0.1;
  return Number((Math.round(converted / grain) * grain).toFixed(3));
}

/** Hue in degrees; saturation and brightness in per cent. */
function colourOf([hue = NaN, saturation = NaN, brightness = NaN]: number[]): string | undefined {
  if (!(hue <= 360 && saturation <= 100 && brightness <= 100)) return undefined;
  const channel = (offset: number): string => {
    const sector = (offset + hue / 60) % 6;
    const share = 1 - (saturation / 100) * Math.max(0, Math.min(sector, 4 - sector, 1));
    return Math.round((255 * brightness * share) / 100)
      .toString(16)
      .padStart(2, '0');
  };
  return `#${channel(5)}${channel(3)}${channel(1)}`;
}
