import { eachNode } from '../finding';

export const missingLifeline = eachNode('missing-lifeline', ({ id, missingLifelines = [] }, { label }) => {
  if (!missingLifelines.length) return undefined;
  return {
    severity: 'warning',
    confidence: 'high',
    title: `${label(id)} does not report to the controller`,
    evidence: missingLifelines.map(
      ({ endpoint, group, label }) =>
        `The stick is not in group ${group} ("${label}")${endpoint ? ` of endpoint ${endpoint}` : ''}.`,
    ),
    advice: 'Changes made at the device go unnoticed. Add the stick to its lifeline.',
    fix: { kind: 'repair-lifelines', label: 'Set the lifeline', nodeId: id },
  };
});
