import { describe, expect, test } from 'vitest';
import { houseWithDoor } from '../../../../../../test/support/inclusion';
import { dimmer, lock, plug, sleepingSensor } from '../../../simulator/builders';

const ids = (app) => app.session.network.devices().map(({ id }) => id);

describe('exclusion', () => {
  test('removes the device whose button is pressed, and enters that in the journal', async () => {
    const app = await houseWithDoor([plug(2), dimmer(3)]);
    await app.api.rename(3, { name: 'Lamp' });
    await app.api.startExclusion();
    app.door.press(3);
    expect(await app.ended()).toMatchObject({ step: 'done', nodeId: 3, label: 'Lamp' });
    expect(ids(app)).toEqual([2]);
    expect(await app.api.journal()).toMatchObject([{ what: 'Removed Lamp', outcome: 'confirmed' }]);
  });

  test('frees a device of another network, and keeps ours', async () => {
    const app = await houseWithDoor([plug(2)]);
    await app.api.startExclusion();
    app.door.press('foreign');
    const status = await app.ended();
    expect([status.step, status.nodeId, ids(app)]).toEqual(['done', undefined, [2]]);
  });

  test('can be cancelled, and times out', async () => {
    const app = await houseWithDoor([plug(2)]);
    await app.api.startExclusion();
    await app.api.cancelInclusion();
    expect(await app.ended()).toMatchObject({ step: 'cancelled' });
    await app.api.startExclusion({ timeout: 5 });
    expect(await app.ended()).toMatchObject({ step: 'failed' });
  });
});

describe('a failed node', () => {
  test('is checked and removed; so is a sleeping ghost, and never a device that answers', async () => {
    const app = await houseWithDoor([plug(2), plug(3, { dead: true }), sleepingSensor(4)]);
    app.house.takeAway(4);
    expect(await app.api.checkFailed(2)).toEqual({ answers: true, failed: false });
    expect([await app.api.checkFailed(3), app.node(3).status]).toEqual([{ answers: false, failed: true }, 'failed']);
    await expect(app.api.removeFailed(2)).rejects.toThrow('still answers');
    await expect(app.api.removeFailed(1)).rejects.toThrow('the stick itself');
    await app.api.removeFailed(3);
    await app.api.removeFailed(4);
    expect([ids(app), [...app.house.stick.memory.nodes.keys()]]).toEqual([[2], [2]]);
  });

  test('shows among the running jobs while it is removed', async () => {
    const app = await houseWithDoor([plug(2, { dead: true })]);
    const { live } = app.session.publisher;
    const removal = app.raw.removeFailed(2);
    await app.clock.until(() => live.jobs.length > 0);
    expect(live.jobs).toMatchObject([{ title: 'Removing Node 2', nodeId: 2, cancellable: false }]);
    await app.clock.until(removal);
    expect(live.jobs).toEqual([]);
  });

  test.each([
    [dimmer, [], 'none'],
    [dimmer, ['S2_Authenticated'], 'S2_Authenticated'],
    [lock, ['S0_Legacy'], 'S0_Legacy'],
  ])('is replaced, keeping only its id, name and room (%#)', async (build, requests, security) => {
    const app = await houseWithDoor([plug(2, { security: 'S2_Unauthenticated' })]);
    await app.api.rename(2, { name: 'Corner', room: 'Hall' });
    app.house.takeAway(2);
    const newcomer = app.door.unbox(build(0), { requests });
    await app.api.replaceFailed(2, { dsk: newcomer.dsk });
    app.door.press(newcomer);
    const securityFailure = security === 'none' ? { cause: 'timeout' } : undefined;
    expect(await app.ended()).toMatchObject({ kind: 'replace', step: 'done', nodeId: 2, securityFailure });
    expect((await app.setUp(2)).security.highest).toBe(security);
    expect(app.node(2)).toMatchObject({ name: 'Corner', room: 'Hall', security, productId: build(0).productId });
    expect(Object.keys(app.node(2).values).filter((id) => id.startsWith('0-50-'))).toEqual([]);
  });

  test('stays where its replacement is cancelled, and a live one is not replaced', async () => {
    const app = await houseWithDoor([plug(2), plug(3)]);
    await expect(app.api.replaceFailed(3)).rejects.toThrow('still answers');
    app.house.takeAway(2);
    await app.api.replaceFailed(2);
    await app.api.cancelInclusion();
    expect([(await app.ended()).step, app.node(2).stage]).toEqual(['cancelled', 'complete']);
  });
});

describe('Device Reset Locally', () => {
  test('a master removes the node, and a visitor only marks it', async () => {
    const app = await houseWithDoor([plug(2), plug(3)]);
    await app.clock.until(app.door.resetLocally(2));
    await app.clock.run(60_000);
    expect([ids(app), app.node(2).status]).toEqual([[2, 3], 'failed']);
    await app.api.setSettings({ mode: 'master' });
    await app.clock.until(app.door.resetLocally(3));
    await app.clock.run(60_000);
    expect(ids(app)).toEqual([2]);
  });

  test('a node that claims it and still answers stays', async () => {
    const app = await houseWithDoor([plug(2)]);
    await app.api.setSettings({ mode: 'master' });
    await app.clock.until(app.house.device(2).send(Uint8Array.of(0x5a, 0x01)));
    await app.clock.run(60_000);
    expect(app.node(2).status).toBe('online');
  });
});
