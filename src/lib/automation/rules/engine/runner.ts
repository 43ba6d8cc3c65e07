import type { Clock } from '../../../core/clock';
import type { Occasion } from '../declarations';
import { duration } from '../durations';
import type { Run, RunLine } from '../model';
import type { Report, Request } from '../protocol';
import { Brakes } from './brakes';
import { MOST_MB_PER_SCRIPT, ScriptError } from './interpreter';
import { stateOf, titleOf, type LiveRule, type LiveScript, type Turn } from './parts';
import { isBetween } from './periods';
import type { World } from './world';

const MOST_LINES = 50;
const LONGEST_LINE = 500;
const MOST_OVERRUNS = 3;

/** The engine's way to the home: the driver's worker, or a replay that sends nothing. */
export interface Outside {
  clock: Clock;
  report(report: Report): void;
  ask(request: Request): Promise<unknown>;
}

/** Runs rules: their guards, their turns, the record of each run, and stopping those that misbehave. */
export class Runner {
  readonly brakes: Brakes;
  /** The turn that is under way. */
  turn: Turn | undefined;
  #runs = 0;

  constructor(
    private readonly world: World,
    private readonly outside: Outside,
    private readonly stopScript: (script: LiveScript, why: string) => void,
  ) {
    this.brakes = new Brakes(outside.clock);
  }

  newRun({ script, name }: LiveRule, trigger: string): Run {
    const at = this.outside.clock.now();
    return { id: `${at}-${++this.#runs}`, script: script.name, rule: name, at, trigger, outcome: 'running', lines: [] };
  }

  /** A rule that is run by hand, which has no `occasion.trigger`, passes over its guards. */
  start(rule: LiveRule, occasion: Occasion, trigger: string, cause: LiveRule[] = []): void {
    const loop = this.brakes.loopIn(cause, rule);
    if (loop) return loop.rules.forEach((each) => this.stop(each, loop.why));
    const run = this.newRun(rule, trigger);
    this.take(rule, run, [...cause, rule], () => {
      const { realm } = rule.script;
      const heldBack = occasion.trigger === undefined ? undefined : this.#heldBack(rule, occasion);
      if (heldBack) Object.assign(run, { outcome: 'skipped', why: heldBack.why });
      else rule.lastRun = run.at;
      if (!heldBack || heldBack.byGuard) realm.enter('run', rule.index, occasion, heldBack ? 'otherwise' : 'run');
    });
  }

  /** Gives a rule a turn. A `quiet` one leaves a record only where it fails. */
  take(rule: LiveRule, run: Run, chain: LiveRule[], work: () => void, quiet = false): void {
    const { script } = rule;
    if (script.state === 'ended') return;
    const restless = quiet ? undefined : this.brakes.restless(rule);
    if (restless) return this.stop(rule, restless);
    const turn: Turn = { rule, run, chain, effects: [] };
    this.within(turn, work);

    if (run.outcome === 'running' && !quiet) rule.open.add(run);
    else rule.open.delete(run);
    if (turn.flood) {
      Object.assign(run, { outcome: 'stopped', why: turn.flood, lines: [], dropped: undefined });
      this.stop(rule, turn.flood, run);
    } else if (!turn.bound) {
      for (const effect of turn.effects) effect();
    }
    if (!quiet || run.outcome === 'failed') this.tell(run);

    if (turn.bound || !quiet) rule.overruns = turn.bound ? rule.overruns + 1 : 0;
    if (rule.overruns >= MOST_OVERRUNS)
      this.stop(rule, `“${titleOf(rule)}” met its bound on ${turn.bound} ${MOST_OVERRUNS} times in a row.`);
    if (script.state === 'running' && script.realm.isTooLarge())
      this.stopScript(script, `It holds more than ${MOST_MB_PER_SCRIPT} MB of memory.`);
  }

  /** Notes a script's fault in the turn's run. */
  within(turn: Turn, work: () => void): void {
    this.turn = turn;
    try {
      work();
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      this.fail(turn, error);
    } finally {
      this.turn = undefined;
    }
  }

  fail(turn: Turn, error: ScriptError): void {
    if (!turn.bound) Object.assign(turn.run, { outcome: 'failed', why: error.message });
    turn.bound ??= error.bound;
    // A run that was cut off sends nothing, since half of it may be worse than none.
    if (turn.bound) turn.run.lines = turn.run.lines.filter(({ kind, outcome }) => kind !== 'command' || outcome);
  }

  write(run: Run, kind: RunLine['kind'], text: string): RunLine {
    // A mere slice would keep the whole text in memory.
    const kept = text.length > LONGEST_LINE ? structuredClone(text.slice(0, LONGEST_LINE)) : text;
    const line = { at: this.outside.clock.now(), kind, text: kept };
    if (run.lines.push(line) > MOST_LINES) {
      run.lines.shift();
      run.dropped = (run.dropped ?? 0) + 1;
    }
    return line;
  }

  tell(run: Run): void {
    this.outside.report({ type: 'run', run });
  }

  tellOf(rule: LiveRule): void {
    if (rule.name && rule.script.state === 'running')
      this.outside.report({ type: 'rule', script: rule.script.name, rule: stateOf(rule) });
  }

  /** Ends all that it waits for. */
  halt(rule: LiveRule, why: string): void {
    for (const { cancel } of rule.alarms.values()) cancel();
    rule.alarms.clear();
    for (const [ticket, wait] of rule.script.waits) {
      if (wait.rule !== rule) continue;
      wait.cancel();
      rule.script.waits.delete(ticket);
    }
    for (const run of rule.open) this.tell(Object.assign(run, { outcome: 'stopped', why }));
    rule.open.clear();
  }

  stop(rule: LiveRule, why: string, run?: Run): void {
    if (!rule.name) return this.stopScript(rule.script, why);
    Object.assign(rule, { enabled: false, stopped: why, overruns: 0 });
    if (!run && rule.open.size === 0) this.tell({ ...this.newRun(rule, 'Stopped'), outcome: 'stopped', why });
    this.halt(rule, why);
    this.tellOf(rule);
  }

  #heldBack(rule: LiveRule, occasion: Occasion): { why: string; byGuard: boolean } | undefined {
    const { between, onlyEvery, lastRun, script } = rule;
    const now = this.outside.clock.now();
    if (between && !isBetween(...between, now, this.world.place))
      return { why: `It is not between ${between[0]} and ${between[1]}.`, byGuard: true };
    const guard = script.realm.enter('heldBackBy', rule.index, occasion);
    if (guard) return { why: `Its “${guard}” held it back.`, byGuard: true };
    if (onlyEvery && now - lastRun < duration(onlyEvery))
      return { why: `It runs only every ${onlyEvery}.`, byGuard: false };
    return undefined;
  }
}
