/** PCK's commands, without the address before them. Outputs, relays, keys and the like count from 1, as on the wire. */
import { digits } from './address';

export interface Command {
  /** One character a byte. */
  pck: string;
  text: string;
}

/** Firmware is its date, in hex. These are where commands changed. */
export const FIRMWARE = { twelveVariables: 0x170206, fourOutputs: 0x180501 };

/** A number that a module holds. Only a threshold has a register. */
export interface Variable {
  sort: 'variable' | 'setpoint' | 'threshold' | 'counter';
  number: number;
  register?: number;
}

/** For each of eight relays or keys: off, on, toggle, or leave. */
export type Eight = string;
export const only = (number: number, state: string, rest = '-', count = 8): Eight =>
  (rest.repeat(number - 1) + state).padEnd(count, rest);

export const TABLES = 'ABCD';
export const KEY_ACTIONS = { hit: 'K', make: 'L', break: 'O', none: '-' };
export type KeyAction = keyof typeof KEY_ACTIONS;
export const LED_STATES = 'AEBF';

const is = (pck: string, text: string): Command => ({ pck, text });
/** Three bytes that go to the module as they are. */
const raw = (...bytes: number[]): string => `X2${bytes.map((byte) => digits(byte)).join('')}`;
const REGULATORS = 30;
const regulatorBits = (number: number): number => (number - 1) * 0x40;
const regulator = (number: number): string => `RE${TABLES[number - 1]}`;
const halves = (percent: number): number => Math.round(percent * 2);

/** Whole percents have a command of their own, which every gateway knows. */
function output(number: number, verb: string, percent: number): string {
  const steps = halves(percent);
  return steps % 2 ? `O${number}${verb}${digits(steps)}` : `A${number}${verb}${digits(steps / 2)}`;
}

export const session = {
  ping: (count: number): Command => is(`^ping${count}`, 'Is the gateway there?'),
  decimal: (): Command => is('!CHD', 'Write numbers in decimal'),
  mode: (steps: number, native = false): Command =>
    is(`!OM${steps === 200 ? 1 : 0}${native ? 'N' : 'P'}`, `Dimmers have ${steps} steps`),
};

const OLD_QUESTIONS = { variable: ['MWV', 'MWTA', 'MWTB'], setpoint: ['MWSA', 'MWSB'], threshold: [], counter: [] };
const NEW_QUESTIONS = { variable: 'MWT', setpoint: 'MWS', threshold: 'SE', counter: 'MWC' };

export const ask = {
  nothing: (): Command => is('LEER', 'Who is there?'),
  couplers: (): Command => is('SK', 'Which segments are there?'),
  serial: (): Command => is('SN', 'Ask for the serial number and firmware'),
  /** N is the name, K the comment and O the maker's text, each in parts of 12 bytes. */
  text: (which: 'N' | 'K' | 'O', part: number): Command =>
    is(`NM${which}${part}`, `Ask for part ${part} of a name or comment`),
  groups: (dynamic: boolean): Command => is(dynamic ? 'GD' : 'GP', 'Ask for its groups'),
  output: (number: number): Command => is(`SMA${number}`, `Ask for output ${number}`),
  relays: (): Command => is('SMR', 'Ask for the relays'),
  sensors: (): Command => is('SMB', 'Ask for the binary sensors'),
  leds: (): Command => is('SMT', 'Ask for the LEDs and the logic'),
  keyLocks: (): Command => is('STX', 'Ask for the key locks'),
  positions: (pair: number): Command => is(`R8M${4 * pair - 1}P${pair}`, 'Ask where the motors stand'),
  scene: (register: number, scene: number): Command =>
    is(`SZR${digits(register)}${digits(scene)}`, `Ask for scene ${scene}`),
  /** Nothing where that firmware has no such variable. */
  variable({ sort, number, register }: Variable, firmware: number): Command | undefined {
    const old = register === 1 ? 'SL1' : OLD_QUESTIONS[sort][number - 1];
    const pck = firmware >= FIRMWARE.twelveVariables ? NEW_QUESTIONS[sort] + digits(register ?? number) : old;
    return pck === undefined ? undefined : is(pck, `Ask for ${sort} ${number}`);
  },
};

export const outputs = {
  dim: (number: number, percent: number, ramp: number): Command =>
    is(output(number, 'DI', percent) + digits(ramp), `Output ${number} to ${percent} %`),
  step: (number: number, percent: number): Command =>
    is(output(number, percent < 0 ? 'SB' : 'AD', Math.abs(percent)), `Change output ${number} by ${percent} %`),
  toggle: (number: number, ramp: number, toMemory = false): Command =>
    is(`A${number}${toMemory ? 'MT' : 'TA'}${digits(ramp)}`, `Toggle output ${number}`),
  toggleAll: (ramp: number): Command => is(`AU${digits(ramp)}`, 'Toggle all outputs'),
  each: (percents: number[], ramp: number): Command =>
    is(
      `OY${percents.map((percent) => digits(halves(percent))).join('')}${digits(ramp)}`,
      `Outputs to ${percents.join(', ')} %`,
    ),
  all(percent: number, ramp: number, firmware: number): Command {
    if (firmware >= FIRMWARE.fourOutputs) return outputs.each([percent, percent, percent, percent], ramp);
    // Older modules ramp only to off and to full.
    const ends: Record<number, string> = { 0: 'AA', 100: 'AE' };
    return is(
      ends[percent] ? ends[percent] + digits(ramp) : `AH${digits(Math.floor(percent))}`,
      `All outputs to ${percent} %`,
    );
  },
  /** Outputs 1 and 2. Their ramp is fixed, but for off and full. */
  both(percent: number, ramp: boolean): Command {
    const ends: Record<number, number> = ramp ? { 0: 0x00, 100: 0xc8 } : { 0: 0xfc, 100: 0xfd };
    const [end, whole] = [ends[percent], digits(Math.round(percent))];
    return is(end === undefined ? `AY${whole}${whole}` : raw(1, end, end), `Outputs 1 and 2 to ${percent} %`);
  },
  /** Depth and speed go from 0 to 2. */
  flicker: (number: number, depth: number, speed: number, count: number): Command =>
    is(`A${number}FL${'GMS'[depth]}${'LMS'[speed]}${digits(count, 2)}`, `Flicker output ${number}`),
};

/** The timer counts in a small float: 32 steps for each doubling, from 30 ms. */
function timerByte(ms: number): number {
  const scaled = ms / 960 + 1;
  const doublings = Math.floor(Math.log2(scaled));
  return Math.floor(32 * (doublings + scaled / 2 ** doublings - 1));
}

export const relays = {
  set: (states: Eight): Command => is(`R8${states}`, `Relays ${states}`),
  timer: (ms: number, states: Eight): Command =>
    is(`R8T${digits(timerByte(ms))}${states}`, `Relays ${states} for ${ms} ms`),
};

/** A motor's two relays: power, then direction. */
const MOTOR_RELAYS = { up: '10', down: '11', stop: '0-', reverse: '-U', cycle: 'UU' };
export type Move = keyof typeof MOTOR_RELAYS;
/** An LCN-BS4 numbers its motors so. */
const BS4_MOTORS = [1, 2, 5, 6];
/** The pause between directions, in ms, and the ramp that stands for it. */
const REVERSE_RAMPS: Record<number, number> = { 600: 8, 1200: 11 };

export const motors = {
  byRelays: (number: number, move: Move): Command =>
    is(`R8${only(2 * number - 1, MOTOR_RELAYS[move])}`, `Motor ${number}: ${move}`),
  byBs4: (number: number, move: 'up' | 'down' | 'stop'): Command =>
    is(`R8M${BS4_MOTORS[number - 1]}${{ up: 'ZU', down: 'AU', stop: 'ST' }[move]}`, `Motor ${number}: ${move}`),
  /** 100 is open. The wire counts from there. */
  to: (number: number, percent: number, bs4: boolean): Command =>
    is(
      bs4
        ? `R8M${BS4_MOTORS[number - 1]}GP${digits(halves(100 - percent))}`
        : `JH${digits(Math.round(100 - percent))}${digits(2 ** (number - 1))}`,
      `Motor ${number} to ${percent} %`,
    ),
  byOutputs(move: Exclude<Move, 'reverse'>, reverseMs = 70): Command {
    const [ramp, text] = [REVERSE_RAMPS[reverseMs], `Motor: ${move}`];
    if (move === 'stop' || move === 'cycle') return is(move === 'stop' ? 'AY000000' : 'JE', text);
    if (ramp) return is(outputs.dim(move === 'up' ? 1 : 2, 100, ramp).pck, text);
    return is(move === 'up' ? raw(1, 228, 0) : raw(1, 0, 228), text);
  },
};

export const variables = {
  /** From 1000 on, which is 0 °C. Clients differ on how a lower one is written. */
  setpoint: (number: number, value: number): Command =>
    is(
      raw(REGULATORS, regulatorBits(number) | 0x20 | (((value - 1000) >> 8) & 0x0f), (value - 1000) & 0xff),
      `Setpoint ${number} to ${value}`,
    ),
  /** What a module would announce to group 4 of its own variable. */
  announce: (number: number, value: number): Command =>
    is(raw(0x40 + number - 1, value >> 8, value & 0xff), `Variable ${number} is ${value}`),
  reset({ sort, number }: Variable, firmware: number): Command {
    if (sort === 'setpoint') return variables.setpoint(number, 1000);
    return is(firmware >= FIRMWARE.twelveVariables ? `Z-${digits(number)}4090` : 'ZS30000', `Reset variable ${number}`);
  },
  /** From its present value, or from the one that was programmed. */
  change({ sort, number, register }: Variable, by: number, firmware: number, fromProgrammed = false): Command {
    const [sign, letter, amount] = [by < 0 ? '-' : '+', by < 0 ? 'S' : 'A', Math.abs(by)];
    const text = `Change ${sort} ${number} by ${by}`;
    if (sort === 'setpoint') return is(`${regulator(number)}S${fromProgrammed ? 'P' : 'A'}${sign}${amount}`, text);
    if (sort !== 'threshold')
      return is(number === 1 ? `Z${letter}${amount}` : `Z${sign}${digits(number)}${amount}`, text);
    const which = firmware >= FIRMWARE.twelveVariables ? `R${register}${number}` : only(number, '1', '0', 5);
    return is(`SS${fromProgrammed ? 'E' : 'R'}${digits(amount, 4)}${letter}${which}`, text);
  },
  lock: (number: number, locked: boolean): Command =>
    is(`${regulator(number)}X${locked ? 'S' : 'A'}`, `${locked ? 'Lock' : 'Unlock'} regulator ${number}`),
  lockAt: (number: number, percent: number): Command =>
    is(raw(REGULATORS, regulatorBits(number) + 7, halves(percent)), `Lock regulator ${number} at ${percent} %`),
};

export type TimeUnit = 'S' | 'M' | 'H' | 'D';

export const keys = {
  /** An action for each table. Older modules have no table D, and are not told of one. */
  send: (actions: KeyAction[], which: Eight): Command =>
    is(
      `TS${actions
        .map((action) => KEY_ACTIONS[action])
        .join('')
        .replace(/^(...)-$/, '$1')}${which}`,
      'Send keys',
    ),
  hitLater: (table: number, time: number, unit: TimeUnit, which: Eight): Command =>
    is(`TV${TABLES[table - 1]}${digits(time)}${unit}${which}`, 'Hit keys later'),
  lock: (table: number, states: Eight): Command =>
    is(`TX${TABLES[table - 1]}${states}`, `Key locks ${TABLES[table - 1]} ${states}`),
  /** Only table A has a timer. */
  lockFor: (time: number, unit: TimeUnit, which: Eight): Command =>
    is(`TXZA${digits(time)}${unit}${which}`, 'Lock keys for a while'),
};

export const scenes = {
  register: (register: number): Command => is(`SZW${digits(register)}`, `Use scene register ${register}`),
  /** Of all four outputs. */
  outputs: (store: boolean, scene: number, ramp?: number): Command =>
    is(
      `SZ${store ? 'S' : 'A'}7${digits(scene)}${ramp === undefined ? '' : digits(ramp)}`,
      `${store ? 'Store' : 'Recall'} scene ${scene}`,
    ),
  relays: (store: boolean, scene: number, which: Eight): Command =>
    is(`SZ${store ? 'S' : 'A'}0${digits(scene)}${which}`, `${store ? 'Store' : 'Recall'} relay scene ${scene}`),
  write: (register: number, scene: number, levels: [percent: number, ramp: number][]): Command =>
    is(
      `SZD${[register, scene, ...levels.flatMap(([percent, ramp]) => [halves(percent), ramp])].map((each) => digits(each)).join('')}`,
      `Write scene ${scene}`,
    ),
};

export const panel = {
  led: (number: number, state: number): Command => is(`LA${digits(number)}${LED_STATES[state]}`, `Set LED ${number}`),
  beep: (special: boolean, count: number): Command => is(`PI${special ? 'S' : 'N'}${digits(count)}`, 'Beep'),
  /** A row is five parts of up to 12 bytes. */
  text: (row: number, part: number, bytes: Uint8Array): Command =>
    is(`GTDT${row}${part}${String.fromCharCode(...bytes)}`, `Show text in row ${row}`),
};
