/** Backups, restores and firmware for a stick on the network. `test/browser/network.spec.ts` has them through the relay. */
import { describe, expect, it } from 'vitest';
import { device, dimmer, houseOf } from '../../src/lib/zwave/simulator/builders';
import { House } from '../../src/lib/zwave/simulator/house';
import { startApp } from '../support/app';
import { behindProxy } from '../support/esphome-uart';
import { expectDimmerToWork, firmwareFile, networkOn, YES } from '../support/stick-care';
import { VirtualClock } from '../support/virtual-clock';
import { VirtualNetwork } from '../support/virtual-network';

const { bytes, file } = firmwareFile(3000);

describe.each([
  ['tcp://stick.test:3333', (stream) => stream],
  ['esphome://stick.test:6053', behindProxy],
])('at %s', (address, through) => {
  function remote(stick = {}, ...more) {
    const clock = new VirtualClock();
    const house = new House(houseOf([dimmer(2), ...more], { stick }), clock, 1);
    const network = new VirtualNetwork(clock, () => through(house.connect()));
    network.delayMs = 40;
    return { ...startApp({ clock, network }), house, network };
  }

  async function connected(...house) {
    const app = remote(...house);
    await app.api.connect({ address, keys: app.house.keys });
    await app.interviewed();
    return app;
  }

  function outage({ network, clock }, ms) {
    network.goDown();
    clock.after(ms, () => network.comeBack());
  }

  /** At the stick's tenth request from now that reads, or that writes, its memory. */
  function outageAtMemory(app, writes, ms) {
    let count = 0;
    app.house.stick.events.on('request', ({ name, fields }) => {
      if (/NVM/.test(name) && fields.data?.length > 0 === writes && ++count === 10) outage(app, ms);
    });
    return () => expect(count).toBeGreaterThanOrEqual(10);
  }

  const image = ({ house }) => house.stick.bootloader.image?.subarray(0, bytes.length);

  it.each([500, 700, 800])(
    'a %i-series stick is backed up, reset and restored, through short outages',
    async (series) => {
      const app = await connected({ series });
      const before = networkOn(app.house);
      const happened = [outageAtMemory(app, false, 3000), outageAtMemory(app, true, 3000)];
      const backup = await app.api.backup();
      await app.api.factoryReset({ ...YES, backup: false });
      expect(networkOn(app.house)).not.toEqual(before);
      expect(await app.api.restore(new File([backup], 'backup.bin'), YES)).toBe('restored');
      expect(networkOn(app.house)).toEqual(before);
      for (const check of happened) check();
      await expectDimmerToWork(app);
    },
  );

  it('a backup that a long outage ends leaves the radio on once the stick is back', async () => {
    const app = await connected();
    outageAtMemory(app, false, 120_000);
    await expect(app.api.backup()).rejects.toThrow();
    await app.clock.run(200_000);
    expect(app.house.stick.radioOn).toBe(true);
    await expectDimmerToWork(app);
  });

  it('a restore that a long outage ends can be done again', async () => {
    const app = await connected();
    const before = networkOn(app.house);
    const backup = new File([await app.api.backup()], 'backup.bin');
    await app.api.factoryReset({ ...YES, backup: false });
    outageAtMemory(app, true, 120_000);
    await expect(app.api.restore(backup, YES)).rejects.toThrow();
    await app.clock.run(200_000);
    expect(await app.api.restore(backup, YES)).toBe('restored');
    expect(networkOn(app.house)).toEqual(before);
    await expectDimmerToWork(app);
  });

  it.each([0, 3000, 12_000])('the stick takes new firmware, with an outage of %i ms in the upload', async (ms) => {
    const app = await connected({ series: 700, sdk: '7.17.1' });
    const { bootloader } = app.house.stick;
    const receive = bootloader.receive.bind(bootloader);
    let blocks = 0;
    bootloader.receive = (chunk) => {
      if (chunk.length === 133 && ++blocks === 5) outage(app, ms);
      receive(chunk);
    };
    expect(await app.api.updateStickFirmware(file, YES)).toMatchObject({ networkLost: false });
    expect(image(app)).toEqual(bytes);
    await expectDimmerToWork(app);
  });

  it('firmware that the bootloader refuses is not blamed on the line', async () => {
    const app = await connected();
    app.house.stick.bootloader.refusal = 0x45;
    await expect(app.api.updateStickFirmware(file, YES)).rejects.toThrow('The stick refused the firmware');
    await expectDimmerToWork(app);
  });

  it('a network too slow for the bootloader is named, and the stick is rescued afterwards', async () => {
    const app = await connected();
    app.house.stick.events.on('request', ({ name }) => name === 'EnterBootloader' && (app.network.delayMs = 600));
    await expect(app.api.updateStickFirmware(file, YES)).rejects.toThrow(/did not get through.*network/);
    app.network.delayMs = 1;
    await app.clock.run(60_000);
    await app.api.updateStickFirmware(file, YES);
    expect(image(app)).toEqual(bytes);
    await expectDimmerToWork(app);
  });

  it('a stick that is found in its bootloader is rescued', async () => {
    const app = remote();
    app.house.stick.faults.bootloaderMenu = true;
    app.house.stick.bootloader.firmwareIntact = false;
    await expect(app.api.connect({ address })).rejects.toMatchObject({ code: 'bootloader' });
    await app.api.updateStickFirmware(file, YES);
    expect([(await app.api.snapshot()).connected, image(app)]).toEqual([true, bytes]);
  });

  it('a device takes new firmware', async () => {
    const app = await connected({}, device(3, { firmware: '1.4', classes: { 0x7a: 5 }, security: 'S2_Authenticated' }));
    expect(await app.api.updateFirmware(3, file, YES)).toMatchObject({ state: 'updated' });
    expect(app.house.device(3).state.firmwareUpdate.images[0]).toEqual(bytes);
  });
});
