/** The built app over Chromium's own Web Serial, on the profiles of the harshest 500- and 800-series sticks. */
import { dimmer, lock } from '../../src/lib/zwave/simulator/builders';
import { expect, interviewed, snapshot, test } from './support';

for (const [profile, dropsOffUsb] of [
  ['Z-Stick Gen5', true],
  ['ZST39', false],
] as const) {
  test(`a ${profile} interviews, locks, heals, backs up and restores`, async ({ simulate, stick }) => {
    test.slow();
    const house = simulate([dimmer(2), lock(3, { security: 'S2_AccessControl' })], { stick: { profile } });
    let port;
    const { page, unplug, replug } = await stick({ open: () => (port = house.connect()) });
    await page.evaluate((keys) => window.zwave.connect({ keys }), house.keys);
    await interviewed(page, 'complete');
    // Only the ZST39 locks up, in the course of the interview.
    expect(house.stick.received.filter(({ name }) => name === 'SoftReset')).toHaveLength(dropsOffUsb ? 0 : 1);

    const locked = await page.evaluate(async () => {
      const { values, security } = (await window.zwave.snapshot()).nodes.find(({ id }) => id === 3);
      const bolt = Object.values(values).find(({ commandClass, writable }) => commandClass === 0x62 && writable);
      return { security, ...(await window.zwave.setValue(3, bolt.id, typeof bolt.value === 'boolean' ? true : 0xff)) };
    });
    expect(locked).toMatchObject({ security: 'S2_AccessControl', state: 'confirmed' });
    expect(house.device(3).state.lockMode).toBe(0xff);

    const healed = await page.evaluate(() => window.zwave.heal());
    expect(healed.map(({ state }) => state)).toEqual(['healed', 'healed']);

    const { memory } = house.stick;
    const { homeId } = memory;
    await page.evaluate(async () => void (await window.zwave.backup()));
    await page.evaluate(() => window.zwave.factoryReset({ confirmed: true, backup: false }));
    expect(memory.nodes.size).toBe(0);

    const leftUsb = new Promise((resolve) => port.events.on('lost', resolve));
    const restored = page.evaluate(async () =>
      window.zwave.restore((await window.zwave.backups())[0].id, { confirmed: true }),
    );
    if (dropsOffUsb) {
      await Promise.race([leftUsb, restored]);
      await unplug();
      await replug();
    }
    expect(await restored).toBe(dropsOffUsb ? 'replug' : 'restored');
    await expect
      .poll(() => snapshot(page))
      .toMatchObject({ connected: true, homeId, nodes: [{ id: 1 }, { id: 2 }, { id: 3 }] });
    expect([memory.homeId, house.stick.radioOn, house.stick.flash.keysErased]).toEqual([homeId, true, false]);
  });
}
