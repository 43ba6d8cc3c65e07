import { describe, expect, it } from 'vitest';
import { startApp } from '../../../test/support/app';
import { interviewedHouse, wakeOnce } from '../../../test/support/simulated';
import { problemReport } from '../formats/problem-report';
import { reasonToWake } from '../ui/overview/sleepers';
import { dimmer, houseOf, sleepingSensor, wallSwitch } from '../zwave/simulator/builders';

const parameters = { 1: { size: 1, value: 1, min: 0, max: 9 } };

/** The stick has to be switched to 16-bit node ids for this one. */
const longRange = wallSwitch(256);

async function visiting(...more) {
  const app = await interviewedHouse(
    houseOf([dimmer(2, { classes: { 0x70: 3 }, parameters }), sleepingSensor(3), ...more], { stick: { series: 800 } }),
  );
  await wakeOnce(app.house.device(3), app.clock);
  /** Marks are times, and no person does two things within a millisecond. */
  const open = async () => {
    await app.clock.run(1000);
    return (await app.api.visit()).open;
  };
  return { ...app, open };
}

describe('handing back', () => {
  it('lists each duty until it is done, and again when it is outdated', async () => {
    const { api, house, clock, open } = await visiting();
    expect(await open()).toEqual(['backup', 'report']);
    await api.backup();
    await api.checkUpReport((await api.checkUp({ quick: true })).id);
    expect(await open()).toEqual([]);

    await api.setParameter(2, 1, 5);
    await api.setWakeUp(3, { interval: 7200 });
    await api.rename(2, { name: 'Lamp' });
    expect(await open()).toEqual(['queue', 'trials', 'report', 'names']);
    await expect(api.handBack()).rejects.toThrow(/waiting for sleepers.*names are not exported/);

    await wakeOnce(house.device(3), clock);
    await api.keepChanges();
    expect((await api.hubFile('zwave-js-ui', 'names')).text).toContain('Lamp');
    expect(await open()).toEqual(['report']);
    await api.heal([2]);
    expect(await open()).toEqual(['backup', 'report']);
  });

  it('counts a setting once, and not at all when it is back where it was', async () => {
    const { api, house } = await visiting();
    for (const value of [5, 7]) await api.setParameter(2, 1, value);
    const { trials } = await api.visit();
    expect(trials).toMatchObject([{ nodeId: 2, before: '1', after: '7' }]);
    await api.undo(trials[0].entryId);
    expect(house.device(2).root.parameters[1].value).toBe(1);
    expect((await api.visit()).trials).toEqual([]);
  });

  it('asks for new keys until the hub’s file has them', async () => {
    const { api, open } = await visiting();
    await api.removeKey('S2_Unauthenticated');
    await api.generateKeys({ confirmed: true });
    await api.hubFile('openhab', 'keys');
    expect(await open()).toContain('keys');
    const { text } = await api.hubFile('home-assistant', 'keys');
    expect(text.toLowerCase()).toContain((await api.revealKeys()).S2_Unauthenticated);
    expect(await open()).not.toContain('keys');
  });

  it('puts the stick back, and starts the next visit afresh', async () => {
    const { api, house, open } = await visiting(longRange);
    await api.setParameter(2, 1, 5);
    await api.backup();
    expect(house.stick.nodeIdBits).toBe(16);
    expect(await api.handBack({ confirmed: true })).toMatchObject({ asFound: true, changes: 1 });
    expect([house.stick.nodeIdBits, (await api.snapshot()).connected]).toEqual([8, false]);
    expect([await open(), (await api.visit()).changes]).toEqual([['backup', 'report'], []]);
  });

  it('does not vouch for a stick that failed to take its settings back', async () => {
    const { api, house } = await visiting(longRange);
    house.line.drop = 1;
    expect((await api.handBack({ confirmed: true })).asFound).toBe(false);
  });
});

it('starts the demo as a first visit, which its hub’s backup then names and unlocks', async () => {
  const { api, clock, node } = startApp();
  const [LOCK, SENSOR] = [12, 24];
  await api.connectDemo({ firstVisit: true });
  await clock.until(() => node(LOCK).keyProblem);
  expect([node(LOCK).name, node(SENSOR).product, await api.revealKeys()]).toEqual([undefined, undefined, {}]);

  const { name, bytes } = await api.demo('hubBackup');
  await api.importFile(new File([bytes], name));
  await clock.until(() => node(LOCK).security === 'S2_AccessControl' && !node(LOCK).keyProblem);
  expect(node(SENSOR)).toMatchObject({ name: 'Motion sensor', room: 'Bedroom', status: 'asleep', product: 'FGMS-001' });
  expect(reasonToWake(node(SENSOR))).toBe('unconfirmed');
  await api.demo('wake', SENSOR);
  await clock.until(() => !reasonToWake(node(SENSOR)));
});

it('does not take the demo’s sample backup for a real network, which would keep the demo from starting', async () => {
  const demo = startApp();
  await demo.api.connectDemo({ firstVisit: true });
  const { name, bytes } = await demo.api.demo('hubBackup');
  const { api } = startApp();
  await api.importFile(new File([bytes], name));
  await api.connectDemo();
  expect(await api.networks()).toMatchObject([{ demo: true }]);
});

it('writes a problem report that opens as a log, with no key from its description', async () => {
  const { api } = await visiting();
  const key = '0x0A, '.repeat(15) + '0x0A';
  const text = problemReport(
    { Stick: { series: 800 }, Storage: undefined, Note: `I typed ${key}\n01030007fb` },
    await api.exportTraffic(),
  );
  expect(text).toMatch(/^# Waveport problem report\n# Stick: {"series":800}\n# Note: I typed \(hidden\)/);
  const { rows } = await api.traffic();
  expect(await api.importFile(text)).toMatchObject({
    kind: 'waveport-log',
    count: rows.filter(({ hex }) => hex.length > 2).length,
  });
});
