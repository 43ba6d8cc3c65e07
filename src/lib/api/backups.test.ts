import { nvm500ToJSON, nvmToJSON } from '@zwave-js/nvmedit';
import { describe, expect, it } from 'vitest';
import { expectDimmerToWork, networkOn, smallHouse, YES } from '../../../test/support/stick-care';
import { plug } from '../zwave/simulator/builders';
import { seededRandom } from '../core/random';

const names = (house) => house.stick.received.map(({ name }) => name);
const wrote = (house) =>
  house.stick.received.some(({ name, fields }) => name === 'ExtNVMWriteLongBuffer' || fields?.operation === 2);

describe.each([
  [500, 'ExtNVMReadLongBuffer', 700],
  [700, 'NVMOperations', 800],
  [800, 'ExtendedNVMOperations', 500],
])('a %i-series stick', (series, memoryApi, otherSeries) => {
  it(`is backed up, reset and restored, and its backup moves to the ${otherSeries} series`, async () => {
    const app = await smallHouse({ series });
    const { api, house } = app;
    await api.renameNetwork('Home');
    const before = networkOn(house);
    expect(await api.backupAdvised()).toBe(true);

    const bytes = await api.backup();
    const { controller, nodes } = await (series === 500 ? nvm500ToJSON : nvmToJSON)(bytes);
    expect([Number(controller.homeId ?? controller.ownHomeId), Object.keys(nodes)]).toEqual([
      before.homeId,
      ['1', '2', '3'],
    ]);
    expect(names(house)).toContain(memoryApi);
    expect(names(house).includes('SoftReset')).toBe(series !== 500);
    expect([house.stick.radioOn, await api.backupAdvised()]).toEqual([true, false]);

    await api.factoryReset({ ...YES, backup: false });
    const empty = await api.snapshot();
    expect([empty.homeId === before.homeId, empty.nodes.length]).toEqual([false, 1]);

    const [{ id }] = await api.backups();
    expect(await api.backupFile(id)).toEqual(bytes);
    expect(await api.restore(id, YES)).toBe('restored');
    expect(networkOn(house)).toEqual(before);
    expect(app.session.network.info.name).toBe('Home');
    // A 500-series write, with five bytes of header, is no longer than a safe read. Later firmware has a buffer of 64.
    const longestWrite = house.stick.received.reduce(
      (most, { fields }) => Math.max(most, fields?.data?.length ?? 0),
      0,
    );
    expect(longestWrite).toBeLessThanOrEqual(series === 500 ? 48 - 5 : 64);
    expect((await api.journal()).map(({ what, outcome }) => [what, outcome])).toEqual([
      ["Restore of the stick's memory", 'confirmed'],
      ['Factory reset of the stick', 'confirmed'],
    ]);
    expect((await api.backups()).map(({ reason }) => reason)).toEqual(['Before a restore', 'On request']);
    await expectDimmerToWork(app);

    const other = await smallHouse({ series: otherSeries });
    await other.api.factoryReset({ ...YES, backup: false });
    await other.api.restore(new File([bytes], 'backup.bin'), YES);
    expect(networkOn(other.house)).toEqual(before);
    await expectDimmerToWork(other);
  });
});

describe('a restore', () => {
  it('refuses a bad file before the first write', async () => {
    const withLongRange = await (await smallHouse({ series: 800 }, plug(256))).api.backup();
    const { api, house } = await smallHouse({ series: 700, sdk: '7.14.0', without: [0xda] });
    const own = await api.backup();
    const refusals = [
      [own.subarray(0, -2048), /cut short/],
      [own.subarray(0, -1), /not a whole backup/],
      [seededRandom(1)(own.length), /not a whole backup/],
      [new Uint8Array(), /not a whole backup/],
      [withLongRange, /no Long Range.*node 256/],
      ['no-such-id', /No backup/],
      [{}, /File or a Uint8Array/],
    ];
    for (const [source, reason] of refusals) await expect(api.restore(source, YES)).rejects.toThrow(reason);
    await expect(api.restore(own)).rejects.toMatchObject({ code: 'needs-confirmation' });
    expect([wrote(house), house.stick.radioOn]).toEqual([false, true]);
  });

  it('does not start where the backup before it cannot be stored', async () => {
    const { api, house, store, clock } = await smallHouse({ series: 500 });
    const bytes = await api.backup();
    await clock.run(1000);
    store.db.putAtOnce = () => Promise.reject(new Error('The disk is full.'));
    await expect(api.restore(bytes, YES)).rejects.toThrow(/nothing was changed.*disk is full/);
    expect(wrote(house)).toBe(false);
    expect(await api.backup()).toEqual(bytes);
  });

  it('notices a memory that does not keep what is written, and can go back', async () => {
    const { api, house, session, clock } = await smallHouse({ series: 500 });
    const bytes = await api.backup();
    await api.factoryReset({ ...YES, backup: false });
    const empty = networkOn(house);
    const { flash } = house.stick;
    flash.write = () => true;
    await expect(api.restore(bytes, YES)).rejects.toThrow(/does not hold what was written/);
    await clock.until(() => session.publisher.live.interruptedRestore);
    expect(house.stick.radioOn).toBe(true);

    delete flash.write;
    expect(await api.resolveRestore('go-back')).toBe('restored');
    expect(networkOn(house)).toEqual(empty);
    await expect(api.resolveRestore('finish')).rejects.toThrow(/No restore was interrupted/);
  });

  it('ends at the next connect where the stick drops off USB, or may not be soft-reset', async () => {
    for (const prepare of [
      ({ faults }) => (faults.dropsOffUsb = true),
      ({ model }) => Object.assign(model, { manufacturerId: 0x0115, productType: 0x0400, productId: 1 }),
    ]) {
      const { api, house, session, clock } = await smallHouse({ series: 500 });
      const [before, bytes] = [networkOn(house), await api.backup()];
      prepare(house.stick);
      await api.factoryReset({ ...YES, backup: false });
      expect(await api.restore(bytes, YES)).toBe('replug');
      house.unplug();
      await clock.run(5000);
      expect([networkOn(house), (await api.snapshot()).homeId]).toEqual([before, before.homeId]);
      expect(session.publisher.live.interruptedRestore).toBeUndefined();
      await expect(api.resolveRestore('finish')).rejects.toThrow(/No restore was interrupted/);
    }
  });
});

describe('a backup', () => {
  it('can be cancelled, and leaves the radio on and the memory closed', async () => {
    const { api, raw, house, session, clock } = await smallHouse();
    const backup = raw.backup().catch((error) => error);
    await clock.until(() => session.publisher.live.jobs?.[0]?.done > 1000);
    await expect(api.softReset()).rejects.toMatchObject({ code: 'busy' });
    await api.cancelJob('backup');
    expect([(await backup).code, house.stick.radioOn, house.stick.flash.use]).toEqual(['cancelled', true, undefined]);
    expect(await api.backups()).toEqual([]);
  });

  it('of a memory in an unknown format is read twice, and fits the stick that it came from', async () => {
    const { api, house, clock } = await smallHouse({ series: 500 });
    const { flash } = house.stick;
    const readable = await api.backup();
    const memory = seededRandom(3)(16_384);
    const copies = [memory.with(9, ~memory[9]), memory.slice()];
    let reads = 0;
    flash.refresh = async () => (flash.image = copies[reads++] ?? flash.image);
    await clock.run(1000);
    flash.powerCycle = () => {};
    expect(await api.backup()).toEqual(memory);
    expect(reads).toBe(3);

    flash.image.fill(0);
    await expect(api.restore(memory, YES)).rejects.toThrow(/not a whole backup/);
    const [{ id }] = await api.backups();
    await clock.run(1000);
    await expect(api.restore(readable, YES)).rejects.toThrow(/can't be converted for this stick/);
    expect(wrote(house)).toBe(false);
    await api.restore(id, YES);
    expect(flash.image).toEqual(memory);
  });

  it('never shows in the traffic log, since a memory can hold keys', async () => {
    const { api, house } = await smallHouse({ series: 500 });
    const { flash } = house.stick;
    flash.refresh = async () => (flash.image = new Uint8Array(16_384).fill(0xab));
    await api.backup();
    const log = await api.exportTraffic();
    expect(log).toContain('ExtNVMReadLongBuffer');
    expect(log).not.toMatch(/(ab ?){4}/i);
  });

  it('is not offered once declined, nor by a stick without memory functions', async () => {
    const { api } = await smallHouse();
    await api.declineBackup();
    expect(await api.backupAdvised()).toBe(false);
    const without = await smallHouse({ without: [0x2e, 0x3d] });
    expect(await without.api.backupAdvised()).toBe(false);
    await expect(without.api.backup()).rejects.toMatchObject({ code: 'unsupported' });
  });
});
