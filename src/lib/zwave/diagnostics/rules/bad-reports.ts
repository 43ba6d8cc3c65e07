import { eachNode } from '../finding';
import { count } from '../words';
import { durationInWords } from '../../../core/words';

/** Now and then a frame is damaged on the air, or is the one that puts S2's nonces back in step. */
const LEAST = { malformed: 2, refused: 5 };
const LEAST_AN_HOUR = 2;

export const badReports = eachNode('bad-reports', ({ id, traffic, keyProblem }, { label }) => {
  if (!traffic) return undefined;
  const { malformed = 0, seconds, reason } = traffic;
  const refused = keyProblem ? 0 : (traffic.refused ?? 0);
  if (malformed < LEAST.malformed && refused < LEAST.refused) return undefined;
  return {
    severity: ((malformed + refused) * 3600) / seconds < LEAST_AN_HOUR ? 'note' : 'warning',
    confidence: malformed > LEAST.malformed ? 'high' : 'medium',
    title: `${label(id)} sends reports that can't be used`,
    evidence: [
      malformed && `${count(malformed, 'report')} in ${durationInWords(seconds)} broke the rules of their class.`,
      refused && `${count(refused, 'frame')} in ${durationInWords(seconds)} failed the security checks.`,
      reason && `The last was dropped because ${reason}.`,
    ].filter((line) => typeof line === 'string'),
    advice:
      'A hub may show wrong values for it. Switch it off and on; if that does not help, update its firmware or add it again.',
    fix: { kind: 'open', label: 'Open the device', page: `/devices/${id}` },
  };
});
