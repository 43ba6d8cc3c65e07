import { commandName, parseCommand } from '../../command-classes/parse';
import { className } from '../../command-classes/framework/class-names';
import { reportsOf } from '../device-kinds';
import { eachNode, type Rule } from '../finding';
import type { NodeObservations } from '../observations';
import { count, percent } from '../words';
import { durationInWords } from '../../../core/words';

/** Reports a minute. A whole network stays responsive up to about one frame a second. */
const RATE = { warning: 10, critical: 60 };
/** A device that tells all its readings at once is not chatty for that. */
const LEAST_OCCASIONS = 3;
const LEAST_REPORTS = 10;
/** A dimmer that is being turned reports several times within a few seconds. */
const LEAST_SECONDS = 10;
/** A parameter with a longer interval than this can't be the cause. */
const SHORT_INTERVAL_SECONDS = 60;

const rateOf = (node: NodeObservations): number => (60 * reportsOf(node)) / Math.max(1, node.traffic?.seconds ?? 0);

function reportName({ classId, commandId }: { classId: number; commandId: number }): string {
  const { command } = parseCommand(Uint8Array.of(classId, commandId));
  return command ? commandName(command) : className(classId);
}

export const chattyNode: Rule = (scene) => {
  const totalRate = scene.nodes.reduce((sum, node) => sum + rateOf(node), 0);
  return eachNode('chatty-node', (node) => {
    const { id, traffic, intervalParameters = [] } = node;
    const reports = reportsOf(node);
    const rate = rateOf(node);
    const [top] = traffic?.unsolicited.toSorted((a, b) => b.count - a.count) ?? [];
    const steady = traffic?.occasions === undefined ? reports >= LEAST_REPORTS : traffic.occasions >= LEAST_OCCASIONS;
    if (!traffic || !top || !steady || traffic.seconds < LEAST_SECONDS || rate < RATE.warning) return undefined;

    const [cause] = intervalParameters
      .filter(({ seconds }) => seconds > 0 && seconds <= SHORT_INTERVAL_SECONDS)
      .sort((a, b) => a.seconds - b.seconds);
    return {
      severity: rate >= RATE.critical ? 'critical' : 'warning',
      confidence: reports >= LEAST_REPORTS || cause ? 'high' : 'medium',
      title: `${scene.label(id)} sends ${Math.round(rate)} reports a minute`,
      evidence: [
        `It sent ${count(reports, 'report')} unasked in ${durationInWords(traffic.seconds)}, ${percent(rate, totalRate)} of all such traffic.`,
        `${percent(top.count, reports)} of them are ${reportName(top)}.`,
        ...(cause ? [`Its parameter ${cause.number}, "${cause.label}", is ${cause.value} ${cause.unit}.`] : []),
      ],
      advice: cause
        ? 'Every other device waits while it talks. Let it report less often.'
        : 'Every other device waits while it talks. Raise its reporting thresholds or intervals.',
      fix: cause
        ? {
            kind: 'set-parameter',
            label: `Set it to ${cause.calmValue} ${cause.unit}`,
            nodeId: id,
            parameter: cause.number,
            mask: cause.mask,
            value: cause.calmValue,
          }
        : { kind: 'open', label: 'Open its parameters', page: `/devices/${id}/parameters` },
    };
  })(scene);
};
