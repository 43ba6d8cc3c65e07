import { expect, it } from 'vitest';
import { benchFor, messageFrom } from '../../../../test/support/class-bench';
import { manufacturerProprietary } from './manufacturer-proprietary';

it('asks only a device that the catalog calls a venetian blind', async () => {
  expect(await benchFor(manufacturerProprietary).interview()).toEqual([]);
  const answers = { '91 01 0f 26 02': '91 01 0f 26 03 03 1e 50' };
  const bench = benchFor(manufacturerProprietary, { quirks: { proprietary: ['fibaro-venetian-blind'] }, answers });
  await bench.interview();
  expect(bench.state()).toEqual({ position: 30, tilt: 80 });
});

it('sets the position or the tilt, and leaves the other alone', () => {
  const bench = benchFor(manufacturerProprietary);
  expect(bench.set('position', 9).send).toEqual(['91 01 0f 26 01 02 09 00']);
  expect(bench.set('tilt', 9).send).toEqual(['91 01 0f 26 01 01 00 09']);
});

it("keeps another manufacturer's bytes without reading them", () => {
  expect(messageFrom('91 01 15 26 03 03 01 01').fields).toEqual({
    manufacturer: 0x15,
    data: Uint8Array.of(0x26, 3, 3, 1, 1),
  });
});
