import { isEntryDevice } from '../device-kinds';
import { eachNode } from '../finding';

const LOW_PERCENT = 20;

export const lowBattery = eachNode('low-battery', (node, { label }) => {
  const { level, low = false } = node.battery ?? {};
  if (!low && (level ?? 100) > LOW_PERCENT) return undefined;
  return {
    severity: isEntryDevice(node) ? 'critical' : 'warning',
    // Many devices guess their level poorly.
    confidence: low ? 'high' : 'medium',
    title: `The battery of ${label(node.id)} is low`,
    evidence: [level && level <= LOW_PERCENT ? `It reports ${level}%.` : 'It says that its battery needs changing.'],
    advice: 'Change the battery, then wake the device so that it reports the new level.',
    fix: { kind: 'open', label: 'Open the device', page: `/devices/${node.id}` },
  };
});
