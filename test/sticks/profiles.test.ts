/** The main workflows on the profile of each real stick. */
import { expect, test } from 'vitest';
import { KNOWN_STICKS } from '../../src/lib/ports/usb';
import { dimmer, houseOf, lock, plug } from '../../src/lib/zwave/simulator/builders';
import { STICK_PROFILES } from '../../src/lib/zwave/simulator/stick/profiles';
import { houseWithDoor } from '../support/inclusion';
import { expectDimmerToWork, firmwareFile, networkOn, YES } from '../support/stick-care';

test.each(Object.keys(STICK_PROFILES))(
  'a %s locks, adds, heals, removes, backs up, resets and restores',
  async (profile) => {
    const devices = [dimmer(2), lock(3, { security: 'S2_AccessControl' })];
    const app = await houseWithDoor(houseOf(devices, { stick: { profile } }));
    const { api, clock, house, node, session } = app;
    const { model, usb } = STICK_PROFILES[profile];
    const { manufacturerId, productId, series } = model;
    expect(KNOWN_STICKS).toContainEqual([usb.vendorId, usb.productId]);
    expect(session.driver.stick.info).toMatchObject({ manufacturerId, productId, series });
    expect([node(2).stage, node(3).stage, node(3).security]).toEqual(['complete', 'complete', 'S2_AccessControl']);

    const bolt = Object.values(node(3).values).find(({ commandClass, writable }) => commandClass === 0x62 && writable);
    expect(await api.setValue(3, bolt.id, bolt.type === 'boolean' ? true : 0xff)).toMatchObject({ state: 'confirmed' });
    expect(house.device(3).state.lockMode).toBe(0xff);

    const newcomer = await app.offer(plug(0), { requests: ['S2_Unauthenticated'] });
    expect(await app.ended()).toMatchObject({ step: 'done', nodeId: 4, security: 'S2_Unauthenticated' });
    await app.setUp(4);
    expect((await api.heal()).map(({ state }) => state)).toEqual(['healed', 'healed', 'healed']);
    await api.startExclusion();
    house.doorway.press(newcomer);
    expect(await app.ended()).toMatchObject({ step: 'done', nodeId: 4 });

    const before = networkOn(house);
    await api.backup();
    const [{ id }] = await api.backups();
    await api.factoryReset({ ...YES, backup: false });
    expect(await api.restore(id, YES)).toBe(STICK_PROFILES[profile].faults?.dropsOffUsb ? 'replug' : 'restored');
    house.unplug();
    await clock.run(5000);
    expect([networkOn(house), session.publisher.live.interruptedRestore]).toEqual([before, undefined]);

    const update = api.updateStickFirmware(firmwareFile(300).file, YES);
    if (series === 500) await expect(update).rejects.toMatchObject({ code: 'unsupported' });
    else expect(await update).toMatchObject({ networkLost: false });
    await expectDimmerToWork(app);

    await api.disconnect();
    expect([house.stick.radioOn, house.stick.nodeIdBits]).toEqual([true, 8]);
    expect(house.stick.received.filter(({ functionId }) => !model.functions.includes(functionId))).toEqual([]);
  },
);
