import type { Plan } from '../../command-classes/class';
import type { Value } from '../../command-classes/model';
import { classById } from '../../command-classes/parse';
import { sleep } from '../../runtime/clock';
import { invalidInput, ZWaveError } from '../../runtime/errors';
import { nodeLabel } from '../state';
import { viewOf } from '../view';
import type { ChangeContext, IntentHandler } from './intent';
import { checkValue, isSameValue, valueText } from './value-input';

/** A device that hasn't said how long it takes still gets this long to fade or move. */
const LEAST_SETTLE_MS = 3000;
const FIRST_PAUSE_MS = 500;
const LONGEST_PAUSE_MS = 10_000;

/** Input: `valueId`, `value`, and optionally `duration` in seconds. */
export const setValue: IntentHandler = (network, node, input) => {
  const id = String(input.valueId);
  const known = Object.hasOwn(node.values, id) ? node.values[id] : undefined;
  const endpoint = known && node.endpoints[known.endpoint];
  if (!known || !endpoint) throw invalidInput(`${nodeLabel(node)} has no value "${id}".`);
  const set = classById(known.commandClass)?.set;
  if (!known.writable || !set) throw invalidInput(`${known.label} can only be read.`);
  const { duration } = input;
  if (duration !== undefined && !(typeof duration === 'number' && duration >= 0))
    throw invalidInput('A duration is a number of seconds.');

  const target = checkValue(known, input.value);
  const place = { node, endpoint, classId: known.commandClass };
  const plan = set(known.key, target, viewOf(network, place), { duration });
  const expected = plan.expect === undefined ? target : plan.expect;
  const current = (): Value => node.values[id] ?? known;

  return {
    key: `value/${id}`,
    what: known.endpoint ? `${known.label} (endpoint ${known.endpoint})` : known.label,
    after: valueText(known, target),
    instant: true,
    mark: (write) => void (current().write = write && { ...write, target }),
    before: async () => ({
      before: known.value === null ? undefined : valueText(known, known.value),
      undo: canBeSetTo(known, known.value)
        ? { kind: 'setValue', input: { valueId: id, value: known.value } }
        : undefined,
    }),
    async send(context) {
      let confirmed = true;
      for (const message of plan.send) confirmed = (await context.write(message, endpoint.index)) && confirmed;
      if (!confirmed || expected === null || plan.alwaysReadBack) return false;
      const { key, write, updated, value, ...meta } = current();
      context.driver.interpreter.apply(place, [{ kind: 'value', key, value: expected, meta }]);
      return true;
    },
    verify: (context) => readBack(context, plan, current, expected),
  };
};

function canBeSetTo(known: Value, value: unknown): boolean {
  try {
    return value !== null && checkValue(known, value) === value;
  } catch {
    return false;
  }
}

async function readBack(
  { driver, node, options }: ChangeContext,
  plan: Plan,
  current: () => Value,
  expected: unknown,
): Promise<boolean> {
  const { clock, messenger, network } = driver;
  const readBackDelay = node.readBackDelay ?? network.info.settings.readBackDelay;
  if (readBackDelay === 0 || plan.readBack.length === 0) return false;
  const deadline = clock.now() + Math.max(plan.settleMs ?? 0, LEAST_SETTLE_MS);
  await sleep(clock, readBackDelay, options.signal);

  for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
    const last = clock.now() >= deadline;
    let answered = true;
    for (const question of plan.readBack) {
      answered =
        (await messenger.ask(node, question, { ...options, endpoint: current().endpoint })) !== undefined && answered;
    }
    if (answered && (expected === null || isSameValue(current(), expected))) return true;
    if (last) {
      if (!answered || current().value === null) return false;
      const [actual, wanted] = [current().value, expected].map((value) => valueText(current(), value));
      throw new ZWaveError('rejected', `${nodeLabel(node)} reports ${actual}, not ${wanted}.`);
    }
    await sleep(clock, Math.min(pause, deadline - clock.now()), options.signal);
  }
}
