import { ofStick } from '../finding';

export const noSuc = ofStick('no-suc', ({ stick: { sucNodeId, primary } }) => {
  if (sucNodeId !== 0) return undefined;
  return {
    severity: 'warning',
    confidence: 'high',
    title: 'The network has no static update controller (SUC)',
    evidence: ['The stick knows of no SUC, so devices have nobody to ask for new routes.'],
    ...(primary === false
      ? { advice: 'Make the primary controller the SUC, from the software that runs it.' }
      : {
          advice: 'Make this stick the SUC and SIS, then heal.',
          fix: { kind: 'become-suc', label: 'Make it the SUC' },
        }),
  };
});
