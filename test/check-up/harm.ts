/**
 * What a radio fault does to daily use, measured on the simulated air and not by any rule: commands are sent as a hub sends
 * them, with every route and an explorer frame allowed.
 */

/** People notice a light that takes longer than this. */
const LATE_MS = 250;
/** Shares of the commands that are lost or late. What lies between is borderline. */
const HARMFUL = 0.1;
const HARMLESS = 0.02;
const NO_OPERATION = Uint8Array.of(0, 0, 0);

export const gradeOf = ({ troubled }) =>
  troubled >= HARMFUL ? 'harmful' : troubled <= HARMLESS ? 'harmless' : 'borderline';

async function tryCommands({ house, app: { clock } }, id, count, pauseMs) {
  const deliveries = [];
  while (deliveries.length < count) {
    deliveries.push(
      await clock.until(new Promise((done) => house.mesh.send(house.stick.id, id, NO_OPERATION, true, done))),
    );
    if (pauseMs) await clock.run(pauseMs);
  }
  const share = (test) => deliveries.filter(test).length / count;
  return {
    lost: share(({ acknowledged }) => !acknowledged),
    troubled: share(({ acknowledged, tookMs }) => !acknowledged || tookMs > LATE_MS),
  };
}

export const harmToDevice = (stage, id) => tryCommands(stage, id, 100, 5000);

/** What the noise adds for the device that suffers most. It ends with the noise gone. */
export async function harmOfNoise(stage) {
  const ids = stage.sound
    .filter(({ id, wakeUp, flirs }) => !wakeUp && !flirs && !stage.taken.has(id))
    .map(({ id }) => id);
  const troubles = async () => {
    const shares = [];
    for (const id of ids) shares.push((await tryCommands(stage, id, 50)).troubled);
    return shares;
  };
  const noisy = await troubles();
  stage.house.radio.noise.clear();
  const quiet = await troubles();
  return { troubled: Math.max(0, ...noisy.map((share, at) => share - quiet[at])) };
}
