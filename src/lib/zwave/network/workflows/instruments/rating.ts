/** One round of a health test. What could not be measured is left out, and counts neither for nor against. */
export interface Round {
  /** Of ten. */
  lost: number;
  /** Of the slowest acknowledged frame. */
  latencyMs?: number;
  /** By how many dB the power can be lowered without a loss. */
  powerMarginDb?: number;
  /** The signal over the noise. */
  noiseMarginDb?: number;
  repeatingNeighbours?: number;
}

export const FRAMES_A_ROUND = 10;

/** From 0 to 10, on the scale that users know from Z-Wave JS, with the reason in words. */
export function rate({
  lost,
  latencyMs = 0,
  powerMarginDb = Infinity,
  noiseMarginDb = Infinity,
  repeatingNeighbours = Infinity,
}: Round): { rating: number; reason: string } {
  const thin = powerMarginDb < 6 || noiseMarginDb < 17;
  const lonely = repeatingNeighbours <= 2;
  const losses = `${lost} of ${FRAMES_A_ROUND} frames were lost.`;
  const slow = `A frame took ${Math.round(latencyMs)} ms.`;
  const rows: [holds: boolean, rating: number, reason: string][] = [
    [lost === FRAMES_A_ROUND, 0, 'No frame got through.'],
    [lost > 2, 1, losses],
    [lost === 2, 2, losses],
    [latencyMs > 1000, 2, slow],
    [lost === 1, 3, `1 of ${FRAMES_A_ROUND} frames was lost.`],
    [latencyMs > 500, 3, slow],
    [latencyMs > 250, 4, slow],
    [latencyMs > 100, 5, slow],
    [thin && lonely, 6, 'The signal has little to spare, and few repeaters are in reach.'],
    [thin, 7, 'The signal has little to spare.'],
    [lonely, 8, 'The link is good, but few repeaters are in reach.'],
    [latencyMs > 50, 9, slow],
  ];
  const [, rating, reason] = rows.find(([holds]) => holds) ?? [true, 10, 'Nothing was lost, and the link is quick.'];
  return { rating, reason };
}
