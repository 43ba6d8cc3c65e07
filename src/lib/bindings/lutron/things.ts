/** What is known of a Lutron device before it says anything. Types and options have openHAB's names. */
import { invalidInput } from '../../core/errors';
import { oneOf, shortText, trueOrFalse, wholeNumber } from '../../core/input';
import { isKeypad, modelsOf } from './keypads';

export const PROTOCOLS = ['lip', 'leap', 'radiora', 'homeworks', 'grafikeye'] as const;
export type ProtocolName = (typeof PROTOCOLS)[number];

interface TypeFacts {
  label: string;
  /** Types of one family are addressed alike, so a device keeps its id when its type is corrected. */
  family: string;
  protocols: readonly ProtocolName[];
  options?: readonly OptionName[];
  lastId?: number;
}

/** The least and the most of each number. */
export const RANGES = {
  fadeInTime: [0, 14_400],
  fadeOutTime: [0, 14_400],
  fadeInSec: [0, 240],
  fadeOutSec: [0, 240],
  fadeTime: [0, 3600],
  defaultLevel: [1, 100],
  pulseLength: [0.25, 99],
  pollInterval: [0, 240],
  system: [0, 2],
  fade: [0, 3600],
  polling: [0, 3600],
} as const;
const FRACTIONAL: string[] = ['fadeInTime', 'fadeOutTime', 'pulseLength'];

export type OptionName =
  keyof typeof RANGES | 'model' | 'autorelease' | 'outputType' | 'motor' | 'sheer' | 'shadeZones';

const LIP = ['lip'] as const;
const BOTH = ['lip', 'leap'] as const;
const KEYPAD = { family: 'device', protocols: LIP, options: ['model', 'autorelease'] } as const;
const CLASSIC = { family: 'zone', protocols: ['radiora'], options: ['system'], lastId: 32 } as const;

const TYPES = {
  dimmer: { label: 'Dimmer', family: 'output', protocols: BOTH, options: ['fadeInTime', 'fadeOutTime'] },
  switch: { label: 'Switch', family: 'output', protocols: BOTH },
  fan: { label: 'Fan', family: 'output', protocols: BOTH },
  cco: { label: 'Contact closure', family: 'output', protocols: LIP, options: ['outputType', 'pulseLength'] },
  shade: { label: 'Shade', family: 'output', protocols: BOTH, options: ['motor'] },
  blind: { label: 'Blind', family: 'output', protocols: BOTH, options: ['sheer'] },
  keypad: { ...KEYPAD, label: 'seeTouch keypad', protocols: BOTH },
  ttkeypad: { ...KEYPAD, label: 'Tabletop keypad' },
  intlkeypad: { ...KEYPAD, label: 'International keypad' },
  palladiomkeypad: { ...KEYPAD, label: 'Palladiom keypad' },
  grafikeyekeypad: { ...KEYPAD, label: 'GRAFIK Eye QS keypad' },
  pico: { ...KEYPAD, label: 'Pico', protocols: BOTH },
  virtualkeypad: { ...KEYPAD, label: 'Virtual keypad', protocols: BOTH },
  vcrx: { ...KEYPAD, label: 'Visor control receiver', options: ['autorelease'] },
  occupancysensor: { label: 'Occupancy sensor', family: 'device', protocols: LIP },
  ogroup: { label: 'Occupancy group', family: 'group', protocols: BOTH },
  timeclock: { label: 'Time clock', family: 'timeclock', protocols: LIP },
  greenmode: { label: 'Green mode', family: 'mode', protocols: LIP, options: ['pollInterval'] },
  sysvar: { label: 'Variable', family: 'sysvar', protocols: LIP },
  'ra-dimmer': { ...CLASSIC, label: 'Dimmer', options: ['system', 'fadeInSec', 'fadeOutSec'] },
  'ra-switch': { ...CLASSIC, label: 'Switch' },
  'ra-phantomButton': { ...CLASSIC, label: 'Phantom button', family: 'phantom', lastId: 17 },
  hwdimmer: { label: 'Dimmer', family: 'dimmer', protocols: ['homeworks'], options: ['fadeTime', 'defaultLevel'] },
  grafikeye: {
    label: 'GRAFIK Eye',
    family: 'unit',
    protocols: ['grafikeye'],
    options: ['fade', 'polling', 'shadeZones'],
    lastId: 8,
  },
  prgbridge: { label: 'GRX interface', family: 'interface', protocols: ['grafikeye'], lastId: 1 },
} as const;

export type ThingType = keyof typeof TYPES;
export const THING_TYPES: Record<ThingType, TypeFacts> = TYPES;

export interface Thing extends Partial<Record<keyof typeof RANGES, number>> {
  type: ThingType;
  /** An integration id, a zone, a button or a unit. Of legacy HomeWorks, an address such as `01:01:03:02:04`. */
  id: number | string;
  name?: string;
  room?: string;
  product?: string;
  model?: string;
  autorelease?: boolean;
  outputType?: 'Pulsed' | 'Maintained';
  /** A motor controller's output, which only opens and closes. */
  motor?: boolean;
  /** A sheer blind, as opposed to a Venetian one. */
  sheer?: boolean;
  tiltOnly?: boolean;
  shadeZones?: number[];
  /** A keypad's component numbers, where they are known better than from its model. */
  components?: number[];
  /** Components that have reported, though nothing had named them. */
  heard?: number[];
  engravings?: Record<number, string>;
  /** LEAP's own addresses: an output's zone, and each component's button. */
  zone?: number;
  buttons?: Record<number, string>;
}

export function keyOf({ type, id, system }: Thing): string {
  return `${THING_TYPES[type].family}:${system === 2 ? '2:' : ''}${id}`;
}

export function typesOf(protocol: ProtocolName): ThingType[] {
  return (Object.keys(TYPES) as ThingType[]).filter((type) => THING_TYPES[type].protocols.includes(protocol));
}

/** A processor pads each part to two digits in its reports, and people don't. */
export function homeWorksAddress(text: string): string | undefined {
  const bare = text.replace(/[[\]\s]/g, '');
  if (!/^\d{1,3}([:./]\d{1,3}){2,4}$/.test(bare)) return undefined;
  return bare
    .split(/\D/)
    .map((part) => String(Number(part)).padStart(2, '0'))
    .join(':');
}

function checkId(type: ThingType, id: unknown): Thing['id'] {
  if (typeof id === 'string' && /^zone-\d{1,9}$/.test(id) && THING_TYPES[type].family === 'output') return id;
  if (type !== 'hwdimmer') {
    const number = typeof id === 'string' && /^\s*\d+\s*$/.test(id) ? Number(id) : id;
    return wholeNumber(number, 'The id', 1, THING_TYPES[type].lastId ?? 999_999_999);
  }
  const address = homeWorksAddress(String(id));
  if (!address) throw invalidInput('The address must look like [01:01:03:02:04].');
  return address;
}

function checkOption(type: ThingType, name: OptionName, value: unknown): unknown {
  if (name === 'model') return oneOf(value, 'The model', isKeypad(type) ? modelsOf(type) : []);
  if (name === 'autorelease' || name === 'motor' || name === 'sheer') return trueOrFalse(value, name);
  if (name === 'outputType') return oneOf(value, name, ['Pulsed', 'Maintained']);
  if (name === 'shadeZones') {
    const zones = String(value).split(/[\s,]+/);
    return zones.filter(Boolean).map((zone) => wholeNumber(Number(zone), 'A shade zone', 1, 8));
  }
  const [min, max] = RANGES[name];
  if (!FRACTIONAL.includes(name)) return wholeNumber(value, name, min, max);
  if (typeof value === 'number' && value >= min && value <= max) return value;
  throw invalidInput(`${name} must be a number from ${min} to ${max}.`);
}

/** Checks a device as the user describes it, and keeps only what its type has. */
export function checkThing(input: unknown, protocol: ProtocolName): Thing {
  const given = (input ?? {}) as Record<string, unknown>;
  const isGiven = (name: string): boolean => ![undefined, null, ''].includes(given[name] as string);
  const type = oneOf(given.type, 'The type of a device', typesOf(protocol));
  const id = checkId(type, given.id);
  if (protocol === 'lip' && typeof id !== 'number') throw invalidInput('The id must be a whole number.');
  const texts = ['name', 'room'].filter(isGiven).map((name) => [name, shortText(given[name], `The ${name}`)]);
  const options = (THING_TYPES[type].options ?? [])
    .filter(isGiven)
    .map((name) => [name, checkOption(type, name, given[name])]);
  return { type, id, ...Object.fromEntries([...texts, ...options]) };
}
