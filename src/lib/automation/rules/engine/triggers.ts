import { MINUTE, type Clock } from '../../../core/clock';
import { valueText } from '../../../home/values';
import { alarmAt } from '../alarm';
import type { Occasion, Schedule, Trigger, Watch } from '../declarations';
import { duration } from '../durations';
import type { DeviceFacts, ItemFacts, News } from '../protocol';
import type { LiveRule } from './parts';
import type { Runner } from './runner';
import { nextOf } from './schedules';
import type { World } from './world';

/** A time that is missed by more than this, as when the computer slept, is passed over. */
const LATEST_MS = 2 * MINUTE;
const SCHEDULES = ['every', 'at', 'cron', 'sun'];
const ANY = '*';

export const isSchedule = (trigger: Trigger): trigger is Trigger & Schedule => SCHEDULES.includes(trigger.on);

interface Listener {
  rule: LiveRule;
  index: number;
  trigger: Trigger;
}

/** Finds the rules that something in the home, or the clock, sets off. */
export class Triggers {
  /** By what is listened for and its subject, so that a report costs the same however many rules there are. */
  #listeners: Map<string, Listener[]> | undefined;

  constructor(
    private readonly world: World,
    private readonly clock: Clock,
    private readonly runner: Runner,
    private readonly rules: () => LiveRule[],
  ) {}

  rulesChanged(): void {
    this.#listeners = undefined;
  }

  /** Sets the alarms of its triggers of time. */
  arm(rule: LiveRule): void {
    rule.triggers.forEach((trigger, index) => this.#arm({ rule, index, trigger }, this.clock.now()));
    this.runner.tellOf(rule);
  }

  /** For the triggers whose times have changed. One that is due at this moment still rings. */
  armAgain(isChanged: (trigger: Trigger) => boolean): void {
    const now = this.clock.now();
    for (const rule of this.rules().filter(({ triggers }) => triggers.some(isChanged))) {
      rule.triggers.forEach((trigger, index) => {
        const due = rule.alarms.get(String(index))?.due ?? Infinity;
        if (isChanged(trigger) && due > now) this.#arm({ rule, index, trigger }, now);
      });
      this.runner.tellOf(rule);
    }
  }

  started(rule: LiveRule): void {
    const index = rule.triggers.findIndex(({ on }) => on === 'start');
    if (index >= 0 && rule.enabled) this.runner.start(rule, { trigger: index }, 'Start');
  }

  reported(item: ItemFacts, state: unknown, was: unknown, cause: LiveRule[]): void {
    const occasion = { item: item.name, state, was };
    const words = `${item.name}: ${valueText(item, state)}`;
    const isChange = JSON.stringify(state) !== JSON.stringify(was);
    const kinds = isChange ? ['changed', 'updated'] : ['updated'];
    this.#offer(
      kinds.flatMap((on) => this.#ofItem(on, item)),
      occasion,
      words,
      cause,
    );
    if (!isChange) return;
    for (const listener of this.#ofItem('time', item)) {
      this.#arm(listener, this.clock.now());
      this.runner.tellOf(listener.rule);
    }
  }

  commanded(item: ItemFacts, { to, by }: Extract<News, { type: 'command' }>, cause: LiveRule[]): void {
    const occasion = { item: item.name, state: item.state, command: to, by: by.actor };
    this.#offer(this.#ofItem('commanded', item), occasion, `${item.name} was told ${valueText(item, to)}`, cause);
  }

  happened(device: DeviceFacts, { key, text, data }: Occasion): void {
    this.#offer(this.#ofDevice('event', device), { device: device.id, key, text, data }, `${device.name}: ${text}`, []);
  }

  presenceChanged(device: DeviceFacts): void {
    const [now, before] = device.online ? ['online', 'offline'] : ['offline', 'online'];
    for (const { rule, index } of this.#ofDevice(before, device)) this.#clear(rule, `${index} ${device.id}`);
    this.#offer(this.#ofDevice(now, device), { device: device.id }, `${device.name} is ${now}`, []);
  }

  #offer(listeners: Listener[], told: Occasion, words: string, cause: LiveRule[]): void {
    // One report runs a rule once, however many of its triggers it fits.
    const started = new Set<LiveRule>();
    for (const { rule, index, trigger } of listeners) {
      if (!rule.enabled || started.has(rule)) continue;
      const occasion = { ...told, trigger: index };
      let match: string | undefined;
      const test = (): unknown => (match = rule.script.realm.enter('matches', rule.index, occasion));
      if (mayMatch(trigger, told.command ?? told.state))
        this.runner.take(rule, this.runner.newRun(rule, words), cause, test, true);

      const stay = (trigger as Watch).for;
      const key = `${index} ${told.item ?? told.device}`;
      if (stay !== undefined && match !== 'still') this.#clear(rule, key);
      if (match !== 'yes' || !rule.enabled) continue;
      if (stay === undefined) {
        started.add(rule);
        this.runner.start(rule, occasion, words, cause);
        continue;
      }
      this.#set(rule, key, this.clock.now() + duration(stay), () =>
        this.runner.start(rule, occasion, `${words} for ${stay}`),
      );
      this.runner.tellOf(rule);
    }
  }

  #arm(listener: Listener, after: number): void {
    const { rule, index, trigger } = listener;
    if (!isSchedule(trigger) || !rule.enabled) return;
    this.#clear(rule, String(index));
    const due = nextOf(trigger, this.world)(after);
    if (due === undefined) return;
    this.#set(rule, String(index), due, () => {
      const now = this.clock.now();
      const missed = now - due > LATEST_MS;
      // Counting on from the due time keeps an interval from drifting, and a long delay must not be made up in a burst.
      this.#arm(listener, now - due < 1000 ? due : now);
      const item = 'atItem' in trigger ? trigger.atItem : undefined;
      const why = 'Its time passed while the computer slept.';
      if (missed) this.runner.tell({ ...this.runner.newRun(rule, trigger.text), at: due, outcome: 'skipped', why });
      else this.runner.start(rule, { trigger: index, item }, trigger.text);
    });
  }

  #set(rule: LiveRule, key: string, due: number, ring: () => void): void {
    const cancel = alarmAt(this.clock, due, () => {
      rule.alarms.delete(key);
      ring();
      this.runner.tellOf(rule);
    });
    rule.alarms.set(key, { due, cancel });
  }

  #clear(rule: LiveRule, key: string): void {
    rule.alarms.get(key)?.cancel();
    if (rule.alarms.delete(key)) this.runner.tellOf(rule);
  }

  #ofItem(on: string, item: ItemFacts): Listener[] {
    if (this.world.isDisabled(item.device)) return [];
    const selects = ({ trigger }: Listener): boolean =>
      'item' in trigger && typeof trigger.item === 'object' && this.world.selects(trigger.item, item);
    return [...this.#of(on, this.world.namesOf(item)), ...this.#of(on, [ANY]).filter(selects)];
  }

  #ofDevice(on: string, { id, name }: DeviceFacts): Listener[] {
    return this.world.isDisabled(id) ? [] : this.#of(on, [id, name, ANY]);
  }

  #of(on: string, subjects: string[]): Listener[] {
    const listeners = (this.#listeners ??= this.#index());
    return subjects.flatMap((subject) => listeners.get(`${on} ${subject}`) ?? []);
  }

  #index(): Map<string, Listener[]> {
    const listeners = new Map<string, Listener[]>();
    for (const rule of this.rules()) {
      rule.triggers.forEach((trigger, index) => {
        const key = keyOf(trigger);
        if (!listeners.has(key)) listeners.set(key, []);
        listeners.get(key)?.push({ rule, index, trigger });
      });
    }
    return listeners;
  }
}

/** Entering a script costs far more than this, so hundreds of rules can watch one item for different states. */
function mayMatch(trigger: Trigger, state: unknown): boolean {
  if (!('to' in trigger) || !Array.isArray(trigger.to)) return true;
  return trigger.to.some((wanted) => wanted === state || typeof wanted !== typeof state);
}

function keyOf(trigger: Trigger): string {
  if ('atItem' in trigger) return `time ${trigger.atItem}`;
  if ('item' in trigger) return `${trigger.on} ${typeof trigger.item === 'string' ? trigger.item : ANY}`;
  return `${trigger.on} ${('device' in trigger && trigger.device) || ANY}`;
}
