import { describe, expect, it } from 'vitest';
import { expectDimmerToWork, smallHouse, YES } from '../../../test/support/stick-care';

describe("the stick's settings", () => {
  it('are changed, read back, journalled and undone', async () => {
    const app = await smallHouse({ sucNodeId: 0 });
    const { api, house, session } = app;
    expect((await api.stickSettings()).settings).toEqual({
      region: 9,
      power: 0,
      calibration: 0,
      longRangePower: 14,
      sis: false,
    });

    await api.setStickSetting('power', -1.5);
    await api.setStickSetting('calibration', 3.3);
    await api.setStickSetting('longRangePower', 20);
    await api.setStickSetting('sis', true);
    expect(house.stick.memory).toMatchObject({ power: -1.5, calibration: 3.3, longRangePower: 20, sucNodeId: 1 });

    await expect(api.setStickSetting('region', 0)).rejects.toThrow(/illegal/);
    await api.setStickSetting('region', 0, YES);
    expect([house.stick.region, session.network.info.stick.longRange]).toEqual([0, false]);
    const [entry] = await api.journal();
    expect(entry).toMatchObject({ before: 'USA with Long Range', after: 'Europe', outcome: 'confirmed' });
    await api.undo(entry.id);
    expect(house.stick.region).toBe(9);
    await expectDimmerToWork(app);
  });

  it('refuse what the stick does not have, and write nothing', async () => {
    const { api } = await smallHouse({ sucNodeId: 2 });
    await expect(api.setStickSetting('region', 4, YES)).rejects.toThrow(/regions are 0 \(Europe\)/);
    await expect(api.setStickSetting('power', 21)).rejects.toThrow(/from -10 to 20 dBm/);
    await expect(api.setStickSetting('power', NaN)).rejects.toThrow(/from -10 to 20 dBm/);
    await expect(api.setStickSetting('sis', true)).rejects.toMatchObject({ code: 'unsupported' });
    await expect(api.setStickSetting('colour', 1)).rejects.toThrow(/settings are/);
    await expect(api.factoryReset()).rejects.toMatchObject({ code: 'needs-confirmation' });
    expect(await api.journal()).toEqual([]);
  });

  it('fail where the stick does not keep the value', async () => {
    const { api, house } = await smallHouse();
    house.stick.events.on('restart', () => (house.stick.memory.power = 0));
    await expect(api.setStickSetting('power', 5)).rejects.toThrow(/did not keep 5 dBm/);
    expect((await api.journal())[0].outcome).toBe('failed');
  });
});

it('a stick that drops off USB in a soft reset is connected again', async () => {
  const app = await smallHouse({ series: 500 });
  app.house.stick.faults.dropsOffUsb = true;
  await app.api.softReset();
  await app.clock.run(100);
  expect((await app.api.snapshot()).connected).toBe(false);
  await app.clock.run(3000);
  await expectDimmerToWork(app);
});

it('a factory reset backs the stick up first', async () => {
  const { api, house } = await smallHouse({ series: 500 });
  const { homeId } = house.stick.memory;
  await api.factoryReset(YES);
  const [{ id }] = await api.backups();
  expect(await api.inspectBackup(id)).toMatchObject({ homeId, nodeIds: [1, 2, 3], series: '500' });
  await api.deleteBackup(id);
  expect(await api.backups()).toEqual([]);
});
