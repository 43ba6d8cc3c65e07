/** The check-up on random houses with planted faults. `HOUSES=80` runs the full evaluation of docs/reference/findings.md. */
import { expect, it } from 'vitest';
import { FAULTS } from './faults';
import { gradeOf, harmOfNoise, harmToDevice } from './harm';
import { diceOf, randomHouse } from './random-house';
import { stageOf } from './stage';
import { summary, tally } from './tally';

const HOUSES = Number(process.env.HOUSES ?? 2);
const FIRST_SEED = Number(process.env.FIRST_SEED ?? 1001);

const RADIO_FAULTS = FAULTS.filter(({ anySize }) => anySize);
const OTHER_FAULTS = FAULTS.filter(({ anySize }) => !anySize);

function someFaults(dice) {
  const some = (faults, most) => [...new Set(Array.from({ length: dice.whole(0, most) }, () => dice.pick(faults)))];
  const others = some(OTHER_FAULTS, 3);
  const alone = others.find((fault) => fault.alone);
  return alone
    ? [alone]
    : [...others, ...some(RADIO_FAULTS, 4).map((fault) => ({ ...fault, size: fault.anySize(dice) }))];
}

/** A note is not enough. It takes a warning of the planted kind on the planted node, or "dead" where most commands are lost. */
function isFound(warnings, fault, id, harm) {
  const kinds = [fault.kind, harm?.lost >= 0.5 && 'dead-node'];
  return warnings.some(({ kind, nodeIds }) => kinds.includes(kind) && (id === undefined || nodeIds.includes(id)));
}

async function evaluate(seed) {
  const dice = diceOf(seed);
  const stage = await stageOf(randomHouse(dice), someFaults(dice), dice, seed);
  const { app, house, planted, taken } = stage;
  const started = app.clock.now();
  const { findings } = await app.api.checkUp();
  const seconds = (app.clock.now() - started) / 1000;
  const wrote = [...house.devices.values()].some(({ writes }) => writes.length);
  house.line = {};
  await app.api.disconnect();

  const warnings = findings.filter(({ severity }) => severity !== 'note');
  const warningOn = (id) => warnings.find(({ kind, nodeIds }) => kind !== 'wrong-region' && nodeIds[0] === id);
  const faults = [];
  // Noise comes first and is then taken away, so that each device's harm is its own fault's.
  for (const { fault, nodeIds } of planted.toSorted((a, b) => a.nodeIds.length - b.nodeIds.length)) {
    const [id] = nodeIds;
    const harm = fault.anySize && (await (id ? harmToDevice(stage, id) : harmOfNoise(stage)));
    faults.push({
      seed,
      id,
      cause: `${fault.kind}: ${fault.cause}`,
      group: harm ? gradeOf(harm) : fault.flag ? 'flag' : 'other',
      found: isFound(warnings, fault, id, harm),
      warned: id ? warningOn(id) : warnings.find(({ kind }) => kind === fault.kind),
      detail: JSON.stringify({ size: fault.size, harm }),
      instead: findings.filter(({ nodeIds }) => nodeIds[0] === id).map(({ kind, severity }) => `${kind} ${severity}`),
    });
  }
  house.stop();

  const nodes = [...house.devices.keys()]
    .filter((id) => !taken.has(id))
    .map((id) => ({ seed, id, warned: warningOn(id) }));
  const unfounded = warnings.find(
    ({ kind, nodeIds }) =>
      (!nodeIds.length || kind === 'wrong-region') && !planted.some(({ fault }) => fault.kind === kind),
  );
  return { faults, nodes, stick: { seed, warned: unfounded }, seconds, wrote, size: house.devices.size };
}

it(
  `finds planted faults in ${HOUSES} random houses, and leaves sound nodes and sticks alone`,
  { timeout: HOUSES * 40_000 },
  async () => {
    const results = [];
    for (let at = 0; at < HOUSES; at++) results.push(await evaluate(FIRST_SEED + at));
    if (process.env.HOUSES) console.log(summary(results));
    const { harmful, flag, other, soundNodes, sticks } = tally(results);

    expect(results.filter(({ wrote }) => wrote)).toEqual([]);
    expect(results.filter(({ size, seconds }) => size <= 30 && seconds >= 60)).toEqual([]);
    // In a few houses, one fault or one house is already more than a target's share.
    const atMost = (items, test, share, few) =>
      expect.soft(items.filter(test).length).toBeLessThanOrEqual(Math.max(few, share * items.length));
    const [missed, warned] = [({ found }) => !found, ({ warned }) => warned];
    atMost(harmful, missed, 0.1, 1);
    atMost(other, missed, 0.05, 1);
    atMost(flag, missed, 0.05, 0);
    atMost(soundNodes, warned, 0.02, 3);
    atMost(sticks, warned, 0.02, 0);
  },
);
