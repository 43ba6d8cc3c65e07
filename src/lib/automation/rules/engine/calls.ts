/** All that a script can ask of the engine. A script can change its library, so nothing that comes from there is trusted. */
import { getPosition } from 'suncalc';
import * as v from 'valibot';
import jinja from 'virtual:rules-library/jinja';
import { KINDS } from '../../../home/model';
import { alarmAt } from '../alarm';
import type { Declaration, Selector } from '../declarations';
import { duration } from '../durations';
import type { ItemFacts } from '../protocol';
import { commandCalls } from './commands';
import { readHoliday } from './days-off';
import { idOf, newRule, titleOf, type LiveRule, type Turn } from './parts';
import { isBetween, isDated, isIn, needPlace, periodOf } from './periods';
import type { Outside, Runner } from './runner';
import { nextOf } from './schedules';
import { isSchedule } from './triggers';
import type { World } from './world';

const MOST_RULES = 2000;
const MOST_WAITS = 1000;
const SHORTEST_WAIT_MS = 10;
const MOST_CACHED_CHARACTERS = 256 * 1024;

export interface Parts {
  world: World;
  outside: Outside;
  runner: Runner;
  isOn(): boolean;
  rules(): LiveRule[];
  enable(rule: LiveRule, on: boolean): void;
  reported(item: ItemFacts, state: unknown, cause: LiveRule[]): void;
}

/** Each is given the turn, and then what the library has passed. */
type Calls = Record<string, (turn: Turn, ...input: never[]) => unknown>;

const words = (what: string): v.GenericSchema<string> =>
  v.pipe(v.string(`${what} must be text.`), v.maxLength(500, `${what} is too long.`));
const BETWEEN = `"between" takes two times, as in ['6am', '8:30pm'].`;
const DECLARATION = v.object({
  name: words("A rule's name"),
  description: v.optional(words('A description')),
  tags: v.array(words('A tag'), '"tags" takes a list.'),
  triggers: v.array(v.looseObject({ on: v.string(), text: v.string() })),
  between: v.optional(v.strictTuple([v.string(BETWEEN), v.string(BETWEEN)], BETWEEN)),
  onlyEvery: v.optional(words('"onlyEvery"')),
});

export function callsOf(parts: Parts): (name: string, input: unknown[]) => unknown {
  const { world, outside, runner } = parts;
  const groups = [homeCalls(parts), ruleCalls(parts), timeCalls(parts), commandCalls(world, outside, runner)];
  const calls = new Map(groups.flatMap((each: Calls) => Object.entries(each)));
  return (name, input) => {
    const { turn } = runner;
    if (!turn) throw new Error('Nothing is running.');
    return calls.get(name)?.(turn, ...(input as never[]));
  };
}

function homeCalls({ world, outside, runner, reported }: Parts): Calls {
  return {
    item: (_, name: string) => world.item(name) ?? {},
    device(_, key: string) {
      const device = world.device(key);
      return device ? { ...device, items: device.items.map(({ name }) => name) } : {};
    },
    names: (_, of: string) => world.names(of),
    members: (_, selector: Selector) => world.members(selector),
    /** Gives the key that the thing is known by. What a script named when it was saved may be away now. */
    use({ rule: { script }, effects }, of: string, name: string) {
      const known = (): string[] => (of === 'kind' ? [...KINDS] : world.names(of));
      let found: string | undefined;
      if (of === 'item') found = world.item(name)?.name;
      else if (of === 'device') found = world.device(name)?.id;
      else found = known().find((each) => each === name);
      const use = of === 'item' ? name : `${of}:${name}`;
      if (found === undefined && !script.excused.has(use)) {
        const choices = of === 'item' || of === 'device' ? '' : ` There are: ${known().join(', ') || 'none'}.`;
        throw new Error(`There is no ${of} "${name}".${choices}`);
      }
      if (of === 'item' && !script.uses.has(use)) effects.push(() => outside.report({ type: 'used', item: name }));
      script.uses.add(use);
      return found ?? name;
    },
    update({ effects, chain }, name: string, state: unknown) {
      const item = world.item(name);
      if (!item) throw new Error(`The item ${name} is not here now.`);
      effects.push(() => reported(item, state, chain));
    },
    cached: (_, key: string) => (world.cache.has(key) ? JSON.parse(world.cache.get(key) ?? '') : undefined),
    cache({ effects, rule }, given: string, value: unknown) {
      const key = String(given);
      const json = value === undefined || value === null ? undefined : JSON.stringify(value);
      const others = [...world.cache].reduce(
        (sum, [each, text]) => sum + (each === key ? 0 : each.length + text.length),
        0,
      );
      if (json && others + key.length + json.length > MOST_CACHED_CHARACTERS) throw new Error('The cache is full.');
      if (json === undefined) world.cache.delete(key);
      else world.cache.set(key, json);
      const tell = (): void => outside.report({ type: 'cached', key, json: world.cache.get(key) });
      if (rule.script.state === 'loading') effects.push(tell);
      else tell();
    },
    log({ run }, level: string, text: string) {
      runner.write(run, v.parse(v.picklist(['debug', 'info', 'warn', 'error']), level), String(text));
    },
    jinja: () => jinja,
  };
}

function ruleCalls({ world, outside, runner, rules, enable, isOn }: Parts): Calls {
  /** A rule of the same script comes first. */
  function find({ rule: { script } }: Turn, key: string): LiveRule {
    const rule = [...script.rules, ...rules()].find((each) => each.name === key || idOf(each) === key);
    if (!rule) throw new Error(`There is no rule "${key}".`);
    return rule;
  }

  return {
    declare({ rule: { script } }, given: unknown) {
      if (script.state !== 'loading') throw new Error('A rule can be made only while its script loads.');
      if (script.rules.length >= MOST_RULES) throw new Error(`A script can have ${MOST_RULES} rules at most.`);
      const declared = v.parse(DECLARATION, given) as Declaration;
      // Reading each time now shows a mistake on the rule's line.
      const now = outside.clock.now();
      for (const trigger of declared.triggers) {
        if (isSchedule(trigger) && nextOf(trigger, world)(now) === undefined && trigger.on === 'cron')
          throw new Error(`The cron pattern "${trigger.pattern}" never comes round.`);
        if ('for' in trigger) duration(trigger.for);
      }
      if (declared.between) isBetween(...declared.between, now, world.place);
      if (declared.onlyEvery) duration(declared.onlyEvery);
      const taken = new Set(script.rules.map((rule) => rule.name));
      let name = declared.name;
      for (let number = 2; taken.has(name); number++) name = `${declared.name} (${number})`;
      const rule = newRule(script, { ...declared, name }, script.rules.length);
      script.rules.push(rule);
      return idOf(rule);
    },
    ruleIds: () => rules().map(idOf),
    rule(turn, key: string) {
      const { name, enabled, tags } = find(turn, key);
      return { name, enabled, tags };
    },
    enableRule(turn, key: string, on: boolean) {
      const rule = find(turn, key);
      if (on && rule.stopped) throw new Error(`“${rule.name}” was stopped, and only you can enable it again.`);
      turn.effects.push(() => enable(rule, on === true));
    },
    runRule(turn, key: string, data: unknown) {
      const rule = find(turn, key);
      const start = (): void => runner.start(rule, { data }, `Run by “${titleOf(turn.rule)}”`, turn.chain);
      turn.effects.push(() => rule.enabled && isOn() && start());
    },
    ended(turn, thrown: unknown) {
      if (thrown) runner.fail(turn, turn.rule.script.realm.errorOf(thrown));
      else if (turn.run.outcome === 'running') turn.run.outcome = 'done';
    },
  };
}

function timeCalls({ world, outside: { clock }, runner, isOn }: Parts): Calls {
  /** A timer starts a run of its own, and a sleep goes on with the one that it is in. */
  function wait({ rule, run }: Turn, ticket: number, due: number, isTimer: boolean): void {
    const { waits, realm } = rule.script;
    if (!Number.isFinite(due)) throw new Error('That time never comes.');
    if (waits.size >= MOST_WAITS) throw new Error(`A script can have ${MOST_WAITS} timers at most.`);
    waits.get(ticket)?.cancel();
    const cancel = alarmAt(clock, Math.max(due, clock.now() + SHORTEST_WAIT_MS), () => {
      waits.delete(ticket);
      if (isOn())
        runner.take(rule, isTimer ? runner.newRun(rule, 'Timer') : run, [rule], () => realm.enter('resume', ticket));
    });
    waits.set(ticket, { rule, cancel });
  }

  function known(at: number): number {
    if (world.days.knows(at)) return at;
    throw new Error(
      'The calendars’ holidays are not known for that day. They are read from last year to two years ahead.',
    );
  }

  return {
    now: () => clock.now(),
    timer: (turn, ticket: number, due: number) => wait(turn, ticket, due, true),
    sleep: (turn, ticket: number, due: number) => wait(turn, ticket, due, false),
    isWaiting: ({ rule }, ticket: number) => rule.script.waits.has(ticket),
    cancel({ rule: { script } }, ticket: number) {
      script.waits.get(ticket)?.cancel();
      script.waits.delete(ticket);
    },
    moment(_, period: string, near: number = clock.now()) {
      const { start } = periodOf(period, near, world.place);
      if (Number.isNaN(start)) throw new Error(`There is no ${period} on that day.`);
      return start;
    },
    nextMoment: (_, at: string) =>
      isDated(at) ? periodOf(at, 0, world.place).start : nextOf({ on: 'at', at }, world)(clock.now()),
    isIn: (_, period: string, at: number) => isIn(period, at, world.place),
    isBetween: (_, from: string, to: string, at: number) => isBetween(from, to, at, world.place),
    isWeekend: (_, at: number) => world.days.isWeekend(at),
    checkHoliday: (_, line: string) => void readHoliday(line),
    holiday: (_, at: number, own: string[]) => world.days.with(own).holidaysOn(known(at))[0],
    nextHoliday: (_, at: number, own: string[], name: string | null) =>
      world.days.with(own).nextHoliday(known(at), name ?? undefined),
    format: (_, at: number, { locale, ...options }: Intl.DateTimeFormatOptions & { locale?: string }) =>
      new Intl.DateTimeFormat(locale, options).format(at),
    sun() {
      const { latitude, longitude } = needPlace(world.place);
      return getPosition(new Date(clock.now()), latitude, longitude);
    },
  };
}
