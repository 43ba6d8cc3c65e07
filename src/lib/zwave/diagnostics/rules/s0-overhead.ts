import { isEntryDevice, reportsOf, sendsReadings } from '../device-kinds';
import { eachNode } from '../finding';
import { count } from '../words';
import { durationInWords } from '../../../core/words';

export const s0Overhead = eachNode('s0-overhead', (node, { label }) => {
  if (node.security !== 'S0_Legacy' || isEntryDevice(node)) return undefined;
  const reports = reportsOf(node);
  return {
    severity: sendsReadings(node) ? 'warning' : 'note',
    // Without its classes it may yet be a lock.
    confidence: node.classIds ? 'high' : 'low',
    title: `${label(node.id)} uses S0 security, which triples its traffic`,
    evidence: [
      'With S0 each message takes three frames, and this device is not a lock.',
      ...(reports && node.traffic
        ? [`Its ${count(reports, 'report')} in ${durationInWords(node.traffic.seconds)} took ${3 * reports} frames.`]
        : []),
    ],
    advice: 'Remove it and add it again, with S2 if it has that and otherwise without security.',
    fix: { kind: 'open', label: 'Remove and add again', page: '/inclusion/remove' },
  };
});
