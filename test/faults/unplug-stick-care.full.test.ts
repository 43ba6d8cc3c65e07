/** Unplugs the stick at each step of each operation on it. What follows is an unchanged stick, or a way to recover. */
import { expect, it } from 'vitest';
import { expectDimmerToWork, firmwareFile, networkOn, smallHouse, YES } from '../support/stick-care';

const { bytes: image, file } = firmwareFile(600);

/** Calls back with the kind of each write that reaches the stick, until the operation starts to read the stick anew. */
function watch({ stick }, onStep) {
  const write = stick.write.bind(stick);
  let [last, run, ended] = ['', 0, false];
  stick.write = (bytes) => {
    const inBootloader = stick.faults.bootloaderMenu;
    const isFrame = !inBootloader && bytes[0] === 0x01;
    const operation = [0x0b, 0x2e, 0x3d].includes(bytes[3]) ? bytes[4] : '';
    const kind = isFrame ? `${bytes[3]}:${operation}` : inBootloader && `${bytes[0]}/${bytes.length}`;
    if (kind && !ended) {
      run = kind === last ? run + 1 : 0;
      last = kind;
      ended = isFrame && bytes[3] === 0x07;
      // A long run of reads, writes or blocks is cut at its start and in its course.
      if ((run === 0 || run === 4) && onStep()) return;
    }
    write(bytes);
  };
  return () => delete stick.write;
}

/**
 * Runs `operate` once for each of its steps, on a stick that `check` leaves as it found it. A backup that comes first
 * counts as one step, since the backup's own test cuts it everywhere.
 */
async function sweep(app, operate, check) {
  const { house, clock, cable } = app;
  for (let step = 1; ; step++) {
    let seen = 0;
    const inFirstBackup = () => operate !== app.api.backup && app.session.publisher.live.jobs?.[0]?.kind === 'backup';
    const stopWatching = watch(house, () => {
      if ((seen > 0 && inFirstBackup()) || ++seen !== step) return false;
      cable.plugged = false;
      house.unplug();
      return true;
    });
    const [outcome] = await Promise.allSettled([operate()]);
    stopWatching();
    const unplugged = !cable.plugged;
    cable.plugged = true;
    await clock.run(3000);
    if (!unplugged) expect(outcome.reason).toBeUndefined();
    await check(outcome.status === 'fulfilled');
    expect([step, house.stick.radioOn, app.session.publisher.live.jobs ?? []]).toEqual([step, true, []]);
    await expectDimmerToWork(app);
    if (!unplugged) return step - 1;
  }
}

it.each([500, 800])('a backup of the %i series changes nothing', async (series) => {
  const app = await smallHouse({ series });
  const before = networkOn(app.house);
  const steps = await sweep(app, app.api.backup, async (succeeded) => {
    expect(networkOn(app.house)).toEqual(before);
    expect(await app.api.backups()).toHaveLength(succeeded ? 1 : 0);
  });
  expect(steps).toBeGreaterThan(5);
});

it.each([500, 800])('a restore to the %i series has changed nothing, or is finished or taken back', async (series) => {
  const app = await smallHouse({ series });
  const { api, house, session } = app;
  const { memory } = house.stick;
  const record = memory.nodes.get(3);
  const bytes = await api.backup();
  const wanted = networkOn(house);
  const outcomes = [];
  const forgetNode = async () => {
    memory.nodes.delete(3);
    await api.disconnect();
    await api.connect();
    await app.interviewed();
  };
  await forgetNode();
  const previous = networkOn(house);

  await sweep(
    app,
    () => api.restore(bytes, YES),
    async (succeeded) => {
      const choice = session.publisher.live.interruptedRestore && (outcomes.at(-1) === 'finish' ? 'go-back' : 'finish');
      if (choice) expect(await api.resolveRestore(choice)).toBe('restored');
      const restored = choice ? choice === 'finish' : succeeded || memory.nodes.has(3);
      outcomes.push(choice ?? (restored ? 'restored' : 'unchanged'));
      expect(networkOn(house)).toEqual(restored ? wanted : previous);
      expect(memory.nodes.get(3)).toEqual(restored ? record : undefined);
      if (restored) await forgetNode();
    },
  );
  expect(new Set(outcomes)).toEqual(new Set(['unchanged', 'finish', 'go-back', 'restored']));
});

it('a factory reset has changed nothing, or left a backup that brings the network back', async () => {
  const app = await smallHouse({ series: 500 });
  const { api, house } = app;
  const before = networkOn(house);
  let restores = 0;
  await sweep(
    app,
    () => api.factoryReset(YES),
    async () => {
      if (house.stick.memory.homeId !== before.homeId && ++restores)
        await api.restore((await api.backups()).find(({ stick }) => stick.homeId === before.homeId).id, YES);
      expect(networkOn(house)).toEqual(before);
    },
  );
  expect(restores).toBeGreaterThan(1);
});

it('a change of region is not made, or is in the journal with its undo', async () => {
  const app = await smallHouse();
  const { api, house } = app;
  let undos = 0;
  await sweep(
    app,
    () => api.setStickSetting('region', 0x0b, YES),
    async () => {
      if (house.stick.region !== 9 && ++undos) await api.undo((await api.journal())[0].id);
      expect(house.stick.region).toBe(9);
    },
  );
  expect(undos).toBeGreaterThan(1);
});

it("an update of the stick's firmware leaves the old one, or a bootloader to rescue it from", async () => {
  const app = await smallHouse();
  const { api, house, session } = app;
  const before = networkOn(house);
  let rescues = 0;
  await sweep(
    app,
    () => api.updateStickFirmware(file, YES),
    async () => {
      if (session.publisher.live.connection.error?.code === 'bootloader' && ++rescues) {
        await api.updateStickFirmware(file, YES);
        expect(house.stick.bootloader.image.subarray(0, image.length)).toEqual(image);
      }
      expect(networkOn(house)).toEqual(before);
    },
  );
  expect(rescues).toBeGreaterThan(1);
});
