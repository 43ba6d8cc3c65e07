import type { ItemFacts } from '../protocol';
import { Measure, type Amount } from './quantity';

/** An item's state at one moment, or now, with the tests that can be made on it. */
export abstract class State extends Measure {
  protected abstract readonly facts: Partial<ItemFacts>;

  get unit(): string | undefined {
    return this.facts.unit;
  }

  get known(): boolean {
    return this.state !== null && this.state !== undefined;
  }

  /** A level above 0 is on, and a position above 0 is open. */
  get isOn(): boolean {
    return this.valueOf() > 0;
  }

  get isOff(): boolean {
    return this.valueOf() === 0;
  }

  get isOpen(): boolean {
    return this.isOn;
  }

  get isClosed(): boolean {
    return this.isOff;
  }

  /** Takes a state, its name, an amount, another item, a list of any of these, or a test. */
  override is(other: unknown): boolean {
    const { state } = this;
    if (Array.isArray(other)) return other.some((each) => this.is(each));
    if (typeof other === 'function') return Boolean(other(state));
    if (other === null || other === undefined) return !this.known;
    if (!this.known) return false;
    if (other instanceof Measure) return typeof state === 'number' ? super.is(other) : state === other.state;
    if (typeof state === 'string' || typeof state === 'object') return JSON.stringify(state) === JSON.stringify(other);
    const wanted = this.meant(other);
    if (typeof wanted === 'boolean') return wanted ? this.isOn : this.isOff;
    return this.valueOf() === wanted;
  }

  override toString(): string {
    const { state, facts } = this;
    if (!this.known) return 'unknown';
    if (typeof state === 'string') return state;
    if (typeof state === 'object') return JSON.stringify(state);
    const named = facts.options?.find(({ value }) => value === Number(state));
    if (named) return named.label;
    if (typeof state === 'boolean') return state ? 'On' : 'Off';
    return `${state} ${facts.unit ?? ''}`.trim();
  }

  /** Turns the name of a state, or an amount in another unit, into the item's own terms. */
  protected meant(given: unknown): unknown {
    const { type, options } = this.facts;
    if (given instanceof Measure) return type === 'number' ? given.in(this.unit) : given.state;
    if (typeof given !== 'string' || (type !== 'boolean' && type !== 'number' && type !== 'enum')) return given;
    const word = given.toLowerCase();
    const option = options?.find(({ label }) => label.toLowerCase() === word);
    if (option) return type === 'boolean' ? option.value === 1 : option.value;
    // "Open" could as well mean unlocked as true, so a lock takes only its own words.
    if (type !== 'enum' && this.facts.role !== 'lock') {
      if (word === 'on' || word === 'open') return true;
      if (word === 'off' || word === 'closed') return false;
    }
    return type === 'number' ? this.inOwnUnit(given as Amount) : given;
  }
}

export class PastState extends State {
  constructor(
    readonly state: unknown,
    protected readonly facts: Partial<ItemFacts>,
  ) {
    super();
  }
}
