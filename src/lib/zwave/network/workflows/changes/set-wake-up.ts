import { ClassId } from '../../../command-classes/framework/ids';
import type { WakeUpState } from '../../../command-classes/framework/model';
import { wakeUp } from '../../../command-classes/wake-up';
import { invalidInput, WaveportError } from '../../../../core/errors';
import { BROADCAST_ID } from '../../../codec/node-ids';
import { supports } from '../../state/endpoints';
import { nodeLabel, rootOf } from '../../state';
import type { IntentHandler } from './intent';
import { lookTwice } from './look-twice';

const { IntervalGet, IntervalSet } = wakeUp.commands;

const LONGEST_INTERVAL = 0xffffff;

/** The interval that the device accepts which is closest to the one wanted. */
export function nearestInterval({ min = 0, max = LONGEST_INTERVAL, step }: WakeUpState = {}, wanted: number): number {
  const within = Math.min(Math.max(wanted, min), max);
  if (!step) return within;
  return min + Math.min(Math.round((within - min) / step), Math.floor((max - min) / step)) * step;
}

const describe = (interval: unknown, target: unknown): string => `every ${interval} s, to node ${target}`;

export const setWakeUp: IntentHandler<'setWakeUp'> = (network, node, { interval, target, unchecked }) => {
  if (!supports(rootOf(node), ClassId.WakeUp)) throw invalidInput(`${nodeLabel(node)} has no wake-up interval.`);
  const { min = 0, max = LONGEST_INTERVAL, step } = node.wakeUp ?? {};
  // 0 turns periodic wake-ups off, whatever the limits are.
  if (
    typeof interval !== 'number' ||
    !Number.isInteger(interval) ||
    (interval !== 0 && !unchecked && nearestInterval(node.wakeUp, interval) !== interval)
  ) {
    throw invalidInput(`The wake-up interval is ${min} to ${max} seconds${step ? `, in steps of ${step}` : ''}.`);
  }
  const isKnownTarget =
    typeof target === 'number' &&
    target <= BROADCAST_ID &&
    (network.nodes.has(target) || [0, BROADCAST_ID, node.wakeUp?.target].includes(target));
  if (target !== undefined && !unchecked && !isKnownTarget)
    throw invalidInput(`Node ${target} can't be a wake-up target: it is not a classic node of this network.`);

  let chosen = target as number | undefined;
  return {
    key: 'wake-up',
    what: 'Wake-up interval',
    after: target === undefined ? `every ${interval} s` : describe(interval, target),
    async before({ radio, options }) {
      const old = await radio.messenger.ask(node, IntervalGet(), options);
      if (!old) return {};
      const undo = { ...old, unchecked: true };
      return { before: describe(old.interval, old.target), undo };
    },
    reported: () => node.wakeUp && describe(node.wakeUp.interval, node.wakeUp.target),
    send({ write }) {
      chosen ??= node.wakeUp?.target || network.ownNodeId;
      return write(IntervalSet({ interval, target: chosen })).then(() => false);
    },
    verify: (context) =>
      lookTwice(context, async () => {
        const now = await context.radio.messenger.ask(node, IntervalGet(), context.options);
        if (!now) return false;
        if (now.interval === interval && now.target === (chosen ?? now.target)) return true;
        throw new WaveportError(
          'rejected',
          `${nodeLabel(node)} reports that it wakes ${describe(now.interval, now.target)}.`,
        );
      }),
  };
};
