/** What sticks do by Silicon Labs' source (serialappl.c of SDK 6.51, the application of SDK 7.22) and by bug reports. */
import { expect, test } from 'vitest';
import { seededRandom } from '../../src/lib/core/random';
import { sameBytes } from '../../src/lib/zwave/codec/bytes';
import { summaryOf } from '../../src/lib/zwave/network/workflows/backup/image';
import { withMemory } from '../../src/lib/zwave/network/workflows/backup/memory';
import * as fn from '../../src/lib/zwave/serial-api/functions';
import { device, houseOf } from '../../src/lib/zwave/simulator/builders';
import { houseWithDoor } from '../support/inclusion';
import { interviewedHouse, simulated } from '../support/simulated';

const emptyHouse = (profile) => houseOf([], { stick: { profile } });

test.each([
  ['Z-Stick Gen5+', 40],
  ['HUSBZB-1', 160],
])('a %s, which ignores a write of one byte, gets the last byte of a memory', async (profile, step) => {
  const { clock, house, session } = await interviewedHouse(emptyHouse(profile));
  const bytes = seededRandom(1)(3 * step + 1);
  const writing = withMemory(session.driver.stick, async ({ memory }) => {
    await memory.read(() => {}, 512);
    await memory.write(bytes, () => {});
  });
  await clock.until(writing);

  const writes = house.stick.received.filter(({ functionId }) => functionId === fn.writeNvmBuffer.id);
  expect(house.stick.flash.image.slice(0, bytes.length)).toEqual(bytes);
  expect(writes.map(({ fields }) => fields.data.length)).toEqual([step, step, step, 2]);
});

/** Backs up a HUSBZB-1 whose memory is `size` bytes, blank but for `fill`. */
async function backUpHiddenSize(size, fill) {
  const { api, house } = await interviewedHouse(emptyHouse('HUSBZB-1'));
  const image = new Uint8Array(size).fill(0xff);
  fill(image, seededRandom(1)(200));
  Object.assign(house.stick.flash, { image, written: true });
  return { image, backup: await api.backup().catch((error) => error) };
}

test.each([2 ** 14, 2 ** 16])('a memory of %i bytes that hides its size is backed up whole', async (size) => {
  const { image, backup } = await backUpHiddenSize(size, (memory, content) => memory.set(content));
  expect(sameBytes(backup, image)).toBe(true);
});

test('a copy of its beginning does not pass for the end of a memory', async () => {
  const { image, backup } = await backUpHiddenSize(2 ** 16, (memory, content) =>
    [0, 2 ** 14].forEach((offset) => memory.set(content, offset)),
  );
  expect(sameBytes(backup, image)).toBe(true);
});

test('a memory that hides its size and begins blank is refused', async () => {
  const { backup } = await backUpHiddenSize(2 ** 15, (memory, content) => memory.set(content, 2 ** 14 + 500));
  expect(backup).toMatchObject({ code: 'unsupported', message: 'This stick does not say how large its memory is.' });
});

test('a backup of SDK 8 is named by that SDK, and not by the last change of its file format', async () => {
  const { api } = await interviewedHouse(emptyHouse('ZWA-2 1.2'));
  const image = Buffer.from(await api.backup());
  // nvmedit writes no later version than 7.21.0, which real firmware replaces with its own. It is stored backwards.
  image.set([0, 0, 8], image.indexOf(Uint8Array.of(0, 21, 7)));
  expect((await summaryOf(image)).version).toBe('8.0.0');
});

test('a stick of SDK 6.51, which sends no response to SetLearnMode, joins a network', async () => {
  const app = await houseWithDoor(emptyHouse('Z-Stick Gen5'));
  app.door.otherNetwork = { homeId: 0xabcdef01, keys: {}, grants: [], devices: [device(1)] };
  await app.api.joinNetwork();
  expect(await app.ended()).toMatchObject({ step: 'done' });
  expect((await app.api.snapshot()).homeId).toBe(0xabcdef01);
});

test.each([
  ['Z-Stick Gen5+', 3],
  ['ZWA-2', 8],
])('a %s keeps %i reports for a host that is not reading, and drops the rest', async (profile, kept) => {
  const { clock, house } = simulated(emptyHouse(profile));
  const heard = new Set();
  house.connect().events.on('data', (bytes) => heard.add(bytes.join()));
  for (let level = 0; level < 12; level++) house.stick.receive(2, Uint8Array.of(0x20, 0x03, level), -60);
  await clock.run(120_000);
  expect(heard.size).toBe(kept);
});
