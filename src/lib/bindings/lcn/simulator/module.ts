/** One module. It reads commands itself, and shares no parser with the driver. */

const pad = (number: number, count = 3): string => String(number).padStart(count, '0');
const byteOf = (states: boolean[]): string => pad(states.reduce((byte, on, bit) => byte | (Number(on) << bit), 0));
const changed = (states: boolean[], places = ''): boolean[] =>
  states.map((on, at) => ({ 0: false, 1: true, U: !on })[places[at] ?? ''] ?? on);
const eight = (): boolean[] => Array<boolean>(8).fill(false);

export class SimulatedModule {
  outputs = [0, 0, 0, 0];
  relays = eight();
  sensors = eight();
  leds = [...'AAAAAAAAAAAA'];
  keyLocks = [eight(), eight(), eight(), eight()];
  variables = Array<number>(12).fill(0);
  setpoints = [1200, 1200];
  thresholds = [0, 0, 0, 0, 0];
  counters = [0, 0, 0, 0];
  groups: number[] = [];
  segment = 0;
  /** The starts of commands that it never answers. */
  ignores: string[] = [];
  dead = false;

  constructor(
    readonly id: number,
    readonly name: string,
    readonly firmware = '190B11',
  ) {}

  get address(): string {
    return `M${pad(this.segment)}${pad(this.id)}`;
  }

  /** The lines that it sends in return, each with `@` for its address. Nothing where it doesn't know the command. */
  take(command: string): string[] | undefined {
    for (const [form, act] of this.#forms) {
      const match = form.exec(command);
      if (match) return [act(...match.slice(1))].flat();
    }
    return /^(LEER|TS|GTDT|R8T|A\dFL|PI|SZ)/.test(command) ? [] : undefined;
  }

  /** Modules from before 2013 tell of no variable by themselves, and don't name the one that they answer for. */
  get #old(): boolean {
    return this.firmware < '170206';
  }

  #output(number: number, percent?: number): string {
    if (percent !== undefined) this.outputs[number - 1] = percent;
    return `:@A${number}${pad(Math.round(this.outputs[number - 1] ?? 0))}`;
  }

  #add(list: number[], at: number, sign = '', amount = ''): void {
    list[at] = Math.max(0, (list[at] ?? 0) + (/[-S]/.test(sign) ? -1 : 1) * Number(amount));
  }

  #setpoint(number: number): string {
    return `%@.S${number}${pad(this.setpoints[number - 1] ?? 0, 5)}`;
  }

  #thresholds(): string[] {
    return this.thresholds.slice(0, 4).map((value, at) => `%@.T1${at + 1}${pad(value, 5)}`);
  }

  readonly #forms: [RegExp, (...parts: string[]) => string | string[]][] = [
    [/^SN$/, () => `=@.SN1AB20A${pad(this.id, 4)}01FW${this.firmware}HW015`],
    [
      /^NMN([12])$/,
      (part) =>
        `=@.N${part}${String.fromCharCode(...new TextEncoder().encode(this.name).slice(12 * Number(part) - 12, 12 * Number(part)))}`,
    ],
    [/^GP$/, () => `=@.GP012${this.groups.map((group) => pad(group)).join('')}`],
    [/^SMA([1-4])$/, (number) => this.#output(Number(number))],
    [
      /^([AO])([1-4])DI(\d{3})\d{3}$/,
      (unit, number, level) => this.#output(Number(number), Number(level) / (unit === 'O' ? 2 : 1)),
    ],
    [
      /^OY(\d{3})(\d{3})(\d{3})(\d{3})\d{3}$/,
      (...levels) => levels.map((level, at) => this.#output(at + 1, Number(level) / 2)),
    ],
    [/^AY(\d{3})(\d{3})$/, (...levels) => levels.map((level, at) => this.#output(at + 1, Number(level)))],
    [/^SMR$|^R8([-01U]{8})$/, (places) => `:@Rx${byteOf((this.relays = changed(this.relays, places)))}`],
    [/^SMB$/, () => `:@Bx${byteOf(this.sensors)}`],
    [/^SMT$/, () => `=@.TL${this.leds.join('')}NNNN`],
    [/^LA(\d{3})([AEBF])$/, (number, state = '') => ((this.leds[Number(number) - 1] = state), [])],
    [/^STX$/, () => `=@.TX${this.keyLocks.map(byteOf).join('')}`],
    [
      /^TX([A-D])([-01U]{8})$/,
      (table = '', places) => (
        (this.keyLocks = this.keyLocks.map((each, at) => ('ABCD'[at] === table ? changed(each, places) : each))),
        []
      ),
    ],
    [/^MW(V|TA|TB)$/, (which = '') => `%@.${pad(this.variables[['V', 'TA', 'TB'].indexOf(which)] ?? 0, 5)}`],
    [/^MWS([AB])$/, (which) => `%@.${pad(this.setpoints[which === 'A' ? 0 : 1] ?? 0, 5)}`],
    [/^MWT(\d{3})$/, (number) => (this.#old ? [] : `%@.A${number}${pad(this.variables[Number(number) - 1] ?? 0, 5)}`)],
    [/^MWS00([12])$/, (number) => this.#setpoint(Number(number))],
    [/^MWC00([1-4])$/, (number) => `%@.C${number}${this.counters[Number(number) - 1]}`],
    [/^SE001$/, () => this.#thresholds()],
    [/^SL1$/, () => `=@.S1${[...this.thresholds, 0].map((value) => pad(value, 5)).join('')}`],
    [/^Z([AS])(\d+)$/, (sign, amount) => (this.#add(this.variables, 0, sign, amount), [])],
    [
      /^Z([-+])(\d{3})(\d+)$/,
      (sign, number, amount) => (this.#add(this.variables, Number(number) - 1, sign, amount), []),
    ],
    [
      /^SSR(\d{4})([AS])R1([1-4])$/,
      (amount, sign, number) => (this.#add(this.thresholds, Number(number) - 1, sign, amount), this.#thresholds()),
    ],
    [
      /^RE([AB])X([SA])$/,
      (which, how) =>
        this.#changeSetpoint(which === 'A' ? 1 : 2, (held) => (held & 0x7fff) | (how === 'S' ? 0x8000 : 0)),
    ],
    [
      /^X2030(\d{3})(\d{3})$/,
      (high, low) =>
        this.#changeSetpoint(
          (Number(high) >> 6) + 1,
          (held) => (held & 0x8000) | (1000 + (Number(high) & 7) * 256 + Number(low)),
        ),
    ],
  ];

  #changeSetpoint(number: number, change: (held: number) => number): string {
    this.setpoints[number - 1] = change(this.setpoints[number - 1] ?? 0);
    return this.#setpoint(number);
  }
}
