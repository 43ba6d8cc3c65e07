/** The check-up on random houses with planted faults. `HOUSES=200` runs the full evaluation of docs/check-up.md. */
import { expect, it } from 'vitest';
import { FAULTS } from './faults';
import { diceOf, randomHouse } from './random-house';
import { stageOf } from './stage';

const HOUSES = Number(process.env.HOUSES ?? 2);
const FIRST_SEED = Number(process.env.FIRST_SEED ?? 1001);

function someFaults(dice) {
  const picked = new Set(Array.from({ length: dice.whole(0, 5) }, () => dice.pick(FAULTS)));
  const alone = [...picked].find((fault) => fault.alone);
  return alone ? [alone] : [...picked];
}

async function evaluate(seed) {
  const dice = diceOf(seed);
  const { app, house, planted, taken } = await stageOf(randomHouse(dice), someFaults(dice), dice, seed);
  const started = app.clock.now();
  const { findings } = await app.api.checkUp();
  const seconds = (app.clock.now() - started) / 1000;
  const wrote = [...house.devices.values()].some(({ writes }) => writes.length);
  house.line = {};
  await app.api.disconnect();
  house.stop();

  // A note is not enough to count as found, and a finding counts against the node that it is about.
  const warnings = findings.filter(({ severity }) => severity !== 'note');
  const faults = planted.map(({ fault, nodeIds: [id] }) => ({
    seed,
    cause: `${fault.kind}: ${fault.cause}`,
    found: warnings.some(({ kind, nodeIds }) => kind === fault.kind && (id === undefined || nodeIds.includes(id))),
    instead: findings.filter(({ nodeIds }) => nodeIds[0] === id).map(({ kind, severity }) => `${kind} ${severity}`),
  }));
  const others = [...house.devices.keys()].filter((id) => !taken.has(id));
  const nodes = others.map((id) => ({
    seed,
    id,
    warned: warnings.find(({ kind, nodeIds }) => kind !== 'wrong-region' && nodeIds[0] === id),
  }));
  const unfounded = warnings.filter(
    ({ kind, nodeIds }) =>
      (!nodeIds.length || kind === 'wrong-region') && !planted.some(({ fault }) => fault.kind === kind),
  );
  return { faults, nodes, unfounded, seconds, wrote, size: house.devices.size };
}

const share = (items, test) => items.filter(test).length / items.length;
const figure = (items, test) =>
  `${items.filter(test).length} of ${items.length} (${(100 * share(items, test)).toFixed(1)}%)`;

function summary(results, faults, nodes) {
  const [found, warned] = [({ found }) => found, ({ warned }) => warned];
  const seconds = results.map((result) => result.seconds).sort((a, b) => a - b);
  const causes = [...new Set(faults.map(({ cause }) => cause))].sort();
  return [
    `Faults found: ${figure(faults, found)}`,
    ...causes.map(
      (cause) =>
        `  ${cause}: ${figure(
          faults.filter((fault) => fault.cause === cause),
          found,
        )}`,
    ),
    `Warnings on nodes with no planted fault: ${figure(nodes, warned)}`,
    `Warnings about a sound stick: ${results.flatMap(({ unfounded }) => unfounded.map(({ kind }) => kind)).join(', ') || 'none'}`,
    `Seconds: median ${seconds[seconds.length >> 1].toFixed(0)}, longest ${seconds.at(-1).toFixed(0)}, over 60 in ${figure(seconds, (took) => took > 60)}`,
    ...results
      .filter(({ seconds }) => seconds > 60)
      .map(
        ({ seconds, size, faults }) =>
          `${seconds.toFixed(0)} s for ${size} devices with ${faults.map(({ cause }) => cause.split(':')[0])}`,
      ),
    ...faults
      .filter((fault) => !fault.found)
      .map(({ seed, cause, instead }) => `Missed in house ${seed}: ${cause} [${instead}]`),
    ...nodes
      .filter(({ warned }) => warned)
      .map(({ seed, id, warned }) => `Warned in house ${seed}: node ${id}, ${warned.kind}. ${warned.evidence[0]}`),
  ].join('\n');
}

it(
  `finds planted faults in ${HOUSES} random houses, and leaves sound nodes alone`,
  { timeout: HOUSES * 40_000 },
  async () => {
    const results = [];
    for (let at = 0; at < HOUSES; at++) results.push(await evaluate(FIRST_SEED + at));
    const faults = results.flatMap((result) => result.faults);
    const nodes = results.flatMap((result) => result.nodes);
    if (process.env.HOUSES) console.log(summary(results, faults, nodes));

    expect(results.filter(({ wrote }) => wrote)).toEqual([]);
    expect(results.filter(({ size, seconds }) => size <= 30 && seconds >= 60)).toEqual([]);
    // The targets are 5% missed and 2% warned. In a few houses one fault or one house is already more than that.
    expect(faults.filter(({ found }) => !found).length).toBeLessThanOrEqual(Math.max(1, 0.05 * faults.length));
    expect(nodes.filter(({ warned }) => warned).length).toBeLessThanOrEqual(Math.max(3, 0.02 * nodes.length));
  },
);
