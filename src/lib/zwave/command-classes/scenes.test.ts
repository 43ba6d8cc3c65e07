import { expect, it } from 'vitest';
import { benchFor } from '../../../../test/support/class-bench';
import { sceneActivation } from './scene-activation';
import { sceneActuatorConfiguration } from './scene-actuator-configuration';
import { sceneControllerConfiguration } from './scene-controller-configuration';

it('Scene Activation is an event each time, and can be sent', async () => {
  const bench = benchFor(sceneActivation);
  for (const hex of ['2b 01 10 05', '2b 01 10']) bench.receive(hex);
  expect(bench.events.map(({ data }) => data)).toEqual([{ scene: 16, duration: 5 }, { scene: 16 }]);
  expect((await bench.act('activate', { scene: 3 })).sent).toEqual(['2b 01 03 ff']);
  await expect(bench.act('activate', { scene: 0 })).rejects.toThrow('from 1 to 255');
});

it("an actuator's scenes are read only on request, and a stored one is read back", async () => {
  const answers = { '2c 02 03': '2c 03 03 28 02', '2c 02 04': '2c 03 00 00 00' };
  const bench = benchFor(sceneActuatorConfiguration, { answers });
  expect(await bench.interview()).toEqual([]);
  expect((await bench.act('readScene', { scene: 4 })).result).toBeNull();
  expect((await bench.act('setScene', { scene: 3, level: 40, duration: 2 })).sent).toEqual([
    '2c 01 03 02 80 28',
    '2c 02 03',
  ]);
  await expect(bench.act('setScene', { scene: 3, level: 41 })).rejects.toThrow('did not store');
});

it('a controller has as many groups as Association counted, unless the catalog knows better', async () => {
  const endpoint = { classes: { 0x85: { facts: { groupCount: 2 } } } };
  expect(await benchFor(sceneControllerConfiguration, { endpoint }).interview()).toEqual(['2d 02 01', '2d 02 02']);
  const bench = benchFor(sceneControllerConfiguration, {
    endpoint,
    quirks: { sceneControllerGroups: 1 },
    answers: { '2d 02 01': '2d 03 01 07 05' },
  });
  expect(await bench.interview()).toEqual(['2d 02 01']);
  expect(bench.set('scene-1', 9).send).toEqual(['2d 01 01 09 05']);
  expect(bench.set('duration-1', 170)).toMatchObject({ send: ['2d 01 01 07 82'], expect: 180 });
});
