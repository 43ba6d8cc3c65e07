/** Whole workflows over a bad cable; four seeds in a row cover each kind. `CHAOS_SEEDS=1000` runs that many, from `CHAOS_FIRST` on. */
import { expect, test } from 'vitest';
import { MINUTE, SECOND } from '../../src/lib/core/clock';
import { WaveportError } from '../../src/lib/core/errors';
import { Storm } from './storm';

const first = Number(process.env.CHAOS_FIRST ?? 1);
const seeds = Array.from({ length: Number(process.env.CHAOS_SEEDS ?? 4) }, (_, at) => first + at);

test.each(seeds)('seed %i', async (seed) => {
  const storm = new Storm(seed);
  const { api, clock, house, session } = storm.app;

  await storm.rage(4 * MINUTE);
  storm.calm();

  // It recovers with no help: nobody connects again, and nobody asks for an interview.
  const recovered = () =>
    session.connector.driver &&
    session.network
      .devices()
      .every(
        ({ stage, status, queue }) =>
          stage === 'complete' && queue.length === 0 && ['online', 'asleep'].includes(status),
      );
  await clock.until(() => recovered() && storm.open === 0 && !session.publisher.live.jobs?.length, 45 * MINUTE);
  await clock.run(30 * SECOND);

  expect(storm.errors.filter((error) => !(error instanceof WaveportError))).toEqual([]);
  expect(storm.lies).toEqual([]);
  expect(storm.lostChanges()).toEqual([]);
  expect(storm.unaskedWrites()).toEqual([]);
  expect(await storm.unjournaledChanges()).toEqual([]);
  expect([house.stick.radioOn, house.doorway.mode]).toEqual([true, undefined]);
  const ids = (list) => [...list].sort((a, b) => a - b);
  expect(ids(session.network.devices().map(({ id }) => id))).toEqual(ids(house.stick.memory.nodes.keys()));
  for (const backup of storm.backups)
    expect(ids((await api.inspectBackup(backup)).nodeIds)).toEqual(ids(session.network.nodes.keys()));
  for (const node of session.network.devices()) {
    expect([node.id, node.security, node.keyProblem]).toEqual([
      node.id,
      house.device(node.id).security.highest,
      undefined,
    ]);
  }
  expect(await api.setValue(3, '0-38-level', 99)).toEqual({ state: 'confirmed' });
});
