import type { Selector } from '../declarations';
import { call, directory } from './host';
import { Item, itemCalled, type CommandOptions } from './items';
import type { State } from './state';

type Member = Item | Group;

const isLoad = ({ role }: Item): boolean => role === 'switch' || role === 'level';

/** A list of items that can be commanded as one. What is filtered, sorted or sliced from it is a group too. */
export class Group implements Iterable<Item> {
  constructor(
    readonly name: string,
    /** A selector keeps it up to date as devices come and go. */
    readonly source: Selector | Member[],
  ) {}

  /** With its groups as they are. `all` has their items instead. */
  get members(): Member[] {
    return Array.isArray(this.source) ? [...this.source] : call<string[]>('members', this.source).map(itemCalled);
  }

  get all(): Item[] {
    return [...new Set(this.members.flatMap((member) => (member instanceof Group ? member.all : member)))];
  }

  get length(): number {
    return this.all.length;
  }

  get first(): Item | undefined {
    return this.all[0];
  }

  [Symbol.iterator](): Iterator<Item> {
    return this.all.values();
  }

  forEach(visit: (item: Item) => unknown): void {
    this.all.forEach(visit);
  }

  map<T>(change: (item: Item) => T): T[] {
    return this.all.map(change);
  }

  some(test: (item: Item) => unknown): boolean {
    return this.all.some(test);
  }

  every(test: (item: Item) => unknown): boolean {
    return this.all.every(test);
  }

  find(test: (item: Item) => unknown): Item | undefined {
    return this.all.find(test);
  }

  includes(item: Item): boolean {
    return this.all.includes(item);
  }

  filter(test: (item: Item) => unknown): Group {
    return new Group(this.name, this.all.filter(test));
  }

  slice(start?: number, end?: number): Group {
    return new Group(this.name, this.all.slice(start, end));
  }

  /** By state unless told otherwise, with the unknown ones last. */
  sort(compare = byState): Group {
    return new Group(this.name, this.all.sort(compare));
  }

  union(other: Iterable<Item>): Group {
    return new Group(this.name, [...this, ...other]);
  }

  intersection(other: Iterable<Item>): Group {
    const theirs = new Set(other);
    return this.filter((item) => theirs.has(item));
  }

  difference(other: Iterable<Item>): Group {
    const theirs = new Set(other);
    return this.filter((item) => !theirs.has(item));
  }

  /** Of the known states, in the first one's unit unless another is given. */
  sum(unit?: string): number {
    return this.#numbers(unit).reduce((sum, value) => sum + value, 0);
  }

  average(unit?: string): number {
    return this.sum(unit) / this.#numbers(unit).length;
  }

  /** `50` means one thing to a dimmer and another to a thermostat, so the members must be alike. */
  command(value: unknown, options?: CommandOptions): Promise<unknown[]> {
    const writable = this.all.filter((item) => item.writable);
    const roles = new Set(writable.map((item) => (isLoad(item) ? 'switch or level' : item.role)));
    if (roles.size > 1) throw new Error(`${this.name} has unlike items (${[...roles].join(', ')}). Filter it first.`);
    const fitted = (item: Item): unknown => (item.role === 'switch' && typeof value === 'number' ? value > 0 : value);
    return Promise.all(writable.map((item) => item.command(fitted(item), options)));
  }

  ensure(value: unknown, options?: CommandOptions): Promise<unknown[]> {
    return this.command(value, { ...options, ensure: true });
  }

  /** Only its switches and dimmers, so that turning a room off unlocks no door. */
  on(options?: CommandOptions): Promise<unknown[]> {
    return this.filter(isLoad).command(true, options);
  }

  off(options?: CommandOptions): Promise<unknown[]> {
    return this.filter(isLoad).command(false, options);
  }

  toString(): string {
    return this.name;
  }

  #numbers(unit?: string): number[] {
    const known = this.all.filter((item) => !Number.isNaN(item.valueOf()));
    return known.map((item) => item.in(unit ?? known[0]?.unit));
  }
}

function byState(a: State, b: State): number {
  if (!a.known || !b.known) return Number(b.known) - Number(a.known);
  if (typeof a.state === 'string') return a.state.localeCompare(String(b.state));
  return Number(a.above(b)) - Number(a.below(b));
}

export const groups: Record<string, Group> = Object.create(null);

export function group(name: string, members: Iterable<Member>): Group {
  const list = members instanceof Group ? [members] : [...(members ?? [])];
  if (typeof name !== 'string' || !list.every((member) => member instanceof Item || member instanceof Group))
    throw new Error("A group takes a name and a list of items and groups, as in group('Doors', [items.Front_Door]).");
  return (groups[name] = new Group(name, list));
}

const groupsBy = (by: Selector['by']): Record<string, Group> =>
  directory(
    (name) => new Group(name, { by, name: call('use', by, name) }),
    () => call('names', by),
  );

export const [rooms, kinds, roles] = [groupsBy('room'), groupsBy('kind'), groupsBy('role')];
