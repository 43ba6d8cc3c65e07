/** Locks, sirens and indicators, interviewed and controlled against Z-Wave JS's mock. */
import { CommandClass, LanguageCCReport } from '@zwave-js/cc';
import { expect, it } from 'vitest';
import { fromHex, toHex } from '../../src/lib/zwave/codec/bytes';
import { language } from '../../src/lib/zwave/command-classes/language';
import { benchFor } from '../support/class-bench';
import { mocked } from './mocked';
import { eventually, useVirtualTimers } from '../support/virtual-timers';

useVirtualTimers();

const actionsOf =
  ({ invoke }, classId) =>
  async (name, input) =>
    (await invoke(classId, name, input)).result;

it.each([1, 2])('User Code version %i', async (version) => {
  const capabilities = {
    'User Code': {
      numUsers: 5,
      supportsAdminCode: true,
      supportedUserIDStatuses: [0, 1, 2],
      supportedKeypadModes: [0, 1],
    },
  };
  const app = await mocked([0x40, 3], { 'User Code': version }, { capabilities });
  const run = actionsOf(app, 0x63);
  await run('setCode', { code: '1234' });
  await run('setCode', { code: '567890', status: 2 });
  expect(await run('readCodes', { count: 3 })).toEqual([
    { userId: 1, status: 1, code: '1234' },
    { userId: 2, status: 2, code: '567890' },
    { userId: 3, status: 0 },
  ]);
  await run('deleteCode', { userId: 1 });
  expect((await run('readCodes')).map(({ status }) => status)).toEqual([0, 2, 0, 0, 0]);
  // The mock plays a lock that ignores the short form of this, which must not pass for done.
  if (version === 1) return expect(run('deleteAllCodes')).rejects.toThrow('kept the code');
  await run('deleteAllCodes');
  expect((await run('readCodes')).map(({ status }) => status)).toEqual([0, 0, 0, 0, 0]);
  await app.set('0-99-keypadMode', 1);
  await run('setAdminCode', { code: '9999' });
  expect(await run('readAdminCode')).toEqual({ code: '9999' });
});

it('User Credential', async () => {
  const limits = {
    numberOfCredentialSlots: 3,
    minCredentialLength: 4,
    maxCredentialLength: 10,
    maxCredentialHashLength: 0,
    supportsCredentialLearn: false,
  };
  const learnt = {
    ...limits,
    supportsCredentialLearn: true,
    credentialLearnRecommendedTimeout: 5,
    credentialLearnNumberOfSteps: 1,
  };
  const capabilities = {
    supportedCredentialTypes: new Map([
      [1, limits],
      [2, limits],
      [3, learnt],
    ]),
    supportedKeyLockerEntryTypes: new Map([
      [1, { numberOfEntrySlots: 1, minEntryDataLength: 2, maxEntryDataLength: 2 }],
    ]),
  };
  const app = await mocked([0x40, 3], { 'User Credential': 2 }, { capabilities: { 'User Credential': capabilities } });
  const run = actionsOf(app, 0x83);
  expect(await run('readUsers')).toEqual([]);
  await run('setUser', { userId: 2, name: 'Guest', userType: 7, expiringMinutes: 90 });
  await run('setUser', { userId: 5, name: 'Owner' });
  await run('setUser', { userId: 2, active: false });
  expect(await run('readUsers')).toMatchObject([
    { userId: 2, name: 'Guest', active: false, expiringMinutes: 90 },
    { userId: 5, active: true },
  ]);

  await run('setCredential', { userId: 2, credentialType: 1, code: '1234' });
  expect(await run('setCredential', { userId: 5, credentialType: 1, code: '5678' })).toEqual({ slot: 2 });
  await expect(run('setCredential', { userId: 5, credentialType: 1, code: '1234' })).rejects.toThrow('already');
  await run('setCredential', { userId: 5, credentialType: 1, slot: 2, code: '8765' });
  await run('setCredential', { userId: 5, credentialType: 2, code: 'süß' });
  await expect(run('learnCredential', { userId: 5, credentialType: 3 })).rejects.toThrow('nothing was presented');
  await run('setCredential', { userId: 5, credentialType: 3, tag: '8f2a915c' });
  await run('moveCredential', { userId: 5, credentialType: 1, slot: 1 });
  expect(await run('readCredentials', { userId: 5 })).toMatchObject([
    { code: '1234' },
    { code: '8765' },
    { code: 'süß' },
    { tag: '8f2a915c' },
  ]);
  await run('deleteCredential', { userId: 5, credentialType: 1, slot: 1 });
  expect(await run('readCredentials', { userId: 5 })).toHaveLength(3);
  expect(await run('readCredentials', { userId: 2 })).toEqual([]);
  await run('deleteUser', { userId: 5 });
  expect(await run('readUsers')).toHaveLength(1);

  await run('setAdminCode', { code: '9999' });
  expect(await run('readAdminCode')).toEqual({ code: '9999' });
  for (const key of ['a1b2', 'c3d4', '']) await run('setKey', { slot: 1, key });
  expect(app.mock.changes.slice(-3).map(({ cc }) => cc.operationType)).toEqual([0, 1, 2]);
});

it('Lock and Schedule Entry Lock', async () => {
  const slots = { numWeekDaySlots: 1, numYearDaySlots: 1, numDailyRepeatingSlots: 1 };
  const capabilities = { Lock: { travelTime: 0 }, 'User Code': { numUsers: 2 }, 'Schedule Entry Lock': slots };
  const app = await mocked([0x40, 3], { Lock: 1, 'User Code': 1, 'Schedule Entry Lock': 3 }, { capabilities });
  await app.set('0-118-mode', true);
  expect(app.lastChange().locked).toBe(true);

  const run = actionsOf(app, 0x4e);
  for (const schedule of [
    { kind: 'weekDay', slot: 1, weekday: 0, start: '08:30', stop: '17:00' },
    { kind: 'yearDay', slot: 1, start: '2030-12-24T18:00', stop: '2031-01-02T09:15' },
    { kind: 'daily', slot: 1, weekdays: [1, 6], start: '22:00', duration: '08:00' },
  ]) {
    await run('setSchedule', { userId: 2, ...schedule });
    expect(await run('readSchedules', { userId: 2 })).toEqual([schedule]);
    await run('eraseSchedule', { userId: 2, kind: schedule.kind, slot: 1 });
  }
  expect(await run('readSchedules', { userId: 2 })).toEqual([]);
  await run('enableSchedules', { userId: 2, enabled: false });
  await eventually(() => expect(app.lastChange()).toMatchObject({ userId: 2, enabled: false }));
});

it('Indicator, Sound Switch and Node Naming', async () => {
  const capabilities = {
    // The mock keeps no state for an indicator.
    Indicator: {
      getValue: (_, property) => (property === 1 ? 40 : 0),
      indicators: {
        0x50: { properties: [3, 4, 5] },
        0x80: { properties: [1, 2], manufacturerSpecificDescription: 'Ring' },
      },
    },
    'Sound Switch': {
      defaultToneId: 1,
      defaultVolume: 50,
      tones: [
        { name: 'Bell', duration: 9 },
        { name: 'Horn', duration: 9 },
      ],
    },
    'Node Naming and Location': { name: 'Siren', location: 'Hall' },
  };
  const { set, value, invoke, lastChange } = await mocked(
    [0x03, 1],
    { Indicator: 4, 'Sound Switch': 2, 'Node Naming and Location': 1 },
    { capabilities },
  );
  await set('0-135-128-1', 40);
  expect(lastChange().values).toEqual([{ indicatorId: 0x80, propertyId: 1, value: 40 }]);
  expect(value('0-135-128-1')).toMatchObject({ label: 'Ring', value: 40 });
  await invoke(0x87, 'identify');
  await eventually(() =>
    expect(lastChange().values).toMatchObject([{ indicatorId: 0x50, value: 8 }, { value: 3 }, { value: 6 }]),
  );

  await set('0-121-defaultTone', 2);
  await invoke(0x79, 'play', { tone: 1, volume: 30 });
  expect([lastChange().volume, value('0-121-tone').value, value('0-121-tone').options.at(-1).label]).toEqual([
    30,
    1,
    'Horn (9 s)',
  ]);
  await set('0-121-tone', 0);

  expect(value('0-119-name').value).toBe('Siren');
  await set('0-119-location', 'Küche');
  expect(lastChange().location).toBe('Küche');
});

it.each([
  ['deu', 'AT'],
  ['eng', undefined],
])('Language %s means the same to the peer', async (code, country) => {
  const [bench, tag] = [benchFor(language), [code, country].filter(Boolean).join('-')];
  const set = await CommandClass.parse(fromHex(bench.set('language', tag).send[0]), { sourceNodeId: 2 });
  expect([set.language, set.country]).toEqual([code, country]);
  bench.receive(toHex(await new LanguageCCReport({ nodeId: 2, language: code, country }).serialize({})));
  expect(bench.state()).toEqual({ language: tag });
});
