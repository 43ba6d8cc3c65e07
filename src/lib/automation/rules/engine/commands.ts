/** The calls by which a script acts on the home, or reads its history. Each is answered later, by its ticket. */
import { messageOf } from '../../../core/errors';
import { oneOf } from '../../../core/input';
import { formatDuration } from '../../../core/words';
import { checkTarget, valueText } from '../../../home/values';
import { SOUNDS, type RunLine } from '../model';
import type { ItemFacts, Request } from '../protocol';
import { titleOf, type Turn } from './parts';
import type { Outside, Runner } from './runner';
import type { World } from './world';

const LONGEST_ANNOUNCEMENT = 500;
const LONGEST_PAYLOAD = 65_536;
const MOST_EFFECTS = 2000;
const VERBS = { notify: 'Notify', say: 'Say', sound: 'Play' };

type Call = (turn: Turn, ticket: number, ...input: never[]) => void;
type Unsigned<R> = R extends unknown ? Omit<R, 'rule'> : never;

export function commandCalls(world: World, outside: Outside, runner: Runner): Record<string, Call> {
  /** With `text` it is a command, which counts towards a flood and stands in the run's record. */
  function ask(turn: Turn, ticket: number, request: Unsigned<Request>, text?: string): void {
    const { rule, run, chain, effects } = turn;
    const flood = text === undefined || turn.flood ? undefined : runner.brakes.count(rule);
    if (flood?.rule === rule) turn.flood = flood.why;
    else if (flood) effects.push(() => runner.stop(flood.rule, flood.why));
    if (turn.flood || effects.length > MOST_EFFECTS) throw new Error(turn.flood ?? 'It asks for too much at once.');
    const line = text === undefined ? undefined : runner.write(run, 'command', text);

    function answered(outcome: Pick<RunLine, 'outcome' | 'error'>, value?: unknown): void {
      if (line) Object.assign(line, outcome);
      // A run that has been stopped meanwhile does not go on.
      if (run.outcome === 'stopped' || rule.script.state === 'ended') return runner.tell(run);
      runner.take(rule, run, chain, () => rule.script.realm.enter('resume', ticket, value, outcome.error));
    }

    effects.push(() => {
      if (request.ask === 'set') runner.brakes.noteCause(request.item, request.to, chain);
      outside.ask({ ...request, rule: titleOf(rule) }).then(
        (value) => answered({ outcome: (value as { state?: string } | undefined)?.state ?? 'done' }, value),
        (error: unknown) => answered({ outcome: 'failed', error: messageOf(error) }),
      );
    });
  }

  function itemCalled(name: string): ItemFacts {
    const item = world.item(name);
    if (!item) throw new Error(`The item ${name} is not here now.`);
    return item;
  }

  function checkEnabled(device: string): void {
    if (world.isDisabled(device)) throw new Error(`A rule has disabled ${world.devices.get(device)?.name}.`);
  }

  return {
    set(turn, ticket, name: string, given: unknown, time: { ms: number; then?: unknown } | null) {
      const item = itemCalled(name);
      if (!item.writable) throw new Error(`${name} can only be read.`);
      checkEnabled(item.device);
      const check = (value: unknown): unknown => checkTarget({ ...item, label: name }, value);
      const to = check(given);
      const timed = time
        ? { ms: Number(time.ms) || 0, then: time.then === undefined ? undefined : check(time.then) }
        : undefined;
      const length = timed && (timed.ms < 1000 ? `${timed.ms} ms` : formatDuration(timed.ms / 1000));
      const text = `${name} to ${item.secret ? 'a secret' : valueText(item, to)}${length ? ` for ${length}` : ''}`;
      ask(turn, ticket, { ask: 'set', item: item.name, to, timed }, text);
    },
    invoke(turn, ticket, key: string, wanted: string, input: object) {
      const device = world.device(key);
      if (!device) throw new Error(`The device ${key} is not here now.`);
      checkEnabled(device.id);
      const action = device.actions.find(({ id, label }) => id === wanted || label === wanted);
      if (!action)
        throw new Error(`${device.name} can do: ${device.actions.map(({ label }) => label).join(', ') || 'nothing'}.`);
      ask(
        turn,
        ticket,
        { ask: 'invoke', device: device.id, action: action.id, input },
        `${device.name}: ${action.label}`,
      );
    },
    history: (turn, ticket, name: string) => ask(turn, ticket, { ask: 'history', item: itemCalled(name).name }),
    scene: (turn, ticket, name: string) => ask(turn, ticket, { ask: 'scene', name: String(name) }, `Recall ${name}`),
    scenes: (turn, ticket) => ask(turn, ticket, { ask: 'scenes' }),
    publish(turn, ticket, topic: string, payload: string, retain: boolean) {
      if (typeof topic !== 'string' || typeof payload !== 'string' || payload.length > LONGEST_PAYLOAD)
        throw new Error(`mqtt.publish() takes a topic, and a payload of at most ${LONGEST_PAYLOAD} characters.`);
      ask(turn, ticket, { ask: 'publish', topic, payload, retain: retain === true }, `Publish to ${topic}`);
    },
    announce(turn, ticket, given: string, words: string) {
      const kind = oneOf(given, 'An announcement', ['notify', 'say', 'sound']);
      const text = kind === 'sound' ? oneOf(words, 'A sound', SOUNDS) : String(words).slice(0, LONGEST_ANNOUNCEMENT);
      ask(turn, ticket, { ask: 'announce', kind, text }, `${VERBS[kind]}: ${text}`);
    },
  };
}
