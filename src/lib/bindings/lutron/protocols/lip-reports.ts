/** The `~` lines of the integration protocol. */
import { componentsOf } from '../keypads';
import {
  buttonEvent,
  levelUpdate,
  NOT_UNDERSTOOD,
  percentOf,
  pressUpdates,
  type Known,
  type Meaning,
  type Update,
} from '../protocol';
import { nameOf } from '../shapes';
import type { Thing, ThingType } from '../things';

export const OUTPUT = { level: 1, up: 2, down: 3, stop: 4, pulse: 6, tilt: 9, liftAndTilt: 10, position: 32 };
export const DEVICE = { press: 3, release: 4, hold: 5, doubleTap: 6, led: 9 };
export const CLOCK = { clockmode: 1, sunrise: 2, sunset: 3, execevent: 5, enable: 6 };
export const GROUP_STATE = 3;
const SENSOR_COMPONENT = 2;
const OCCUPIED: Record<string, boolean | null> = { 3: true, 4: false, 255: null };

const ERRORS: Record<string, string> = {
  1: 'the number of parameters is wrong',
  2: 'there is no such integration id',
  3: 'the device has no such action',
  4: 'a parameter is out of range',
  5: 'a parameter is malformed',
  6: 'the command is not supported',
};

const PROMPTS: Record<string, string> = {
  'login:': 'Asks for the user',
  'password:': 'Asks for the password',
  'gnet>': 'Ready',
  'qnet>': 'Ready',
  'safe>': 'In safe mode',
};

/** The protocol ignores case, spaces and leading zeros. */
export function fieldsOf(line: string): string[] {
  return line
    .toUpperCase()
    .replace(/\s/g, '')
    .split(',')
    .map((field) => field.replace(/^0+(?=\d+$)/, ''));
}

const wholeOf = (field: string | undefined): number | undefined =>
  /^\d{1,9}$/.test(field ?? '') ? Number(field) : undefined;

/** A report's meaning, as the end of a sentence about its device. */
type Reader = (thing: Thing, fields: string[]) => [text: string, ...updates: Update[]] | undefined;

const output: Reader = (thing, [action, first, second]) => {
  const level = (field: string | undefined): Update[] => {
    const to = percentOf(field);
    return to === undefined || thing.outputType === 'Pulsed' ? [] : [levelUpdate(thing, to)];
  };
  const tilt = (field: string | undefined): Update[] => {
    const to = percentOf(field);
    return to === undefined ? [] : [{ thing, value: 'blindtiltlevel', to }];
  };
  switch (Number(action)) {
    case OUTPUT.level:
      return percentOf(first) === undefined ? undefined : [`is at ${Number(first)} %`, ...level(first)];
    case OUTPUT.tilt:
      return [`is tilted to ${first} %`, ...tilt(first)];
    case OUTPUT.liftAndTilt:
      return [`is at ${first} %, tilted to ${second} %`, ...level(first), ...tilt(second)];
    case OUTPUT.position:
      // Undocumented. Only its form 2 says where a shade has come to rest.
      return first === '2' ? [`has stopped at ${second} %`, ...level(second)] : ['is moving'];
    default:
      return [`reports action ${action}`];
  }
};

const device: Reader = (guess, [componentField, actionField, state]) => {
  const [number, action] = [wholeOf(componentField), wholeOf(actionField)];
  if (number === undefined || action === undefined) return undefined;
  if (guess.type === 'occupancysensor') {
    const to = number === SENSOR_COMPONENT ? OCCUPIED[action] : undefined;
    if (to === undefined) return [`reports action ${action}`];
    return [to ? 'is occupied' : 'is vacant', { thing: guess, value: 'occupancystatus', to }];
  }
  if (number > 999 || !Object.values(DEVICE).includes(action)) return [`reports action ${action}`];
  const isNew = !componentsOf(guess).some((each) => each.number === number);
  const thing = isNew ? { ...guess, heard: [...(guess.heard ?? []), number] } : guess;
  const component = componentsOf(thing).find((each) => each.number === number);
  if (!component) return undefined;
  const { id: value, label, kind } = component;
  if (action === DEVICE.led) {
    const word = ['off', 'on', 'flashing', 'flashing fast'][Number(state ?? NaN)];
    if (kind !== 'led') return [`reports the LED of component ${number}`];
    return [`has ${label} ${word ?? 'unknown'}`, { thing, value, to: word ? word !== 'off' : null }];
  }
  if (action === DEVICE.hold || action === DEVICE.doubleTap) {
    const event = buttonEvent(action === DEVICE.hold ? 'hold' : 'double-tap', component);
    return [`has ${event.text}`, { thing, event }];
  }
  const down = action === DEVICE.press;
  if (kind === 'cci') return [`has ${label} ${down ? 'closed' : 'open'}`, { thing, value, to: !down }];
  return [`has ${label} ${down ? 'pressed' : 'released'}`, ...pressUpdates(thing, component, down)];
};

const group: Reader = (thing, [action, state]) => {
  const to = Number(action) === GROUP_STATE ? OCCUPIED[Number(state)] : undefined;
  if (to === undefined) return undefined;
  return [`is ${to === null ? 'unknown' : to ? 'occupied' : 'vacant'}`, { thing, value: 'groupstate', to }];
};

const timeclock: Reader = (thing, [action, first = '', second]) => {
  const to = wholeOf(first);
  const value = Object.entries(CLOCK).find(([, number]) => number === Number(action))?.[0];
  if (value === 'sunrise' || value === 'sunset')
    return /^\d\d?:\d\d/.test(first) ? [`has ${value} at ${first}`, { thing, value, to: first }] : undefined;
  if (!value || to === undefined) return [`reports action ${action}`];
  if (value === 'clockmode') return [`is in mode ${to}`, { thing, value, to }];
  if (value === 'execevent') {
    const event = { key: 'timeclock', text: `Event ${to} ran`, data: { event: to } };
    return [`ran event ${to}`, { thing, value, to, event }];
  }
  const word = { 1: 'enable', 2: 'disable' }[Number(second)];
  return word ? [`has ${word}d event ${to}`, { thing, value: `${word}event`, to }] : undefined;
};

function numbered(value: string, word: string): Reader {
  return (thing, [action, state]) => {
    const to = action === '1' ? wholeOf(state) : undefined;
    return to === undefined ? undefined : [`is in ${word} ${to}`, { thing, value, to }];
  };
}

/** Each report, with the type that an unnamed device is taken to have. */
const REPORTS: Record<string, [ThingType, Reader]> = {
  '~OUTPUT': ['dimmer', output],
  '~DEVICE': ['keypad', device],
  '~GROUP': ['ogroup', group],
  '~TIMECLOCK': ['timeclock', timeclock],
  '~MODE': ['greenmode', numbered('step', 'step')],
  '~SYSVAR': ['sysvar', numbered('varstate', 'state')],
};

/** Id 1 is the repeater or the bridge itself. Of any other device, only what has reported is shown. */
function guessOf(type: ThingType, id: number): Thing {
  return type === 'keypad' ? { type: id === 1 ? 'virtualkeypad' : type, id, components: [] } : { type, id };
}

export function readLip(line: string, known: Known): Meaning {
  if (Object.hasOwn(PROMPTS, line.toLowerCase())) return { text: PROMPTS[line.toLowerCase()] ?? '' };
  const [command = '', first = '', ...fields] = fieldsOf(line);
  if (command === '~ERROR') {
    // Caseta writes its codes as text, such as `Enum=(6, 0x00000006)`.
    const reason = ERRORS[/\d+/.exec(first)?.[0] ?? ''] ?? `of the error ${line.slice(7, 80)}`;
    return { text: `The bridge refused, because ${reason}`, refusal: true };
  }
  if (command === '~MONITORING') return { text: `Monitoring ${first} is ${fields[0] === '1' ? 'on' : 'off'}` };
  if (command === '~SYSTEM') {
    const exported = line.slice('~SYSTEM,'.length).replace(/^10,/, '');
    return /\d\/\d/.test(exported) ? { text: `The project is of ${exported}`, exported } : { text: 'System report' };
  }
  const [report, id] = [REPORTS[command], wholeOf(first)];
  if (!report || !id || wholeOf(fields[0]) === undefined) return NOT_UNDERSTOOD;
  const thing = known.resolve(guessOf(report[0], id));
  const [text, ...updates] = report[1](thing, fields) ?? [];
  return text ? { text: `${nameOf(thing)} ${text}`, updates: updates.length ? updates : [{ thing }] } : NOT_UNDERSTOOD;
}
