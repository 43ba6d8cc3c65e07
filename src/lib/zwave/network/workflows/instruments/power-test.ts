import { MOST_REDUCTION, powerlevel, TestStatus } from '../../../command-classes/powerlevel';
import { SECOND, sleep } from '../../../../core/clock';
import { FIRST_LONG_RANGE_ID } from '../../../codec/node-ids';
import * as fn from '../../../serial-api/functions';
import type { Radio } from '../../radio/radio';
import { supports } from '../../state/endpoints';
import { Priority } from '../../radio/scheduler';
import { rootOf, type NodeState } from '../../state';
import { FRAMES_A_ROUND } from './rating';

const { Get, Set, TestNodeGet, TestNodeSet } = powerlevel.commands;

const POLL_MS = SECOND / 2;
const MOST_POLLS = 20;

/** Sends ten test frames at lowered power, straight to the other node, and counts those acknowledged. */
export type Tester = (reduction: number) => Promise<number | undefined>;

/** Undefined where `from` can't send test frames, or `to` can't be relied on to hear them. */
export function testerOf(radio: Radio, from: NodeState, to: NodeState, signal: AbortSignal): Tester | undefined {
  const { clock, messenger, network, stick } = radio;
  if (!to.protocol?.listening || Math.max(from.id, to.id) >= FIRST_LONG_RANGE_ID) return undefined;
  if (from.id === network.ownNodeId) {
    if (!stick.supports(fn.sendTestFrame)) return undefined;
    return async (reduction) => {
      let acknowledged = 0;
      for (let frame = 0; frame < FRAMES_A_ROUND; frame++) {
        const { txStatus } = await radio.inTurn(to, { priority: Priority.User, signal }, () =>
          stick.call(fn.sendTestFrame, { nodeId: to.id, powerlevel: reduction }),
        );
        if (txStatus === fn.TxStatus.ok) acknowledged++;
      }
      return acknowledged;
    };
  }
  if (!supports(rootOf(from), powerlevel.id) || !radio.presence.isListening(from)) return undefined;
  return async (reduction) => {
    await messenger.send(from, TestNodeSet({ testNodeId: to.id, reduction, frames: FRAMES_A_ROUND }), { signal });
    for (let poll = 0; poll < MOST_POLLS; poll++) {
      await sleep(clock, POLL_MS, signal);
      const report = await messenger.ask(from, TestNodeGet(), { signal });
      if (report?.testNodeId === to.id && report.status !== TestStatus.InProgress)
        return Math.min(report.acknowledged, FRAMES_A_ROUND);
    }
    return undefined;
  };
}

/** The most that the power can be lowered without a loss; 0 also where frames are lost at full power. */
export async function powerMargin(test: Tester): Promise<number | undefined> {
  let [good, bad] = [0, MOST_REDUCTION + 1];
  while (bad - good > 1) {
    // Most links are good, and one test at the lowest power settles those.
    const reduction = bad > MOST_REDUCTION ? MOST_REDUCTION : (good + bad) >> 1;
    const acknowledged = await test(reduction);
    if (acknowledged === undefined) return undefined;
    if (acknowledged === FRAMES_A_ROUND) good = reduction;
    else bad = reduction;
  }
  return good;
}

/** A node goes back to normal power by itself after test frames. This checks that it has, and takes no signal, so a cancel can't skip it. */
export async function restorePower({ messenger, network }: Radio, node: NodeState): Promise<void> {
  const report = await messenger.ask(node, Get());
  if (report?.reduction === 0) return;
  const note = {
    nodeId: node.id,
    what: 'Transmit power after a health test',
    before: report && `${report.reduction} dB below normal`,
    after: 'normal',
  };
  await network.journal.record(note, async () => {
    await messenger.send(node, Set({ reduction: 0, seconds: 1 }));
    return (await messenger.ask(node, Get()))?.reduction === 0;
  });
}
