import { afterEach, expect, test } from 'vitest';
import { interviewedHouse, simulated } from '../../../../test/support/simulated';
import { SECOND } from '../../core/clock';
import { fromHex, toHex } from '../codec/bytes';
import { holdsSecret } from '../codec/layout';
import { lock, wallSwitch } from '../simulator/builders';
import { blankCommand } from '../transport/secrets';
import { ClassId } from './framework/ids';
import { awaitedFamily, classById, loadClasses, provideClasses, resetClasses } from './loaded';
import { IN_ORDER } from './order';
import { COMMAND_CLASSES } from './registry';

afterEach(() => provideClasses(COMMAND_CLASSES));

const loadedFamilies = () => [
  ...new Set(IN_ORDER.filter((entry) => Array.isArray(entry) && classById(entry[0])).map(([, family]) => family)),
];

test('each class has its place, and comes with the family that is named for it', async () => {
  expect(COMMAND_CLASSES).toHaveLength(IN_ORDER.length);
  for (const commandClass of COMMAND_CLASSES) {
    resetClasses();
    await loadClasses([commandClass.id]);
    expect(classById(commandClass.id)).toBe(commandClass);
  }
});

test('a code is blanked before its class has loaded', () => {
  resetClasses();
  expect(toHex(blankCommand(fromHex('6303010131323334')))).toBe('6303000000000000');
  const withSecrets = COMMAND_CLASSES.filter(({ commands }) =>
    Object.values(commands).some(({ secretFrom, layout }) => secretFrom || holdsSecret(layout)),
  );
  expect(new Set(withSecrets.flatMap(({ id }) => awaitedFamily(id) ?? []))).toEqual(new Set(['access']));
});

test('a house of plain switches loads no family', async () => {
  resetClasses();
  const { node } = await interviewedHouse([wallSwitch(2)]);
  expect([node(2).stage, loadedFamilies()]).toEqual(['complete', []]);
});

test('a class that a node lists only under its key is loaded and interviewed', async () => {
  const house = [lock(2, { security: 'S2_AccessControl', classes: { [ClassId.UserCode]: 1 } })];
  const { classes } = (await interviewedHouse(house)).node(2).endpoints[0];
  resetClasses();
  const { node } = await interviewedHouse(house);
  expect([loadedFamilies(), node(2).endpoints[0].classes]).toEqual([['access'], classes]);
  expect(classes[ClassId.UserCode].facts).toBeDefined();
});

test("a stored node's classes are loaded before its first frame is read", async () => {
  const { api } = await interviewedHouse([wallSwitch(2, { classes: { [ClassId.CentralScene]: 3 } })]);
  await api.disconnect();
  resetClasses();
  await api.connect();
  expect(loadedFamilies()).toEqual(['scenes']);
});

test('a command of a class that no node lists is not lost', async () => {
  resetClasses();
  const { api, clock, house, interviewed } = simulated([wallSwitch(2)]);
  await api.connect();
  await interviewed();
  await clock.until(house.device(2).send(fromHex('5b03010002')));
  await clock.run(SECOND);
  expect(await api.events(2)).toContainEqual(expect.objectContaining({ commandClass: ClassId.CentralScene }));
});

test("a device that asks for a rare class's version is told it", async () => {
  resetClasses();
  const { clock, house } = await interviewedHouse([wallSwitch(2)]);
  await clock.until(house.device(2).send(fromHex('86138a')));
  await clock.run(SECOND);
  expect(toHex(house.device(2).received.at(-1).bytes)).toBe('86148a03');
});
