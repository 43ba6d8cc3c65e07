import { eachNode } from '../finding';
import { durationInWords } from '../../../core/words';

/** One missed wake-up may be a lost frame. */
export const INTERVALS_OVERDUE = 2;

export const overdueSleeper = eachNode('overdue-sleeper', ({ id, power, lastSeen = 0, wakeUp, battery }, scene) => {
  const { from, until, stick } = scene;
  const { interval, target = stick.nodeId } = wakeUp ?? {};
  // Only the time for which we listened counts, and only wake-ups that were meant for us.
  if (power !== 'sleeper' || !interval || from === undefined || until === undefined || target !== stick.nodeId)
    return undefined;
  const silentSeconds = (until - Math.max(from, lastSeen)) / 1000;
  if (silentSeconds <= INTERVALS_OVERDUE * interval) return undefined;
  return {
    severity: 'warning',
    confidence: silentSeconds > (INTERVALS_OVERDUE + 1) * interval ? 'high' : 'medium',
    title: `${scene.label(id)} has stopped waking up`,
    evidence: [
      `It should wake every ${durationInWords(interval)}, and has been silent for ${durationInWords(silentSeconds)}.`,
      ...(battery?.level === undefined ? [] : [`Its battery was last at ${battery.level}%.`]),
    ],
    advice: 'Change its battery and wake it by hand. If it stays silent, it is out of range.',
    fix: { kind: 'open', label: 'How to wake it', page: `/devices/${id}/wake-up` },
  };
});
