import { isEntryDevice } from '../device-kinds';
import { eachNode } from '../finding';

export const insecureLock = eachNode('insecure-lock', (node, { label }) => {
  if (node.security !== 'none' || node.keyProblem || !isEntryDevice(node)) return undefined;
  return {
    severity: 'critical',
    confidence: 'high',
    title: `${label(node.id)} works without encryption`,
    evidence: [
      'It guards an entrance, and answers commands that are sent in the clear. Anyone in radio range can send those.',
    ],
    advice:
      'Remove it and add it again with security, close to the stick. A model that has no security can only be replaced.',
    fix: { kind: 'open', label: 'Remove and add again', page: '/inclusion/remove' },
  };
});
