import { ofStick } from '../finding';
import { count, percent } from '../words';

/** Opening a port in mid-frame makes an error or two. */
const LEAST_ERRORS = 3;
/** A cable that has just gone bad has a long clean run to its credit. */
const MANY_ERRORS = 10;
const SHARE = { note: 0.001, warning: 0.005, critical: 0.1 };

export const serialErrors = ofStick('serial-errors', ({ stick }) => {
  // CAN is left out: it only says that both ends spoke at once.
  const { checksumErrors = 0, nak = 0, ackTimeouts = 0, outOfFrame = 0, sof = 0, sent = 0 } = stick.counters ?? {};
  const errors = checksumErrors + nak + ackTimeouts + (stick.strayRuns ?? 0);
  const frames = Math.max(errors, sof + sent);
  if (errors < LEAST_ERRORS || errors / frames < SHARE.note) return undefined;
  return {
    severity:
      errors / frames >= SHARE.critical
        ? 'critical'
        : errors / frames >= SHARE.warning || errors >= MANY_ERRORS
          ? 'warning'
          : 'note',
    confidence: errors > 2 * LEAST_ERRORS ? 'high' : 'medium',
    title: 'Frames get damaged between the computer and the stick',
    evidence: [
      `${errors} of ${count(frames, 'frame')} went wrong (${errors / frames < 0.01 ? 'under 1%' : percent(errors, frames)}).`,
      `Wrong checksums: ${checksumErrors}. Refused by the stick: ${nak}. Never acknowledged: ${ackTimeouts}. Stray bytes: ${outOfFrame}.`,
    ],
    advice: 'Try another USB port or cable, without a hub, and make sure that no other program has the port open.',
  };
});
