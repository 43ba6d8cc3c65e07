import { expect, test } from 'vitest';
import { intervalProblem, nextWakeUp } from './wake-up';

test('the next wake-up keeps the rhythm of the last one heard', () => {
  expect(nextWakeUp({ interval: 60, lastWakeUp: 1000 }, 1000)).toBe(61_000);
  expect(nextWakeUp({ interval: 60, lastWakeUp: 1000 }, 200_000)).toBe(241_000);
  expect(nextWakeUp({ interval: 0, lastWakeUp: 1000 }, 5000)).toBeUndefined();
  expect(nextWakeUp({ interval: 60 }, 5000)).toBeUndefined();
});

test('an interval that the device would refuse is answered with the nearest that it takes', () => {
  const limits = { min: 240, max: 3600, step: 60 };
  expect([0, 240, 3600].map((seconds) => intervalProblem(limits, seconds))).toEqual([undefined, undefined, undefined]);
  expect(intervalProblem(limits, 310)).toContain('300 seconds');
  expect(intervalProblem(limits, 9999)).toContain('3600 seconds');
});
