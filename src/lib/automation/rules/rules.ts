import { MINUTE, type Clock } from '../../core/clock';
import { invalidInput, messageOf } from '../../core/errors';
import { turns } from '../../core/turns';
import type { Home } from '../../home/home';
import type { Records } from '../../home/records';
import { demoScripts } from './demo';
import { checkDaysOff } from './engine/days-off';
import { Feed } from './feed';
import { itemsNamedIn } from './item-names';
import { SandboxLink } from './link';
import { RuleMemory } from './memory';
import {
  DAYS_OFF_RECORD,
  PLACE_RECORD,
  SCRIPT_RECORD,
  USUAL_DAYS_OFF,
  type CalendarHolidays,
  type DaysOff,
  type Place,
  type Run,
  type Script,
  type ScriptSummary,
  type Trial,
} from './model';
import type { Loaded, Report, StartSandbox } from './protocol';
import { carryOut, type Actions } from './requests';
import { TimedCommands } from './timed-commands';

/** In a minute, with no script to blame. */
const MOST_RESTARTS = 3;

export interface RuleServices extends Actions {
  home: Home;
  clock: Clock;
  records: Records;
  startSandbox: StartSandbox;
  /** Anything that a page shows of the rules has changed. */
  changed(): void;
  /** Nothing where no calendar has holidays. */
  calendarHolidays(): Promise<CalendarHolidays | undefined>;
}

interface Entry {
  script: Script;
  loaded?: Loaded;
  /** Why it could not be loaded. */
  error?: string;
}

/** The scripts: stored here, loaded into the sandbox, and answered for. */
export class Rules {
  readonly timed: TimedCommands;
  readonly #entries = new Map<string, Entry>();
  readonly #inOrder = turns();
  readonly #link: SandboxLink;
  readonly #feed: Feed;
  readonly #memory: RuleMemory;
  /** The scripts whose new text is being loaded or tried, so that a crash is not blamed on the stored one. */
  readonly #onTrial = new Set<string>();
  readonly #demoOffered = new Set<string>();
  /** When the sandbox has lately crashed with no script running. */
  #unexplained: number[] = [];

  constructor(private readonly services: RuleServices) {
    const { home, clock, records, changed } = services;
    this.timed = new TimedCommands(home, clock, records, changed);
    this.#memory = new RuleMemory(clock, records);
    this.#link = new SandboxLink(services.startSandbox, clock, {
      report: (report) => this.#take(report),
      answer: (request) => carryOut(request, home, this.timed, services),
      lost: (script, why) => this.#lost(script, why),
    });
    this.#feed = new Feed(
      home,
      clock,
      (news) => this.#link.tell(news),
      () => this.#inBackground(() => this.#loadWaiting()),
    );
    home.events.on('automation', (on) => {
      if (on) this.#inBackground(() => this.#readStore());
      else this.#link.tell({ type: 'switch', on });
      changed();
    });
  }

  /** Reads what is stored, which another tab may have changed, and loads it. */
  refresh(): Promise<void> {
    return this.#inOrder(() => this.#readStore());
  }

  /** Resolves once all that was asked of it so far is done. */
  settled(): Promise<void> {
    return this.#inOrder(async () => {});
  }

  list(): Promise<ScriptSummary[]> {
    this.#feed.catchUp();
    return this.#inOrder(async () => {
      const summaries = [...this.#entries.values()].map(({ script, loaded, error }): ScriptSummary => {
        const { name, source, enabled, stopped, demo } = script;
        const rules = (loaded?.rules ?? []).map((rule) => {
          const [run] = this.runs(name, rule.name);
          return { ...rule, last: run && { at: run.at, outcome: run.outcome } };
        });
        return { name, source, enabled, stopped, demo, error, rules, hasOutput: this.runs(name, '').length > 0 };
      });
      return summaries.sort((a, b) => a.name.localeCompare(b.name));
    });
  }

  runs(script: string, rule: string): Run[] {
    return this.#memory.runsOf(script, rule);
  }

  /** Where it can't be loaded, it rejects, and the script of that name runs on as it was. */
  save(name: string, source: string): Promise<void> {
    return this.#inOrder(() => {
      const before = this.#entries.get(name)?.script;
      // A new text is a new chance for a rule that was stopped, but one that was disabled stays so.
      const off = before?.off.filter(([, why]) => !why) ?? [];
      return this.#swap({ name, source, enabled: true, uses: before?.uses ?? [], off, demo: before?.demo });
    });
  }

  /** Stores them disabled, each under a free name. Gives those names. */
  add(scripts: Pick<Script, 'name' | 'source'>[]): Promise<string[]> {
    return this.#inOrder(async () => {
      const names = [];
      for (const { name: wanted, source } of scripts) {
        let name = wanted;
        const isOther = (entry?: Entry): boolean => entry !== undefined && entry.script.source !== source;
        for (let number = 2; isOther(this.#entries.get(name)); number++) name = `${wanted} ${number}`;
        if (this.#entries.has(name)) continue;
        const script = { name, source, enabled: false, uses: [], off: [] };
        await this.#store(script);
        this.#entries.set(name, { script });
        names.push(name);
      }
      return names;
    });
  }

  remove(name: string): Promise<void> {
    return this.#inOrder(async () => {
      this.#checkNotImported(this.#entry(name));
      await this.services.records.delete(SCRIPT_RECORD, name);
      await this.#forget(name);
    });
  }

  enableScript(name: string, enabled: boolean): Promise<void> {
    return this.#inOrder(async () => {
      const entry = this.#entry(name);
      if (enabled) return this.#swap({ ...entry.script, enabled, stopped: undefined });
      this.#checkNotImported(entry);
      await this.#unload(entry);
      await this.#store(Object.assign(entry.script, { enabled, stopped: undefined }));
    });
  }

  enableRule(script: string, rule: string, on: boolean): Promise<void> {
    return this.#inOrder(async () => {
      const entry = this.#entry(script);
      await this.#link.ask({ task: 'enable', script, rule, on });
      await this.#store(entry.script);
    });
  }

  async run(script: string, rule: string): Promise<void> {
    await this.#inOrder(() => this.#link.ask({ task: 'run', script: this.#entry(script).script.name, rule }));
  }

  async tryOut(name: string, source: string, from: number): Promise<Trial> {
    await this.#inOrder(() => this.#startSandbox());
    const script = { name, source, uses: this.#entries.get(name)?.script.uses ?? [], off: [] };
    return (await this.#asTrial(name, () => this.#link.ask({ task: 'try', script, from }))) as Trial;
  }

  setPlace(place: Place): Promise<void> {
    return this.#inOrder(async () => {
      await this.services.records.put({ ...PLACE_RECORD, data: place });
      this.#link.tell({ type: 'place', place });
      await this.#loadWaiting();
    });
  }

  setDaysOff(given: DaysOff): Promise<void> {
    return this.#inOrder(async () => {
      await this.services.records.put({ ...DAYS_OFF_RECORD, data: checkDaysOff(given) });
      await this.#tellDaysOff();
      this.services.changed();
    });
  }

  calendarHolidaysChanged(): void {
    this.#inBackground(() => this.#tellDaysOff());
  }

  #entry(name: string): Entry {
    const entry = this.#entries.get(name);
    if (!entry) throw invalidInput(`There is no script ${JSON.stringify(name)}.`);
    return entry;
  }

  #importersOf(name: string): Entry[] {
    return [...this.#entries.values()].filter(({ loaded }) => loaded?.imports.includes(name));
  }

  #checkNotImported({ script: { name } }: Entry): void {
    const [importer] = this.#importersOf(name);
    if (importer) throw invalidInput(`“${importer.script.name}” imports “${name}”. Change or disable that one first.`);
  }

  async #readStore(): Promise<void> {
    const { home, records } = this.services;
    const stored = new Map((await records.list<Script>(SCRIPT_RECORD)).map(({ id, data }) => [id, data]));
    for (const [name, entry] of this.#entries) {
      const isSame = JSON.stringify(stored.get(name)) === JSON.stringify(entry.script);
      if (entry.script.demo || isSame) continue;
      await this.#unload(entry);
      this.#entries.delete(name);
    }
    for (const [name, script] of stored) if (!this.#entries.has(name)) this.#entries.set(name, { script });
    await Promise.all([this.#memory.load(), this.timed.load()]);
    await this.#tellSettings();
    await this.#loadWaiting();
    this.#link.tell({ type: 'switch', on: home.permissions.automation });
  }

  async #tellSettings(): Promise<void> {
    const place = await this.services.records.get<Place>(PLACE_RECORD.kind, PLACE_RECORD.id);
    this.#link.tell({ type: 'place', place });
    this.#link.tell({ type: 'cache', entries: [...this.#memory.cache] });
    await this.#tellDaysOff();
  }

  async #tellDaysOff(): Promise<void> {
    if (!this.#link.isUp) return;
    const { records, calendarHolidays } = this.services;
    const daysOff = (await records.get<DaysOff>(DAYS_OFF_RECORD.kind, DAYS_OFF_RECORD.id)) ?? USUAL_DAYS_OFF;
    this.#link.tell({ type: 'days-off', daysOff, ofCalendars: await calendarHolidays() });
  }

  async #startSandbox(): Promise<void> {
    if (this.#link.isUp) return this.#feed.catchUp();
    await this.#link.start();
    await this.#tellSettings();
    this.#feed.tellAll();
    this.#link.tell({ type: 'switch', on: this.services.home.permissions.automation });
  }

  /** Loads the enabled scripts that aren't loaded. One may wait for a device, or for another that it imports. */
  async #loadWaiting(): Promise<void> {
    await this.#followDemo();
    const waiting = (): Entry[] =>
      [...this.#entries.values()].filter(({ script, loaded }) => script.enabled && !script.stopped && !loaded);
    for (let before = Infinity; waiting().length < before;) {
      before = waiting().length;
      for (const entry of waiting()) await this.#reload(entry);
    }
  }

  async #followDemo(): Promise<void> {
    const { home } = this.services;
    const isRunning = home.devices().some(({ demo, nodeId }) => demo && nodeId !== undefined);
    if (!isRunning) {
      for (const [name, { script }] of this.#entries) if (script.demo) await this.#forget(name);
      return this.#demoOffered.clear();
    }
    for (const script of demoScripts(home)) {
      if (!this.#demoOffered.has(script.name) && !this.#entries.has(script.name))
        this.#entries.set(script.name, { script });
      this.#demoOffered.add(script.name);
    }
  }

  async #reload(entry: Entry): Promise<void> {
    const before = entry.error;
    try {
      await this.#startSandbox();
      const loaded = (await this.#link.ask({ task: 'load', script: entry.script })) as Loaded;
      Object.assign(entry, { loaded, error: undefined });
    } catch (error) {
      entry.error = messageOf(error);
    }
    if (!entry.error || entry.error !== before) this.services.changed();
  }

  async #swap(given: Script): Promise<void> {
    const { name, source } = given;
    await this.#startSandbox();
    const loaded = (await this.#asTrial(name, () => this.#link.ask({ task: 'load', script: given }))) as Loaded;
    const { items } = this.services.home;
    const named = itemsNamedIn(source).filter((item) => items.find(item) || given.uses.includes(item));
    const rules = loaded.rules.map((rule) => rule.name);
    const off = loaded.rules.flatMap(({ name, enabled, stopped = '' }): Script['off'] =>
      enabled ? [] : [[name, stopped]],
    );
    const script = { ...given, uses: [...new Set([...loaded.uses, ...named])], off };
    const before = this.#entries.get(name);
    this.#entries.set(name, { script, loaded });
    try {
      await Promise.all(script.uses.map((item) => items.keep(item)));
      await this.#store(script);
    } catch (error) {
      // What runs must be what a reload would bring back.
      await this.#link.ask({ task: 'unload', script: name });
      if (before) this.#entries.set(name, { script: before.script });
      else this.#entries.delete(name);
      await this.#loadWaiting();
      throw error;
    }
    this.#memory.keepRuns(name, ['', ...rules]);
    for (const importer of this.#importersOf(name)) await this.#reload(importer);
    await this.#loadWaiting();
  }

  async #asTrial<T>(name: string, work: () => Promise<T>): Promise<T> {
    this.#onTrial.add(name);
    try {
      return await work();
    } finally {
      this.#onTrial.delete(name);
    }
  }

  async #unload(entry: Entry): Promise<void> {
    if (entry.loaded) await this.#link.ask({ task: 'unload', script: entry.script.name });
    entry.loaded = entry.error = undefined;
    this.services.changed();
  }

  async #forget(name: string): Promise<void> {
    await this.#unload(this.#entry(name));
    this.#entries.delete(name);
    this.#memory.keepRuns(name, []);
  }

  async #store(script: Script): Promise<void> {
    if (!script.demo) await this.services.records.put({ kind: SCRIPT_RECORD, id: script.name, data: script });
    this.services.changed();
  }

  /** Only storage can fail here, and that shows on every page by itself. */
  #inBackground(work: () => Promise<unknown>): void {
    this.#inOrder(work).catch(() => {});
  }

  #take(report: Report): void {
    const { home, changed } = this.services;
    if (report.type === 'cached') return this.#memory.setCached(report.key, report.json);
    if (report.type === 'used') return this.#inBackground(() => home.items.keep(report.item));
    if (report.type === 'run') this.#memory.addRun(report.run, !this.#entries.get(report.run.script)?.script.demo);
    else if (report.type === 'stopped') this.#stop(report.script, report.why);
    else if (report.type === 'rule') this.#ruleChanged(report);
    changed();
  }

  #ruleChanged({ script: name, rule }: Extract<Report, { type: 'rule' }>): void {
    // While a new text loads, its first reports come before the answer, and so before its entry.
    if (this.#onTrial.has(name) && rule.stopped) this.#tellStopped(rule.name, rule.stopped);
    const { script, loaded } = this.#entries.get(name) ?? {};
    const known = loaded?.rules.find((each) => each.name === rule.name);
    if (!script || !known) return;
    const isTurned = known.enabled !== rule.enabled;
    Object.assign(known, rule);
    if (!isTurned) return;
    script.off = script.off.filter(([each]) => each !== rule.name);
    if (!rule.enabled) script.off.push([rule.name, rule.stopped ?? '']);
    if (rule.stopped && !this.#onTrial.has(name)) this.#tellStopped(rule.name, rule.stopped);
    this.#inBackground(async () => this.#entries.get(name)?.script === script && this.#store(script));
  }

  #stop(name: string, why: string): void {
    this.#tellStopped(name, why);
    const entry = this.#entries.get(name);
    if (entry && !this.#onTrial.has(name)) entry.script.stopped = why;
    // In turn, since a script can be stopped while it is being saved.
    this.#inBackground(async () => {
      const stopped = this.#entries.get(name);
      if (!stopped) return;
      stopped.loaded = undefined;
      await this.#store(Object.assign(stopped.script, { stopped: why }));
    });
  }

  #tellStopped(rule: string, why: string): void {
    this.services.announce({ kind: 'stopped', rule, text: why });
  }

  #lost(culprit: string | undefined, why: string): void {
    for (const entry of this.#entries.values()) entry.loaded = undefined;
    if (culprit !== undefined && !this.#onTrial.has(culprit)) this.#stop(culprit, why);
    const now = this.services.clock.now();
    if (culprit === undefined) this.#unexplained = [...this.#unexplained.filter((at) => now - at < MINUTE), now];
    if (this.#unexplained.length <= MOST_RESTARTS) return this.#inBackground(() => this.#loadWaiting());
    this.#unexplained = [];
    for (const entry of this.#entries.values()) if (entry.script.enabled) entry.error = why;
    this.#tellStopped('Every rule', why);
    this.services.changed();
  }
}
