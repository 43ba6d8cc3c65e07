import { CONFIDENCES, sceneOf, SEVERITIES, type Finding, type Rule } from './finding';
import type { Observations } from './observations';
import { badReports } from './rules/bad-reports';
import { chattyNode } from './rules/chatty-node';
import { deadNode } from './rules/dead-node';
import { ghostNode } from './rules/ghost-node';
import { deadForHub, weakForHub } from './rules/hub-counts';
import { insecureLock } from './rules/insecure-lock';
import { jammedStick } from './rules/jammed-stick';
import { lowBattery } from './rules/low-battery';
import { missingKey } from './rules/missing-key';
import { missingLifeline } from './rules/missing-lifeline';
import { noSuc } from './rules/no-suc';
import { noise } from './rules/noise';
import { overdueSleeper } from './rules/overdue-sleeper';
import { s0Overhead } from './rules/s0-overhead';
import { serialErrors } from './rules/serial-errors';
import { singleRepeater } from './rules/single-repeater';
import { staleAssociation } from './rules/stale-association';
import { stickFirmware } from './rules/stick-firmware';
import { unstableRoute } from './rules/unstable-route';
import { wakeupTarget } from './rules/wakeup-target';
import { weakLink } from './rules/weak-link';
import { wrongRegion } from './rules/wrong-region';

/** Among findings of one severity and confidence, causes come before what they can cause. */
const RULES: readonly Rule[] = [
  wrongRegion,
  jammedStick,
  insecureLock,
  deadNode,
  deadForHub,
  noise,
  serialErrors,
  chattyNode,
  weakLink,
  weakForHub,
  unstableRoute,
  ghostNode,
  missingKey,
  missingLifeline,
  staleAssociation,
  overdueSleeper,
  lowBattery,
  wakeupTarget,
  badReports,
  s0Overhead,
  stickFirmware,
  noSuc,
  singleRepeater,
];

/** What is wrong, the most pressing first. */
export function findingsOf(observations: Observations): Finding[] {
  const scene = sceneOf(observations);
  return RULES.flatMap((rule) => rule(scene)).sort(
    (a, b) =>
      SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
      CONFIDENCES.indexOf(a.confidence) - CONFIDENCES.indexOf(b.confidence),
  );
}
