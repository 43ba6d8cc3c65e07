import { ofStick } from '../finding';
import { median } from '../link';
import type { StickObservations } from '../observations';

const GOOD_FLOOR_DBM: Readonly<Record<number, number>> = { 700: -100, 800: -110 };
const OLDER_FLOOR_DBM = -90;
/** In dB above a good floor. */
export const NOISE_EXCESS_DB = { note: 8, warning: 12, critical: 25 };

/** This is as strong as the signal of an ordinary link, whatever the stick. */
const DROWNING_DBM = -85;

export function goodNoiseFloor({ series = 0 }: StickObservations): number {
  return GOOD_FLOOR_DBM[series] ?? OLDER_FLOOR_DBM;
}

const levelsOf = ({ noise = [] }: StickObservations): (number | undefined)[] => noise.map(median);

/** The usual noise on the worst channel, in dBm. */
export function noiseOf(stick: StickObservations): number | undefined {
  const levels = levelsOf(stick).filter((level) => level !== undefined);
  return levels.length ? Math.max(...levels) : undefined;
}

/** Noise makes every link lose frames, so other rules don't blame single nodes for that. */
export function isNoisy(stick: StickObservations): boolean {
  return (noiseOf(stick) ?? -Infinity) >= Math.min(DROWNING_DBM, goodNoiseFloor(stick) + NOISE_EXCESS_DB.warning);
}

export const NOISE_FIRST = 'The noise at the stick is the likely cause. Deal with that first.';

export const noise = ofStick('noise', ({ stick }) => {
  const excess = (noiseOf(stick) ?? -Infinity) - goodNoiseFloor(stick);
  if (excess < NOISE_EXCESS_DB.note && !isNoisy(stick)) return undefined;
  const channels = levelsOf(stick).flatMap((level, channel) => (level ? `${level} dBm on channel ${channel}` : []));
  return {
    severity: excess >= NOISE_EXCESS_DB.critical ? 'critical' : isNoisy(stick) ? 'warning' : 'note',
    confidence: stick.noise?.some((readings) => readings.length >= 3) ? 'high' : 'low',
    title: `There is ${excess} dB more noise at the stick than there should be`,
    evidence: [
      `The noise is ${channels.join(', ')}.`,
      `A good level for this stick is about ${goodNoiseFloor(stick)} dBm.`,
    ],
    advice:
      'A USB 3 port is the usual cause. Put the stick on a USB 2 extension cable, a metre away from the computer and its disks.',
  };
});
