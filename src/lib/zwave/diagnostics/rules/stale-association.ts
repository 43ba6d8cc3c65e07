import { eachNode } from '../finding';

export const staleAssociation = eachNode('stale-association', ({ id, staleAssociations = [] }, { label }) => {
  if (!staleAssociations.length) return undefined;
  return {
    severity: 'warning',
    confidence: 'high',
    title: `${label(id)} sends to a device that no longer exists`,
    evidence: staleAssociations.map(
      ({ group, label, target }) =>
        `Group ${group} ("${label}") holds node ${target.nodeId}, which is not in the network.`,
    ),
    advice: 'It searches for that device each time, which delays it and blocks the air. Remove the association.',
    fix: { kind: 'remove-associations', label: 'Remove the association', nodeId: id, members: staleAssociations },
  };
});
