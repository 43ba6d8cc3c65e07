/** The connect after a tab has died, and what it must find or put right. */
import { expect } from 'vitest';
import { SECOND } from '../../../src/lib/core/clock';
import { EVERY_NETWORK } from '../../../src/lib/store/database';
import { YES } from '../../support/stick-care';
import { file, identityOf, JOBS, lamp, runEnded } from './jobs';

/** Does what the page offers: a rescue from the bootloader, the end of a restore, or a replug. */
export async function connectAgain(tab) {
  const { api, clock, house, session } = tab;
  await api.connect({ keys: house.keys }).catch((error) => {
    if (error.code !== 'bootloader') throw error;
    return api.updateStickFirmware(file, YES);
  });
  await clock.run(100);
  expect([house.stick.radioOn, house.stick.flash.use, house.stick.flash.halted]).toEqual([true, undefined, false]);
  if (session.publisher.live.interruptedRestore && (await api.resolveRestore('finish')) === 'replug')
    await clock.run(5 * SECOND);
}

async function visit(next, job, { identity, information }) {
  const { house } = next;
  await connectAgain(next);
  const { api, session, store } = next;
  const listening = house.doorway.mode?.kind;
  if (job !== JOBS.SmartStart) expect(listening).toBeUndefined();
  await next.interviewed();
  await runEnded(next);

  const now = identityOf(house);
  const { homeId, nodes } = await api.snapshot();
  expect({ homeId, nodeIds: nodes.map(({ id }) => id).filter((id) => id !== house.stick.id) }).toEqual(now);
  // An older stick doesn't tell its node information, so there is nothing to put back.
  if (job === JOBS['learn mode'] && now.homeId === identity.homeId && house.stick.model.series >= 700)
    expect([house.stick.information, house.stick.informationOnAir]).toEqual([information, information]);
  if (job.keeps) expect(now).toEqual(identity);
  if (!job.erases) {
    expect(now.homeId).toBe(identity.homeId);
    const on = !house.device(2).state.on;
    await api.setValue(2, lamp(next).id, on);
    expect(house.device(2).state.on).toBe(on);
  }
  expect(session.publisher.live.interruptedRestore).toBeUndefined();

  await api.disconnect();
  const { radioOn, nodeIdBits, flash } = house.stick;
  expect({ radioOn, nodeIdBits, mode: house.doorway.mode, keysErased: flash.keysErased }).toEqual({
    radioOn: true,
    nodeIdBits: 8,
    mode: undefined,
    keysErased: false,
  });
  expect(await store.records(EVERY_NETWORK).list('stick-switches')).toEqual([]);
}

/** Then the stick is still repeating its last frame. Otherwise it has long given that up. */
export const comesBackSoon = (frame) => frame % 3 > 0;

/** Takes what `cut` or `copyAt` gives. `watch` is handed the new tab, and may give a function to run before that is closed. */
export async function comeBack({ clock, house, openTab, before }, job, frame, watch = undefined) {
  await clock.run(comesBackSoon(frame) ? 200 : 30 * SECOND);
  const next = openTab();
  const last = watch?.(next);
  try {
    await visit(next, job, before);
    return await last?.();
  } finally {
    next.die();
    house.stop();
  }
}
