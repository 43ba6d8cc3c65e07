import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { interviewedHouse, simulated, timesReceived } from '../../../test/support/simulated';
import { expectDimmerToWork, firmwareFile, networkOn, smallHouse, YES } from '../../../test/support/stick-care';
import { device, dimmer, houseOf, sleepingSensor } from '../zwave/simulator/builders';
import { seededNumbers } from '../core/random';

const { bytes, file } = firmwareFile(1500);
const PIECE = [0x7a, 0x06];

async function updatable(version = 8, options = {}, build = device) {
  const app = await interviewedHouse([
    build(options.id ?? 2, { firmware: '1.4', classes: { 0x7a: version }, ...options }),
  ]);
  const target = app.house.device(options.id ?? 2);
  return { ...app, target, held: (target.state.firmwareUpdate ??= {}) };
}

const untilPieces = ({ clock, target }, count) => clock.until(() => timesReceived(target, ...PIECE) >= count);

describe('device firmware', () => {
  it.each([
    [1, {}],
    [2, {}],
    [3, { security: 'S0_Legacy' }],
    [4, {}],
    [5, { security: 'S2_Authenticated' }],
    [6, {}],
    [7, { flirs: true }],
    [8, { id: 256, security: 'S2_Authenticated' }],
  ])('arrives byte for byte over a lossy link, with version %i and %o', async (version, options) => {
    const { api, house, target, held, node, interviewed } = await updatable(version, options);
    const luck = seededNumbers(version);
    let lost = 0;
    target.interceptors.add(() => held.transfer !== undefined && luck() < 0.1 && ++lost > 0);
    house.line = { split: 0.2, corrupt: 0.005, drop: 0.005 };

    expect(await api.updateFirmware(target.id, file, YES)).toEqual({
      state: 'updated',
      resumed: false,
      before: '1.4',
      after: '1.5',
    });
    expect(held.images[0]).toEqual(bytes);
    expect(lost).toBeGreaterThan(0);
    const pieces = target.received.filter(({ bytes }) => bytes[0] === PIECE[0] && bytes[1] === PIECE[1]);
    expect(new Set(pieces.map(({ security }) => security))).toEqual(new Set([options.security ?? 'none']));

    await interviewed();
    expect([node(target.id).stage, timesReceived(target, 0x72, 0x04) > 1]).toEqual(['complete', true]);
    expect((await api.journal())[0]).toMatchObject({ before: '1.4', after: 'new.gbl', outcome: 'confirmed' });
  });

  it('waits for a sleeper, and keeps it awake throughout', async () => {
    const app = await updatable(5, { wakeUp: { interval: 0 } }, sleepingSensor);
    app.target.wake();
    await app.clock.run(30_000);
    await app.api.setSettings({ longestAwake: 1 });
    const update = app.raw.updateFirmware(2, file, YES);
    await app.clock.until(() => /wake up/.test(app.session.publisher.live.jobs?.[0]?.step));
    await expect(app.api.updateFirmware(2, file, YES)).rejects.toMatchObject({ code: 'busy' });
    app.target.wake();
    expect((await app.clock.until(update)).state).toBe('updated');
    expect(app.held.images[0]).toEqual(bytes);
  });

  it('goes to the chosen target and image, and is activated where the device waits for that', async () => {
    const { api, held, target } = await updatable(7);
    Object.assign(held, { moreTargets: 1, verdict: 0xfd });
    const zip = new File([zipSync({ 'a.bin': Uint8Array.of(1), 'b.gbl': bytes })], 'both.zip');
    expect((await api.firmwareTargets(2)).targets.map(({ target }) => target)).toEqual([0, 1]);
    await expect(api.updateFirmware(2, zip, YES)).rejects.toThrow(/a.bin, b.gbl/);
    await expect(api.updateFirmware(2, file, { ...YES, target: 2 })).rejects.toThrow(/no firmware target 2/);
    await api.updateFirmware(2, zip, { ...YES, target: 1, image: 'b.gbl' });
    expect([held.images, timesReceived(target, 0x7a, 0x08)]).toEqual([{ 1: bytes }, 1]);
  });

  it('is refused when corrupt: a file before anything is sent, a transfer by the device', async () => {
    const { api, held, target } = await updatable(1);
    await expect(api.updateFirmware(2, new File([bytes.with(99, ~bytes[99])], 'a.gbl'), YES)).rejects.toThrow(
      /wrong checksum/,
    );
    await expect(api.updateFirmware(2, file)).rejects.toMatchObject({ code: 'needs-confirmation' });
    expect(timesReceived(target, 0x7a)).toBe(0);

    target.interceptors.add((_, frame) => void (frame[1] === PIECE[1] && frame[3] === 5 && (frame[9] ^= 1)));
    await expect(api.updateFirmware(2, file, YES)).rejects.toThrow(
      /keeps its old firmware: the image it received is damaged/,
    );
    expect([held.images, target.firmware, (await api.journal())[0].outcome]).toEqual([undefined, '1.4', 'failed']);
  });

  it("gives the device's refusal and its verdict in words", async () => {
    const { api, held } = await updatable();
    held.refusal = 0x06;
    await expect(api.updateFirmware(2, file, YES)).rejects.toThrow(/battery is too low/);
    Object.assign(held, { refusal: undefined, verdict: 0xfe });
    expect((await api.updateFirmware(2, file, YES)).state).toBe('restart-by-hand');
  });

  it('shows the time left, lets commands through, and can be aborted', async () => {
    const app = await updatable(8, {}, dimmer);
    const update = app.raw.updateFirmware(2, firmwareFile(20_000).file, YES).catch((error) => error);
    await untilPieces(app, 150);
    expect(app.session.publisher.live.jobs[0]).toMatchObject({ critical: true, secondsLeft: expect.any(Number) });
    await expectDimmerToWork(app);
    await app.api.cancelJob('firmware');
    expect([(await update).code, app.held.transfer, app.held.images]).toEqual(['cancelled', undefined, undefined]);
  });

  it.each([
    [8, true],
    [7, false],
  ])('after an unplug, version %i resumes: %s', async (version, resumed) => {
    const app = await updatable(version);
    const update = app.raw.updateFirmware(2, file, YES).catch((error) => error);
    await untilPieces(app, 30);
    app.cable.plugged = false;
    app.house.unplug();
    expect((await app.clock.until(update)).code).toBe('unplugged');
    // The device gives up by itself, and keeps its pieces.
    await app.clock.run(60_000);
    app.cable.plugged = true;
    await app.clock.run(60_000);
    expect([app.target.firmware, app.held.images]).toEqual(['1.4', undefined]);

    app.target.received.length = 0;
    expect((await app.api.updateFirmware(2, file, YES)).resumed).toBe(resumed);
    expect([app.held.images[0], timesReceived(app.target, ...PIECE) < 20]).toEqual([bytes, resumed]);
  });

  it.each([1, 8])(
    'field fault: a device goes on asking for firmware after the tab has closed (version %i)',
    async (version) => {
      const app = await updatable(version);
      const update = app.raw.updateFirmware(2, file, YES).catch((error) => error);
      await untilPieces(app, 10);
      // The driver ends with no word to the device, and a new one starts a second later.
      app.house.unplug();
      await app.clock.until(update);
      await app.clock.run(10_000);
      expect([app.held.transfer, app.held.images, app.target.firmware]).toEqual([undefined, undefined, '1.4']);
      expect((await app.api.journal())[0].what).toBe('Stopped a firmware update that was cut off');

      // The next one to ask is in another controller's transfer.
      app.target.received.length = 0;
      await app.clock.until(app.target.send(Uint8Array.of(0x7a, 0x05, 1, 0, 3)));
      await app.clock.run(5000);
      expect(timesReceived(app.target, ...PIECE)).toBe(0);
    },
  );

  it('an unplug at each command leaves the old firmware or the whole new one, and an update then works', async () => {
    const small = firmwareFile(300);
    const whole = await updatable();
    whole.target.received.length = 0;
    await whole.api.updateFirmware(2, small.file, YES);
    const steps = whole.target.received.length;
    expect(steps).toBeGreaterThan(5);

    for (let step = 1; step <= steps; step++) {
      const { api, raw, clock, house, target, held } = await updatable();
      target.received.length = 0;
      const update = Promise.allSettled([raw.updateFirmware(2, small.file, YES)]);
      await clock.until(() => target.received.length >= step);
      house.unplug();
      await clock.until(update);
      await clock.run(60_000);
      if (target.firmware === '1.4') {
        expect(held.images).toBeUndefined();
        await api.updateFirmware(2, small.file, YES);
      }
      expect([step, target.firmware, held.images[0], house.stick.radioOn]).toEqual([step, '1.5', small.bytes, true]);
    }
  });
});

describe('stick firmware', () => {
  const received = ({ stick }, image = bytes) => stick.bootloader.image?.subarray(0, image.length);

  it('arrives byte for byte over a lossy line, after a backup, and the network lives on', async () => {
    const app = await smallHouse({ series: 700, sdk: '7.17.1' });
    const { api, house } = app;
    const before = networkOn(house);
    const long = firmwareFile(40_000);
    house.stick.events.on('request', ({ name }) => name === 'EnterBootloader' && (house.line = { split: 0.3 }));
    const { bootloader } = house.stick;
    const [receive, luck] = [bootloader.receive.bind(bootloader), seededNumbers(1)];
    let blocks = 0;
    // One block is lost whole, which makes the bootloader give up, and many are damaged.
    bootloader.receive = (chunk) => {
      if (chunk.length === 133 && ++blocks === 20) return;
      receive(chunk.length === 133 && luck() < 0.1 ? chunk.with(50, ~chunk[50]) : chunk);
    };

    expect(await api.updateStickFirmware(long.file, YES)).toEqual({
      before: '7.17 (SDK 7.17.1)',
      after: '7.21 (SDK 7.21.5)',
      networkLost: false,
    });
    expect([received(house, long.bytes), networkOn(house)]).toEqual([long.bytes, before]);
    expect((await api.backups())[0].reason).toBe('Before a firmware update');
    await expectDimmerToWork(app);
  });

  it('is checked first, and an image that the bootloader refuses leaves the old firmware running', async () => {
    const app = await smallHouse();
    const { api, house } = app;
    await expect(api.updateStickFirmware(new File([bytes.subarray(0, 900)], 'a.gbl'), YES)).rejects.toThrow(
      /cut short/,
    );
    await expect(api.updateStickFirmware(new File([Uint8Array.of(1)], 'a.bin'), YES)).rejects.toThrow(/takes a .gbl/);
    const backup = new File([await api.backup()], 'a.bin');
    await expect(api.updateStickFirmware(backup, YES)).rejects.toThrow(/backup of a stick, not firmware/);
    expect(house.stick.received.map(({ name }) => name)).not.toContain('EnterBootloader');

    house.stick.bootloader.refusal = 0x45;
    await expect(api.updateStickFirmware(file, YES)).rejects.toThrow(/not signed for this stick.*0x45/);
    await expectDimmerToWork(app);
    await expect((await smallHouse({ series: 500 })).api.updateStickFirmware(file, YES)).rejects.toThrow(
      /Only 700- and 800/,
    );
  });

  it('gives up on a port that keeps talking and never shows the menu', async () => {
    const { api, clock, house } = await smallHouse();
    const chatter = () => (house.stick.link.write(Uint8Array.of(0x2e)), clock.after(200, chatter));
    house.stick.bootloader.enter = chatter;
    await expect(api.updateStickFirmware(file, YES)).rejects.toThrow(/bootloader does not answer/);
  });

  it.each([true, false])(
    'a stick that is stuck in its bootloader is rescued (old firmware intact: %s)',
    async (intact) => {
      const { api, house } = simulated(houseOf([dimmer(2)]));
      await expect(api.updateStickFirmware(file, YES)).rejects.toThrow(/No stick is waiting/);
      house.stick.faults.bootloaderMenu = true;
      house.stick.bootloader.firmwareIntact = intact;
      await expect(api.connect()).rejects.toMatchObject({ code: 'bootloader' });
      if (intact) {
        await api.leaveBootloader();
      } else {
        await expect(api.leaveBootloader()).rejects.toThrow(/did not start.*bootloader/);
        await api.updateStickFirmware(file, YES);
      }
      expect([(await api.snapshot()).connected, received(house)]).toEqual([true, intact ? undefined : bytes]);
    },
  );
});
