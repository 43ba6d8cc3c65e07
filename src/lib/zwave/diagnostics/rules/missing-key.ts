import type { Rule } from '../finding';
import { count, listOf } from '../words';

/** One finding for all the devices that want the same key. */
export const missingKey: Rule = ({ nodes, label }) => {
  const groups = new Map<string, { wrong: boolean; keys: string; nodeIds: number[] }>();
  for (const { id, keyProblem } of nodes) {
    if (!keyProblem) continue;
    const keys = keyProblem.classes
      .map((name) => name.replace('_', ' ').replace('AccessControl', 'Access Control'))
      .join(' or ');
    const group = groups.get(keyProblem.kind + keys) ?? { wrong: keyProblem.kind === 'wrong', keys, nodeIds: [] };
    groups.set(keyProblem.kind + keys, group);
    group.nodeIds.push(id);
  }
  return [...groups.values()].map(({ wrong, keys, nodeIds }) => ({
    kind: 'missing-key',
    severity: 'warning',
    confidence: 'high',
    nodeIds,
    title: `The key for ${count(nodeIds.length, 'secure device')} is ${wrong ? 'wrong' : 'missing'}`,
    evidence: [`${listOf(nodeIds.map(label))} can't be read without the right key for ${keys}.`],
    advice: "Enter the keys from the hub's settings, or import its settings file. Do not make new ones.",
    fix: { kind: 'open', label: 'Enter keys', page: '/keys' },
  }));
};
