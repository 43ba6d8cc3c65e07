import { invalidInput, WaveportError } from '../../../core/errors';
import type { ItemFacts, Loadable, Loaded, News } from '../protocol';
import { callsOf } from './calls';
import { KINDS_OF_DAY } from './days-off';
import { MOST_MB_PER_SCRIPT, Realm, type ScriptInterpreter } from './interpreter';
import { idOf, newRule, stateOf, type LiveRule, type LiveScript, type Turn } from './parts';
import { Runner, type Outside } from './runner';
import { Triggers } from './triggers';
import type { World } from './world';

/** The loaded scripts. They are loaded whether automation is on or not, and their rules run only while it is. */
export class Engine {
  readonly scripts = new Map<string, LiveScript>();
  readonly runner: Runner;
  readonly #triggers: Triggers;
  readonly #calls: ReturnType<typeof callsOf>;
  #on = false;

  constructor(
    private readonly interpreter: ScriptInterpreter,
    readonly world: World,
    private readonly outside: Outside,
    /** The scripts that can be imported, where those are another engine's. */
    private readonly modules?: Map<string, LiveScript>,
  ) {
    this.runner = new Runner(world, outside, (script, why) => {
      this.#end(script, why);
      outside.report({ type: 'stopped', script: script.name, why });
    });
    this.#triggers = new Triggers(world, outside.clock, this.runner, () => this.rules());
    this.#calls = callsOf({
      world,
      outside,
      runner: this.runner,
      isOn: () => this.#on,
      rules: () => this.rules(),
      enable: (rule, on) => this.enable(rule, on),
      reported: (item, state, cause) => this.#reported(item, state, item.state, cause),
    });
  }

  rules(): LiveRule[] {
    return [...this.scripts.values()].flatMap(({ rules }) => rules);
  }

  rule(script: string, name: string): LiveRule {
    const rule = this.rules().find((each) => idOf(each) === `${script}/${name}`);
    if (!rule) throw invalidInput(`The script ${JSON.stringify(script)} has no loaded rule ${JSON.stringify(name)}.`);
    return rule;
  }

  take(news: News): void {
    const { world, runner } = this;
    const before = news.type === 'device' ? world.devices.get(news.device.id) : undefined;
    world.take(news);
    if (news.type === 'switch') return this.#switch(news.on);
    if (!this.#on) return;
    if (news.type === 'value') {
      const { device, id, value, was } = news.change;
      const item = world.itemAt(device, id);
      if (item) this.#reported(item, value, was, runner.brakes.causeOf(item.name, value, true));
    } else if (news.type === 'command') {
      const item = world.itemAt(news.device, news.id);
      const isOurs = item && news.by.actor === 'rule';
      if (item) this.#triggers.commanded(item, news, isOurs ? runner.brakes.causeOf(item.name, news.to, false) : []);
    } else if (news.type === 'event') {
      const device = world.devices.get(news.event.device);
      if (device) this.#triggers.happened(device, news.event);
    } else if (news.type === 'device') {
      if (before && before.online !== news.device.online) this.#triggers.presenceChanged(news.device);
    } else if (news.type === 'place') {
      this.#triggers.armAgain(({ on }) => on === 'sun');
    } else if (news.type === 'days-off') {
      this.#triggers.armAgain(
        (trigger) => trigger.on === 'every' && KINDS_OF_DAY.has(String(trigger.period).toLowerCase()),
      );
    }
  }

  /** Puts a script in place of the one of its name, all at once. One that can't be loaded throws, and changes nothing. */
  load(given: Loadable): Loaded {
    const script = this.#newScript(given);
    const { outside: rule, realm } = script;
    const turn: Turn = { rule, run: this.runner.newRun(rule, 'Loaded'), chain: [], effects: [] };
    const cache = new Map(this.world.cache);
    this.runner.within(turn, () => {
      realm.load(given.source);
      realm.enter('hook', 'load');
    });
    const tooLarge = !turn.run.why && realm.isTooLarge() && `It holds more than ${MOST_MB_PER_SCRIPT} MB of memory.`;
    const fault = turn.flood ?? turn.run.why ?? tooLarge;
    if (fault) {
      this.world.cache = cache;
      this.#end(script, fault);
      throw invalidInput(fault);
    }

    this.unload(script.name);
    const off = new Map(given.off);
    for (const each of script.rules)
      Object.assign(each, { enabled: !off.has(each.name), stopped: off.get(each.name) || undefined });
    script.state = 'running';
    this.scripts.set(script.name, script);
    this.#triggers.rulesChanged();
    if (turn.run.lines.length > 0) this.runner.tell(Object.assign(turn.run, { outcome: 'done' }));
    for (const effect of turn.effects) effect();
    if (this.#on) this.#start(script.rules);
    return { rules: script.rules.map(stateOf), uses: [...script.uses], imports: [...script.imports] };
  }

  unload(name: string): void {
    const script = this.scripts.get(name);
    if (!script) return;
    const run = this.runner.newRun(script.outside, 'Unloaded');
    this.runner.take(script.outside, run, [], () => script.realm.enter('hook', 'unload'), true);
    if (run.lines.length > 0 && !run.why) this.runner.tell(Object.assign(run, { outcome: 'done' }));
    this.#end(script, 'Its script was changed or disabled.');
  }

  enable(rule: LiveRule, on: boolean): void {
    if (rule.enabled === on) return;
    Object.assign(rule, { enabled: on, stopped: undefined });
    if (!on) this.runner.halt(rule, 'The rule was disabled.');
    else if (this.#on) this.#triggers.arm(rule);
    this.runner.tellOf(rule);
  }

  runNow(rule: LiveRule): void {
    if (!this.#on) throw new WaveportError('automation-off', 'Turn automation on to run a rule.');
    this.runner.start(rule, {}, 'Run by hand');
  }

  #reported(item: ItemFacts, state: unknown, was: unknown, cause: LiveRule[]): void {
    item.state = state;
    if (this.#on) this.#triggers.reported(item, state, was, cause);
  }

  #switch(on: boolean): void {
    if (this.#on === on) return;
    this.#on = on;
    if (on) return this.#start(this.rules());
    for (const { rules, outside } of this.scripts.values()) {
      for (const rule of [...rules, outside]) {
        this.runner.halt(rule, 'Automation was turned off.');
        this.runner.tellOf(rule);
      }
    }
  }

  #start(rules: LiveRule[]): void {
    for (const rule of rules) this.#triggers.arm(rule);
    for (const rule of rules) this.#triggers.started(rule);
  }

  #newScript({ name, source, uses }: Loadable): LiveScript {
    const empty = { rules: [], uses: new Set(), imports: new Set(), waits: new Map() };
    const script = { ...empty, name, source, excused: new Set(uses), state: 'loading' } as unknown as LiveScript;
    script.outside = newRule(script, { name: '', tags: [], triggers: [] }, -1);
    script.realm = new Realm(this.interpreter, name, {
      call: this.#calls,
      module: (wanted) => {
        const module = (this.modules ?? this.scripts).get(wanted);
        if (!module) throw new Error(`There is no enabled script "${wanted}" to import.`);
        if (module.rules.length > 0) throw new Error(`"${wanted}" has rules, which importing it would run twice.`);
        script.imports.add(wanted);
        return module.source;
      },
    });
    return script;
  }

  #end(script: LiveScript, why: string): void {
    if (script.state === 'ended') return;
    script.state = 'ended';
    for (const rule of [...script.rules, script.outside]) {
      rule.enabled = false;
      this.runner.halt(rule, why);
    }
    if (this.scripts.get(script.name) === script) this.scripts.delete(script.name);
    this.#triggers.rulesChanged();
    script.realm.end();
  }
}
