/** Plays the stored history through a script, on a clock of its own. Nothing leaves it but questions about the past. */
import { sleep, type Clock } from '../../../core/clock';
import type { DeviceEvent } from '../../../home/model';
import type { Reading } from '../../../home/system';
import { valueText } from '../../../home/values';
import { itemsNamedIn } from '../item-names';
import type { Run, Trial } from '../model';
import type { ItemFacts, Loadable, Request } from '../protocol';
import { endOf } from '../timed-commands';
import { Engine } from './engine';
import type { ScriptInterpreter } from './interpreter';
import type { Outside } from './runner';

const MOST_RUNS = 500;
const MOST_STEPS = 100_000;
/** The live rules get their turn this often. */
const YIELD_EVERY_MS = 10;

class ReplayClock implements Clock {
  /** Latest first. */
  readonly #timers: { at: number; callback(): void }[] = [];

  constructor(private time: number) {}

  now(): number {
    return this.time;
  }

  after(ms: number, callback: () => void): () => void {
    const timer = { at: this.time + Math.max(0, ms), callback };
    this.#timers.splice(this.#timers.findLastIndex(({ at }) => at > timer.at) + 1, 0, timer);
    return () => void (timer.callback = () => {});
  }

  /** Goes to the next timer, and says whether there was one by `end`. */
  step(end: number): boolean {
    const timer = this.#timers.pop();
    if (!timer || timer.at > end) return false;
    this.time = timer.at;
    timer.callback();
    return true;
  }
}

export async function replay(
  interpreter: ScriptInterpreter,
  live: Engine,
  real: Outside,
  script: Loadable,
  from: number,
): Promise<Trial> {
  const [end, clock, world] = [real.clock.now(), new ReplayClock(from), live.world.copy()];
  const runs = new Map<string, Run>();
  const histories = new Map<string, Promise<Reading[]>>();
  const timed = new Map<string, { then: unknown; cancel(): void }>();
  const answering = new Set<Promise<unknown>>();

  function historyOf(item: string): Promise<Reading[]> {
    if (!histories.has(item)) histories.set(item, real.ask({ ask: 'history', item, rule: '' }) as Promise<Reading[]>);
    return histories.get(item) as Promise<Reading[]>;
  }

  function report({ device, id, state: was }: ItemFacts, value: unknown): void {
    engine.take({ type: 'value', change: { device, id, value, was, at: clock.now() } });
  }

  /** Every device obeys at once, so that `ensure` and `toggle` see what they would have seen. */
  function obey(item: ItemFacts, { to, rule, timed: time }: Extract<Request, { ask: 'set' }>): void {
    const running = timed.get(item.name);
    running?.cancel();
    timed.delete(item.name);
    if (time) {
      const then = time.then ?? endOf({ ...item, value: item.state }, to, running?.then);
      const cancel = clock.after(time.ms, () => {
        const [at, text] = [clock.now(), `${item.name} to ${valueText(item, then)}`];
        const run = { id: `${at} ${item.name}`, script: script.name, rule, at, trigger: 'Its time is up' };
        runs.set(run.id, { ...run, outcome: 'done', lines: [{ at, kind: 'command', text }] });
        timed.delete(item.name);
        report(item, then);
      });
      timed.set(item.name, { then, cancel });
    }
    clock.after(0, () => report(item, to));
  }

  async function answer(request: Request): Promise<unknown> {
    if (request.ask === 'history') return (await historyOf(request.item)).filter(({ at }) => at <= clock.now());
    if (request.ask === 'scenes') return real.ask(request);
    const item = request.ask === 'set' && world.item(request.item);
    if (item) obey(item, request);
    return { state: 'confirmed' };
  }

  const outside: Outside = {
    clock,
    report: (told) => void (told.type === 'run' && runs.set(told.run.id, told.run)),
    ask(request) {
      const answered = answer(request);
      answering.add(answered);
      return answered;
    },
  };
  const engine = new Engine(interpreter, world, outside, live.scripts);

  /** Sets each item that the script may look at to its first state, and its later ones on the clock. */
  async function wind(uses: string[]): Promise<() => number> {
    const triggers = engine.rules().flatMap((rule) => rule.triggers);
    const selected = triggers.flatMap((each) =>
      'item' in each && typeof each.item === 'object' ? world.members(each.item) : [],
    );
    const watched = triggers.flatMap((each) => ('item' in each && typeof each.item === 'string' ? each.item : []));
    const names = [...uses, ...selected, ...watched, ...itemsNamedIn(script.source)];
    let played = 0;
    const play = (at: number, tell: () => void): void => {
      if (at < from) return;
      clock.after(at - from, () => {
        played++;
        tell();
      });
    };
    for (const item of new Set(names.flatMap((name) => world.item(name) ?? []))) {
      const readings = await historyOf(item.name);
      const stateOf = ({ value }: Reading): unknown => (item.type === 'boolean' ? value !== 0 : value);
      const first = readings.findLast(({ at }) => at < from);
      if (readings.length > 0) item.state = first ? stateOf(first) : null;
      for (const reading of readings) play(reading.at, () => report(item, stateOf(reading)));
    }
    for (const { id, name } of world.devices.values()) {
      if (!triggers.some((each) => each.on === 'event' && [undefined, id, name].includes(each.device))) continue;
      const events = (await real.ask({ ask: 'events', device: id, rule: '' })) as DeviceEvent[];
      for (const event of events.toReversed()) play(event.at, () => engine.take({ type: 'event', event }));
    }
    return () => played;
  }

  try {
    const played = await wind(engine.load({ ...script, off: [] }).uses);
    engine.take({ type: 'switch', on: true });
    let [complete, rested] = [false, performance.now()];
    for (let steps = 0; !complete && steps < MOST_STEPS && runs.size < MOST_RUNS; steps++) {
      const answers = [...answering];
      answering.clear();
      if (answers.length > 0) await Promise.allSettled(answers);
      else complete = !clock.step(end);
      if (performance.now() - rested < YIELD_EVERY_MS) continue;
      await sleep(real.clock, 0);
      rested = performance.now();
    }
    return {
      from,
      to: complete ? end : clock.now(),
      complete,
      played: played(),
      runs: structuredClone([...runs.values()]),
    };
  } finally {
    engine.unload(script.name);
  }
}
