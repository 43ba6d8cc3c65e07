import { ofStick } from '../finding';
import { count } from '../words';

export const jammedStick = ofStick('jammed-stick', ({ stick: { jams }, nodes }) => {
  if (!jams) return undefined;
  const sent = nodes.reduce((sum, { transmissions = [] }) => sum + transmissions.length, 0);
  return {
    severity: jams >= sent ? 'critical' : jams > 1 ? 'warning' : 'note',
    confidence: jams > 2 ? 'high' : 'medium',
    title: 'The stick could not transmit',
    evidence: [`It found its channel blocked ${count(jams, 'time')}, while ${count(sent, 'frame')} went out.`],
    advice:
      'Quieten any chatty device, and move the stick away from other transmitters. ' +
      'Then unplug it and plug it in again. Some firmware jams by itself.',
    fix: { kind: 'open', label: 'Open the controller', page: '/controller' },
  };
});
