import type { Match, Occasion, Schedule, Selector } from '../declarations';
import { Group } from './groups';
import { checkOptions } from './host';
import { Device, Item, itemCalled } from './items';
import type { Amount } from './quantity';
import { When, type Source } from './rules';

interface Options {
  from?: unknown;
  to?: unknown;
  above?: Amount;
  below?: Amount;
  for?: string;
  attach?: unknown;
  key?: string;
  text?: string;
  data?: Record<string, unknown>;
}

/** Splits a trigger's arguments into what it watches and its options. */
function split(name: string, input: unknown[], known: string[]): [unknown[], Options] {
  const last = input.at(-1);
  const hasOptions = typeof last === 'object' && last !== null && Object.getPrototypeOf(last) === Object.prototype;
  const options = hasOptions ? last : {};
  checkOptions(options, [...known, 'attach'], `${name}()`);
  return [(hasOptions ? input.slice(0, -1) : input).flat(), options];
}

function placesOf(target: unknown, name: string): (string | Selector)[] {
  if (target instanceof Item) return [target.name];
  if (!(target instanceof Group)) throw new Error(`${name}() takes items and groups, as in ${name}(items.Door).`);
  return Array.isArray(target.source) ? target.source.flatMap((member) => placesOf(member, name)) : [target.source];
}

function inWords(options: Options, of?: unknown): string {
  const word = (state: unknown): unknown => (of instanceof Item && typeof state === 'boolean' ? of.as(state) : state);
  const shown = (value: unknown): string =>
    typeof value === 'function' ? 'a tested state' : [value].flat().map(word).join(' or ');
  const given = (['from', 'to', 'above', 'below', 'for'] as const).filter((name) => options[name] !== undefined);
  return given.map((name) => ` ${name} ${shown(options[name])}`).join('');
}

function matchOf({ from, to, above, below }: Options, { item = '', state, was, command }: Occasion): Match {
  const subject = itemCalled(item);
  const inRange = (value: unknown): boolean =>
    (above === undefined || subject.as(value).above(above)) && (below === undefined || subject.as(value).below(below));
  const now = command ?? state;
  if ((to !== undefined && !subject.as(now).is(to)) || !inRange(now)) return 'no';
  // A limit is crossed once, however many readings lie beyond it.
  if ((above !== undefined || below !== undefined) && inRange(was)) return 'still';
  if (from !== undefined && !subject.as(was).is(from)) return subject.as(now).is(from) ? 'no' : 'still';
  // Likewise a dimmer that goes from 40 to 60 has not changed to "on".
  return to !== undefined &&
    was !== undefined &&
    !Array.isArray(to) &&
    typeof to !== 'function' &&
    subject.as(was).is(to)
    ? 'still'
    : 'yes';
}

function ofItems(on: 'changed' | 'updated' | 'commanded', verb: string, known: string[]) {
  return (...input: unknown[]): When => {
    const [targets, options] = split(on, input, known);
    if (input.length === 0 || (targets.length === 0 && !Array.isArray(input[0]))) placesOf(undefined, on);
    const wanted = [options.to].flat();
    const to = wanted.every((each) => ['number', 'boolean', 'string'].includes(typeof each)) ? wanted : undefined;
    const sourcesOf = (target: unknown): Source[] => {
      const group = target instanceof Group ? target : undefined;
      return placesOf(target, on).map((item) => ({
        trigger: {
          on,
          item,
          to,
          for: options.for,
          text: `${group ? `One of ${group}` : item} ${verb}${inWords(options, target)}`,
        },
        matches: (occasion) => matchOf(options, on === 'changed' ? occasion : { ...occasion, was: undefined }),
        group,
        attach: options.attach,
      }));
    };
    return new When(targets.flatMap(sourcesOf));
  };
}

export const changed = ofItems('changed', 'changes', ['from', 'to', 'above', 'below', 'for']);
export const updated = ofItems('updated', 'reports', ['to']);
export const commanded = ofItems('commanded', 'is commanded', ['to']);

function isWanted({ key, text, data = {} }: Options, occasion: Occasion): boolean {
  const told = (occasion.data ?? {}) as Record<string, unknown>;
  return (
    (key === undefined || key === occasion.key) &&
    (text === undefined || text.toLowerCase() === occasion.text?.toLowerCase()) &&
    Object.entries(data).every(([name, value]) => told[name] === value)
  );
}

function ofDevices(name: string, on: 'event' | 'online' | 'offline', verb: string, known: string[]) {
  return (...input: unknown[]): When => {
    const [targets, options] = split(name, input, known);
    const sourceOf = (target: unknown): Source => {
      const device = target instanceof Item ? target.device : target;
      if (targets.length > 0 && !(device instanceof Device))
        throw new Error(`${name}() takes devices, as in ${name}(devices['Front door']).`);
      const text = `${device ?? 'A device'} ${verb} ${options.text ?? options.key ?? ''}`.trim() + inWords(options);
      return {
        trigger: { on, device: (device as Device | undefined)?.key, for: options.for, text },
        matches: (occasion) => (isWanted(options, occasion) ? 'yes' : 'no'),
        attach: options.attach,
      };
    };
    return new When(targets.length > 0 ? targets.map(sourceOf) : [sourceOf(undefined)]);
  };
}

export const happened = ofDevices('happened', 'event', 'sends an event', ['key', 'text', 'data']);
export const online = ofDevices('online', 'online', 'comes online', ['for']);
export const offline = ofDevices('offline', 'offline', 'goes offline', ['for']);

function timed(schedule: Schedule | { on: 'start' }, text: string, options: object, known: string[] = []): When {
  checkOptions(options, [...known, 'attach'], 'This trigger');
  return new When([{ trigger: { ...schedule, text }, attach: (options as Options).attach }]);
}

export function start(options = {}): When {
  return timed({ on: 'start' }, 'Automation starts', options);
}

export function every(period: string, options: { at?: string | Item } = {}): When {
  const { at } = options;
  const time = at instanceof Item ? { atItem: at.name } : { at };
  const text = `Every ${period}${at ? ` at ${time.atItem ?? at}` : ''}`;
  return timed({ on: 'every', period, ...time }, text, options, ['at']);
}

export function at(moment: string | Date | Item, options = {}): When {
  if (moment instanceof Item) return timed({ on: 'at', atItem: moment.name }, `At ${moment.name}`, options);
  return timed({ on: 'at', at: typeof moment === 'string' ? moment : Number(moment) }, `At ${moment}`, options);
}

const CRON_FIELDS = ['second', 'minute', 'hour', 'dom', 'month', 'dow'];

/** Of fields, those that are finer than the finest given are at their start, and the others are any. */
export function cron(given: string | Record<string, string | number>, options = {}): When {
  if (typeof given === 'string') return timed({ on: 'cron', pattern: given }, `Cron ${given}`, options);
  checkOptions(given, CRON_FIELDS, 'cron()');
  const finest = CRON_FIELDS.findIndex((name) => given[name] !== undefined);
  if (finest < 0) throw new Error(`cron() takes a pattern, or any of ${CRON_FIELDS.join(', ')}.`);
  const starts = [0, 0, 0, given.dow === undefined ? 1 : '*', '*'];
  return cron(
    CRON_FIELDS.map((name, index) => given[name] ?? (index < finest ? starts[index] : '*')).join(' '),
    options,
  );
}

const ofSun =
  (event: string) =>
  (options: { offset?: string } = {}): When =>
    timed({ on: 'sun', event, offset: options.offset }, `At ${event} ${options.offset ?? ''}`.trim(), options, [
      'offset',
    ]);

export const sunrise = ofSun('sunrise');
export const sunset = ofSun('sunset');
export const dawn = ofSun('dawn');
export const dusk = ofSun('dusk');
