/** Plays a workflow once to count its radio frames, and then again for each frame, with a mishap befalling that one. */
import { toHex } from '../../src/lib/zwave/codec/bytes';

/**
 * A workflow has:
 * - `prepare()`, which gives an app in a fresh house;
 * - `run(app, isExcused)`, whose frames are the ones swept;
 * - optionally `sweptUntil(app)`, which leaves out the frames from then on, where another workflow has them;
 * - `check(app, result, { sound, excused })`, which throws. `sound` is what `check` gave for the run without a mishap;
 * - optionally `excuses(frame, mishap, house)`, which gives the reason where the reference implementations give up after this
 *   mishap. The workflow may then fail, and must still tell the truth;
 * - optionally `neededHelp(result)`, where `run` itself makes up for an excused mishap.
 */
async function play(workflow, { at = -1, mishap, sound } = {}) {
  const app = await workflow.prepare();
  const frames = [];
  let excuse;
  app.house.mesh.mishap = (frame) => {
    if (workflow.sweptUntil?.(app) || frames.push(frame) - 1 !== at) return undefined;
    excuse = workflow.excuses?.(frame, mishap, app.house);
    return mishap;
  };
  try {
    const result = await workflow.run(app, () => Boolean(excuse));
    app.house.mesh.mishap = undefined;
    if (at >= frames.length) throw new Error('The workflow ended before this frame.');
    try {
      const seen = await workflow.check(app, result, { sound, excused: false });
      return { frames, seen, excuse: workflow.neededHelp?.(result) ? excuse : undefined };
    } catch (error) {
      if (!excuse) throw error;
      await workflow.check(app, result, { sound, excused: true });
      return { excuse };
    }
  } finally {
    app.house.stop();
    app.session.connector.driver?.stop(new Error('The case is over.'));
    app.store.db.close();
  }
}

/** `picks(frame, mishap, frames)` chooses the cases, by their indexes. Gives the counts, and in words each failure and each excuse that was needed. */
export async function sweep(workflow, mishaps, picks) {
  const { frames, seen: sound } = await play(workflow);
  const tally = { frames: frames.length, cases: 0, excused: [], failures: [] };
  for (const [at, { from, to, bytes }] of frames.entries()) {
    for (const [kind, mishap] of mishaps.entries()) {
      if (!picks(at, kind, frames.length)) continue;
      tally.cases++;
      const frame = `frame ${at} (${from} to ${to}, ${toHex(bytes.subarray(0, 4))})`;
      try {
        const { excuse } = await play(workflow, { at, mishap, sound });
        if (excuse) tally.excused.push(`${frame} ${mishap}: excused, since ${excuse}`);
      } catch (error) {
        const found = error.actual === undefined ? '' : ` ${JSON.stringify(error.actual).slice(0, 400)}`;
        tally.failures.push(`${frame} ${mishap}: ${error.message.slice(0, 120)}${found}`);
      }
    }
  }
  return tally;
}
