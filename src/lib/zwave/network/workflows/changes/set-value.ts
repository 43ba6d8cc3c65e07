import type { Plan } from '../../../command-classes/framework/class';
import { encodeMessage } from '../../../command-classes/framework/command';
import { valueId, type Value } from '../../../command-classes/framework/model';
import { classById } from '../../../command-classes/loaded';
import { sleep } from '../../../../core/clock';
import { invalidInput, WaveportError } from '../../../../core/errors';
import { valueText } from '../../../../home/values';
import { nodeLabel } from '../../state';
import { keptAs } from '../../state/endpoints';
import { viewOf } from '../../state/view';
import type { ChangeContext, IntentHandler } from './intent';
import { checkValue, inPresentUnit, isSameValue } from './value-input';

/** A device that hasn't said how long it takes still gets this long to fade or move. */
const LEAST_SETTLE_MS = 3000;
const FIRST_PAUSE_MS = 500;
const LONGEST_PAUSE_MS = 10_000;

export const setValue: IntentHandler<'setValue'> = (network, node, input) => {
  const id = keptAs(node, String(input.valueId), network.quirksOf(node));
  const known = Object.hasOwn(node.values, id) ? node.values[id] : undefined;
  const endpoint = known && node.endpoints[known.endpoint];
  if (!known || !endpoint) throw invalidInput(`${nodeLabel(node)} has no value "${id}".`);
  const set = classById(known.commandClass)?.set;
  if (!known.writable || !set) throw invalidInput(`${known.label} can only be read.`);
  const { duration } = input;
  if (duration !== undefined && !(typeof duration === 'number' && duration >= 0))
    throw invalidInput('A duration is a number of seconds.');

  const target = checkValue(known, inPresentUnit(known, input.value, input.unit));
  const place = { node, endpoint, classId: known.commandClass };
  const makePlan = (): Plan => set(known.key, target, viewOf(network, place), { duration });
  let plan = makePlan();
  // What doesn't fit its command is refused here, and not once it is queued or journaled.
  plan.send.forEach(encodeMessage);
  const expected = plan.expect === undefined ? target : plan.expect;
  const current = (): Value => node.values[id] ?? known;

  let othersRead = !plan.carriesOthers;
  async function readOthers(context: ChangeContext): Promise<void> {
    if (othersRead) return;
    if (!(await askAll(context, plan, place.endpoint.index))) {
      const consequence = 'One command carries them all, so nothing was written.';
      throw new WaveportError('no-answer', `${nodeLabel(node)} does not report its other settings. ${consequence}`);
    }
    [plan, othersRead] = [makePlan(), true];
  }

  /** The value that stands for the state before the write. */
  function former(): Value | undefined {
    const { restoredBy = current().key } = plan;
    return restoredBy === null ? undefined : node.values[valueId(place.endpoint.index, place.classId, restoredBy)];
  }
  function reported(): string | undefined {
    const value = former();
    if (!value || value.value === null) return undefined;
    return `${value.id === id ? '' : `${value.label} `}${textOf(plan, value, value.value)}`;
  }

  /** A device that rounds has taken the value where it has moved to the step beside it. */
  const isRounded = ({ value }: Value): boolean =>
    value !== known.value && typeof value === 'number' && Math.abs(value - Number(expected)) < (plan.rounding ?? 0);
  const hasArrived = (): boolean =>
    expected === null
      ? (plan.accepts?.(current().value) ?? true)
      : isSameValue(current(), expected) || isRounded(current());

  return {
    key: `value/${id}`,
    shares: plan.carriesOthers ? `class/${endpoint.index}/${known.commandClass}` : undefined,
    what: known.endpoint ? `${known.label} (endpoint ${known.endpoint})` : known.label,
    after: textOf(plan, known, known.type === 'data' ? expected : target),
    mark: (write) => void (current().write = write && { ...write, target }),
    reported,
    async before(context) {
      await readOthers(context);
      const old = former();
      if (!old || !canBeSetTo(old, old.value)) return { before: reported() };
      return {
        before: reported(),
        undo: { valueId: old.id, value: old.value, unit: old.unit },
      };
    },
    async send(context) {
      await readOthers(context);
      let confirmed = true;
      for (const message of plan.send) confirmed = (await context.write(message, endpoint.index)) && confirmed;
      if (!confirmed || expected === null || plan.alwaysReadBack) return false;
      const { key, write, updated, value, ...meta } = current();
      context.radio.interpreter.apply(place, [{ kind: 'value', key, value: expected, meta }]);
      if (plan.movesForMs) context.radio.interpreter.rereads.follow(place, plan.movesForMs);
      return true;
    },
    verify: (context) => readBack(context, plan, current, expected ?? target, hasArrived),
  };
};

function textOf({ describe }: Plan, meta: Value, value: unknown): string {
  return describe?.(value as never) ?? valueText(meta, value);
}

/** False where any of the plan's questions goes unanswered. */
async function askAll({ radio, node, options }: ChangeContext, plan: Plan, endpoint: number): Promise<boolean> {
  let answered = true;
  for (const question of plan.readBack) {
    if ((await radio.messenger.ask(node, question, { ...options, endpoint })) === undefined) answered = false;
  }
  return answered;
}

function canBeSetTo(known: Value, value: unknown): boolean {
  try {
    return value !== null && checkValue(known, value) === value;
  } catch {
    return false;
  }
}

async function readBack(
  context: ChangeContext,
  plan: Plan,
  current: () => Value,
  expected: unknown,
  hasArrived: () => boolean,
): Promise<boolean> {
  const { radio, node, options } = context;
  const { clock, network } = radio;
  const readBackDelay = node.readBackDelay ?? network.info.settings.readBackDelay;
  if (readBackDelay === 0 || plan.readBack.length === 0) return false;
  const deadline = clock.now() + Math.max(plan.settleMs ?? 0, LEAST_SETTLE_MS);
  await sleep(clock, readBackDelay, options.signal);

  for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
    const last = clock.now() >= deadline;
    const answered = await askAll(context, plan, current().endpoint);
    if (answered && hasArrived()) return true;
    if (last) {
      if (!answered || current().value === null) return false;
      const [actual, wanted] = [current().value, expected].map((value) => textOf(plan, current(), value));
      throw new WaveportError('rejected', `${nodeLabel(node)} reports ${actual}, not ${wanted}.`);
    }
    await sleep(clock, Math.min(pause, deadline - clock.now()), options.signal);
  }
}
