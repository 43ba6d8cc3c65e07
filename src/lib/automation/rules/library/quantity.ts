/** Numbers with units. */

/** Each unit's size in the first of its row, and for a temperature where its zero lies. */
const DIMENSIONS: Record<string, [size: number, zero?: number]>[] = [
  { '°C': [1], '°F': [5 / 9, -160 / 9], K: [1, -273.15] },
  { W: [1], mW: [1e-3], kW: [1e3] },
  { Wh: [1], kWh: [1e3], MWh: [1e6] },
  { V: [1], mV: [1e-3] },
  { A: [1], mA: [1e-3] },
  { Pa: [1], hPa: [100], kPa: [1e3], mbar: [100], bar: [1e5], psi: [6894.757], inHg: [3386.389] },
  { m: [1], mm: [1e-3], cm: [1e-2], km: [1e3], in: [0.0254], ft: [0.3048] },
  { 'm/s': [1], 'km/h': [1 / 3.6], mph: [0.44704] },
  { l: [1], L: [1], 'm³': [1e3], gal: [3.785411784], 'ft³': [28.316846592] },
  { lx: [1], lux: [1], Lux: [1] },
  { s: [1], ms: [1e-3], min: [60], h: [3600], d: [86_400] },
];

/** Without it, 68 °F would not equal 20 °C. */
const rounded = (value: number): number => Number(value.toFixed(9));

export function convert(value: number, from: string | undefined, to: string | undefined, difference = false): number {
  if (!from || !to || from === to) return value;
  const units = DIMENSIONS.find((each) => from in each);
  const [source, target] = [units?.[from], units?.[to]];
  if (!source || !target) throw new Error(`${from} can't be turned into ${to}.`);
  const shift = difference ? 0 : (source[1] ?? 0) - (target[1] ?? 0);
  return rounded((value * source[0] + shift) / target[0]);
}

export type Amount = Measure | number | string;

/** What items and quantities share. Every comparison with an unknown state is false. */
export abstract class Measure {
  abstract readonly state: unknown;
  abstract readonly unit: string | undefined;
  /** Five degrees more is not the temperature of five degrees. */
  protected readonly isDifference: boolean = false;

  valueOf(): number {
    return typeof this.state === 'number' || typeof this.state === 'boolean' ? Number(this.state) : NaN;
  }

  in(unit: string | undefined): number {
    return convert(this.valueOf(), this.unit, unit, this.isDifference);
  }

  above(other: Amount): boolean {
    return this.valueOf() > this.inOwnUnit(other);
  }

  below(other: Amount): boolean {
    return this.valueOf() < this.inOwnUnit(other);
  }

  between(low: Amount, high: Amount): boolean {
    return this.valueOf() >= this.inOwnUnit(low) && this.valueOf() <= this.inOwnUnit(high);
  }

  is(other: unknown): boolean {
    return this.valueOf() === this.inOwnUnit(other as Amount);
  }

  plus(other: Amount): Quantity {
    return new Quantity(rounded(this.valueOf() + this.inOwnUnit(other, true)), this.unit, this.isDifference);
  }

  /** An item less another is a difference. An item less `'5 °C'` is a temperature. */
  minus(other: Amount): Quantity {
    const ofTwo = other instanceof Measure && !(other instanceof Quantity);
    const value = rounded(this.valueOf() - this.inOwnUnit(other, !ofTwo));
    return new Quantity(value, this.unit, ofTwo || this.isDifference);
  }

  protected inOwnUnit(other: Amount, difference = this.isDifference): number {
    const measure = other instanceof Measure ? other : quantity(other);
    return convert(measure.valueOf(), measure.unit, this.unit, difference);
  }
}

export class Quantity extends Measure {
  constructor(
    readonly state: number,
    readonly unit: string | undefined,
    protected override readonly isDifference = false,
  ) {
    super();
  }

  override toString(): string {
    return `${this.state} ${this.unit ?? ''}`.trim();
  }
}

export function quantity(amount: number | string, unit?: string): Quantity {
  if (typeof amount === 'number') return new Quantity(amount, unit);
  const [, number, written] = /^\s*([+-]?\d+(?:\.\d+)?)\s*([^\d\s,.]\S*)?\s*$/.exec(String(amount)) ?? [];
  if (number === undefined) throw new Error(`"${amount}" is no amount. Write it like '20.5 °C'.`);
  return new Quantity(Number(number), written?.replace(/^[º°]?([CF])$/, '°$1') ?? unit);
}
