/** Each channel as a value of the home: what it looks like, what asks for it, how it is read and how it is written. */
import { invalidInput, WaveportError } from '../../core/errors';
import type { ValueShape } from '../../home/device-set';
import type { Kind } from '../../home/model';
import { channelOf, type ChannelOptions } from './channel-list';
import {
  ask,
  FIRMWARE,
  keys,
  motors,
  only,
  outputs,
  panel,
  relays,
  variables,
  type Command,
  type Variable,
} from './commands';
import type { Said } from './reports';
import { rampOf, UNITS } from './units';

/** What a module has said, by channel id, in its own numbers. */
export type Natives = Map<string, number>;

export interface Question extends Command {
  answeredBy(said: Said): boolean;
  /** The module tells of a change by itself. */
  pushed: boolean;
  /** For an answer that doesn't name its variable. */
  variable?: Variable;
}

export interface Channel {
  meta: Omit<ValueShape, 'id' | 'label'>;
  /** It is a part of the device of its own. */
  kind?: Kind;
  questions: Question[];
  /** The ids of the natives that it is read from. */
  sources: string[];
  read(natives: (number | undefined)[]): unknown;
  write?(to: unknown, present: number | undefined): Command;
  /** Its command is a change from the present value, so it is read first and never sent twice. */
  relative?: boolean;
  /** Its state follows its command only slowly, or not at all. */
  slow?: boolean;
  stop?: Command;
}

export function variableId({ sort, number, register }: Variable): string {
  return `${{ variable: 'variable', setpoint: 'rvarsetpoint', threshold: `thresholdregister${register}`, counter: 's0input' }[sort]}#${number}`;
}

export function nativesOf(said: Said): [id: string, native: number][] {
  const each = (group: string, states: (number | boolean)[]): [string, number][] =>
    states.map((state, at) => [`${group}#${at + 1}`, Number(state)]);
  switch (said.kind) {
    case 'output':
      return [[`output#${said.number}`, said.percent]];
    case 'relays':
    case 'sensors':
      return each(said.kind === 'relays' ? 'relay' : 'binarysensor', said.states);
    case 'leds':
      return [...each('led', said.leds), ...each('logic', said.logic)];
    case 'key-locks':
      return said.tables.flatMap((table, at) => each(`keylocktable${'abcd'[at]}`, table));
    case 'positions':
      return said.motors.map(({ number, percent }) => [`rollershutterrelay#${number}`, percent]);
    case 'variables':
      return said.values.flatMap(({ variable, value }): [string, number][] =>
        variable ? [[variableId(variable), value]] : [],
      );
    default:
      return [];
  }
}

const question = (command: Command, kind: Said['kind'], pushed = true): Question => ({
  ...command,
  pushed,
  answeredBy: (said) => said.kind === kind,
});

export const outputQuestion = (number: number): Question => ({
  ...ask.output(number),
  pushed: true,
  answeredBy: (said) => said.kind === 'output' && said.number === number,
});
export const RELAYS = question(ask.relays(), 'relays');
export const SENSORS = question(ask.sensors(), 'sensors');
const LEDS = question(ask.leds(), 'leds', false);
const KEY_LOCKS = question(ask.keyLocks(), 'key-locks', false);

function variableQuestions(variable: Variable, firmware: number | undefined): Question[] {
  const command = firmware === undefined ? undefined : ask.variable(variable, firmware);
  if (!command) return [];
  const pushed = variable.sort === 'setpoint' || (firmware ?? 0) >= FIRMWARE.twelveVariables;
  const answeredBy = (said: Said): boolean => nativesOf(said).some(([id]) => id === variableId(variable));
  return [{ ...command, pushed, answeredBy, ...((firmware ?? 0) < FIRMWARE.twelveVariables && { variable }) }];
}

const PERCENT = { type: 'number', category: 'control', writable: true, unit: '%', min: 0, max: 100 } as const;
const SWITCH = { type: 'boolean', category: 'control', writable: true } as const;
const named = (...labels: string[]): ValueShape['options'] => labels.map((label, value) => ({ value, label }));
const known = <T>(native: number | undefined, read: (native: number) => T): T | null =>
  native === undefined ? null : read(native);

/** A locked regulator has this bit set in its setpoint. */
const LOCKED = 0x8000;
/** What a variable holds while its sensor is missing or faulty. */
const isFault = (native: number): boolean => native >= 0xff00 && native <= 0xffff;
const LARGEST_CHANGE = 4000;

function measured(
  variable: Variable,
  { unit: name, pulses = 1000 }: ChannelOptions,
  firmware: number | undefined,
): Channel {
  const { sort, number } = variable;
  const unit = UNITS[name ?? (sort === 'counter' ? 'energy' : 'native')];
  const plain = (native: number): number => (sort === 'setpoint' ? native & ~LOCKED : native);
  const writable = sort !== 'counter';
  return {
    meta: {
      type: 'number',
      category: sort === 'variable' || !writable ? 'reading' : 'control',
      writable,
      unit: unit.symbol,
      role: sort === 'setpoint' ? 'setpoint' : sort === 'threshold' ? undefined : unit.role,
    },
    questions: variableQuestions(variable, firmware),
    sources: [variableId(variable)],
    read: ([native]) =>
      known(native, (held) => (writable && isFault(held) ? null : Number(unit.read(plain(held), pulses).toFixed(3)))),
    relative: true,
    write(to, present) {
      const wanted = Math.round(unit.write(Number(to), pulses));
      if (!(wanted >= 0 && wanted < LOCKED)) throw invalidInput('The module can’t hold that value.');
      if (sort === 'setpoint' && wanted >= 1000 && wanted < 1000 + 0x800) return variables.setpoint(number, wanted);
      if (present === undefined || isFault(present) || firmware === undefined)
        throw new WaveportError(
          'no-answer',
          'The module has not told its present value, and a change is counted from there.',
        );
      const by = wanted - plain(present);
      if (Math.abs(by) > LARGEST_CHANGE)
        throw invalidInput(`A module changes this by at most ${LARGEST_CHANGE} of its own steps at a time.`);
      return variables.change(variable, by, firmware);
    },
  };
}

/** With nothing that measures its way, a shutter counts as where it was last sent. */
function shutter(
  move: (to: 'up' | 'down' | 'stop') => Command,
  { invert }: ChannelOptions,
): Pick<Channel, 'meta' | 'kind' | 'write' | 'stop' | 'slow'> {
  return {
    meta: { ...PERCENT, role: 'position', step: 100 },
    kind: 'cover',
    slow: true,
    stop: move('stop'),
    write(to) {
      if (to !== 0 && to !== 100)
        throw invalidInput('This shutter has no position sensor, so it takes only 0 and 100.');
      return move((to === 100) !== Boolean(invert) ? 'up' : 'down');
    },
  };
}

function relayShutter(number: number, options: ChannelOptions): Channel {
  const { invert, positioning } = options;
  const basic = shutter((move) => (positioning === 'bs4' ? motors.byBs4 : motors.byRelays)(number, move), options);
  const turned = (percent: number): number => (invert ? 100 - percent : percent);
  if (!positioning) {
    const sources = [`relay#${2 * number - 1}`, `relay#${2 * number}`];
    return {
      ...basic,
      questions: [RELAYS],
      sources,
      read: ([power, down]) => (power ? turned(down ? 0 : 100) : undefined),
    };
  }
  return {
    ...basic,
    meta: { ...basic.meta, step: 1 },
    questions: positioning === 'bs4' ? [question(ask.positions(Math.ceil(number / 2)), 'positions', false)] : [],
    sources: [`rollershutterrelay#${number}`],
    read: ([percent]) => known(percent, turned),
    write: (to) => motors.to(number, turned(Number(to)), positioning === 'bs4'),
  };
}

function dimmer(number: number, { ramp: seconds = 0, controls }: ChannelOptions, firmware = 0): Channel {
  const ramp = rampOf(seconds);
  const write = (to: unknown): Command => {
    if (controls === 'all') return outputs.all(Number(to), ramp, firmware);
    return controls === 'both' ? outputs.both(Number(to), ramp > 0) : outputs.dim(number, Number(to), ramp);
  };
  return {
    meta: { ...PERCENT, role: 'level', step: 1 },
    kind: 'light',
    questions: [outputQuestion(number)],
    sources: [`output#${number}`],
    read: ([percent]) => percent ?? null,
    write,
    slow: ramp > 0,
  };
}

const COLOR: Channel = {
  meta: { type: 'color', category: 'control', writable: true, role: 'color' },
  questions: [1, 2, 3, 4].map(outputQuestion),
  // Output 4 comes first, since the command sets it too and must leave it as it is.
  sources: ['output#4', 'output#1', 'output#2', 'output#3'],
  relative: true,
  slow: true,
  read: ([, ...rgb]) =>
    rgb.includes(undefined)
      ? null
      : `#${rgb
          .map((percent = 0) =>
            Math.round(percent * 2.55)
              .toString(16)
              .padStart(2, '0'),
          )
          .join('')}`,
  write(to, fourth) {
    if (fourth === undefined)
      throw new WaveportError('no-answer', 'The module has not told of its output 4, which a colour sets too.');
    return outputs.each(
      [...[1, 3, 5].map((at) => Math.round(parseInt(String(to).slice(at, at + 2), 16) / 2.55)), fourth],
      rampOf(0.5),
    );
  },
};

/** `firmware` is undefined until the module has told it. */
export function channelFor(id: string, options: ChannelOptions, firmware: number | undefined): Channel {
  const { group = '', number = 0 } = channelOf(id) ?? {};
  const sources = [id];
  const plain = ([native]: (number | undefined)[]): unknown => native ?? null;
  const isOn = ([native]: (number | undefined)[]): unknown =>
    known(native, (state) => Boolean(state) !== Boolean(options.invert));
  const digit = (on: unknown): string => only(number, on ? '1' : '0');
  switch (group.replace(/(?<=register|table).$/, '')) {
    case 'output':
      return dimmer(number, options, firmware);
    case 'color':
      return COLOR;
    case 'relay':
      return {
        meta: { ...SWITCH, role: 'switch' },
        kind: 'switch',
        questions: [RELAYS],
        sources,
        read: isOn,
        write: (on) => relays.set(digit(on)),
      };
    case 'rollershutterrelay':
      return relayShutter(number, options);
    case 'rollershutteroutput':
      return {
        ...shutter((move) => motors.byOutputs(move, 600), options),
        questions: [1, 2].map(outputQuestion),
        sources: ['output#1', 'output#2'],
        read: ([up, down]) => (up || down ? (Boolean(up) !== Boolean(options.invert) ? 100 : 0) : undefined),
      };
    case 'binarysensor':
      return {
        meta: { type: 'boolean', category: 'reading', role: 'contact', options: named('Closed', 'Open') },
        questions: [SENSORS],
        sources,
        read: isOn,
      };
    case 'led':
      return {
        meta: { type: 'enum', category: 'control', writable: true, options: named('Off', 'On', 'Blink', 'Flicker') },
        questions: [LEDS],
        sources,
        read: plain,
        write: (state) => panel.led(number, Number(state)),
      };
    case 'logic':
      return {
        meta: { type: 'enum', category: 'reading', options: named('Not', 'Or', 'And') },
        questions: [LEDS],
        sources,
        read: plain,
      };
    case 'keylocktable':
      return {
        meta: SWITCH,
        questions: [KEY_LOCKS],
        sources,
        read: isOn,
        write: (on) => keys.lock('abcd'.indexOf(group.slice(-1)) + 1, digit(on)),
      };
    case 'rvarlock':
      return {
        meta: SWITCH,
        questions: variableQuestions({ sort: 'setpoint', number }, firmware),
        sources: [`rvarsetpoint#${number}`],
        read: ([native]) => known(native, (held) => (held & LOCKED) !== 0),
        write: (locked) => variables.lock(number, locked === true),
      };
    case 'thresholdregister':
      return measured({ sort: 'threshold', number, register: Number(group.slice(-1)) }, options, firmware);
    default:
      return measured(
        { sort: group === 'variable' ? 'variable' : group === 's0input' ? 'counter' : 'setpoint', number },
        options,
        firmware,
      );
  }
}
