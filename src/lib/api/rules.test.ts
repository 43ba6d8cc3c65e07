import { describe, expect, test } from 'vitest';
import { startApp } from '../../../test/support/app';
import { interviewedHouse } from '../../../test/support/simulated';
import { MINUTE, SECOND } from '../core/clock';
import { dimmer, wallSwitch } from '../zwave/simulator/builders';

const CUPBOARD = `rule('Cupboard light', {
  when: changed(items.Cupboard_Door, { to: true }),
  run: () => items.Cupboard_Light.command(100, { for: '3min' }), // also '500ms', '2s', '1h'
});`;

const itemOf = async ({ waveport }, nodeId, role) =>
  (await waveport.devices()).find((device) => device.nodeId === nodeId).values.find((value) => value.role === role);

test('a rule follows a Z-Wave report, can be tried on it afterwards, and ends its command after a reload', async () => {
  const app = await interviewedHouse([wallSwitch(2), dimmer(3)]);
  const { clock } = app;
  await app.waveport.nameItem((await itemOf(app, 2, 'switch')).item, 'Cupboard_Door');
  await app.waveport.nameItem((await itemOf(app, 3, 'level')).item, 'Cupboard_Light');
  expect(await app.session.rulesIfAny()).toBeUndefined();
  await expect(app.waveport.saveRules('Cupboard', CUPBOARD.replace('when:', 'when'))).rejects.toThrow(/^Line 2: /);
  await app.waveport.saveRules('Cupboard', CUPBOARD);
  await app.waveport.setAutomation(true);
  await app.waveport.set('Cupboard_Door', true);
  await clock.run(5 * SECOND);
  await app.waveport.set('Cupboard_Door', false);
  expect((await itemOf(app, 3, 'level')).value).toBe(100);
  expect(await app.api.journal()).toContainEqual(expect.objectContaining({ by: 'rule', byName: 'Cupboard light' }));
  expect((await app.waveport.tryRules('Other', CUPBOARD, 1)).runs).toMatchObject([{ rule: 'Cupboard light' }]);
  await expect(app.anotherTab().waveport.saveRules('Other', '')).rejects.toThrow('another Waveport tab');

  const next = await app.reload();
  await clock.run(10 * MINUTE);
  await next.api.connect();
  await clock.run(5 * SECOND);
  expect((await itemOf(next, 3, 'level')).value).toBe(0);
  expect((await next.waveport.rules()).timed).toEqual([]);
});

describe('a timed command that can’t end by itself', () => {
  async function turnedOn() {
    const app = await interviewedHouse([dimmer(2)]);
    await app.waveport.nameItem((await itemOf(app, 2, 'level')).item, 'Light');
    await app.waveport.saveRules('S', `rule('R', { run: () => items.Light.on({ for: '3min' }) })`);
    await app.waveport.setAutomation(true);
    await app.waveport.runRule('S', 'R');
    await app.clock.run(5 * SECOND);
    return app;
  }
  const stuck = ({ session }) => (session.publisher.live.stuckCommands ?? []).map(({ item }) => item);

  test('is shown while automation is off, after a reload too, until a person has ended it', async () => {
    const first = await turnedOn();
    expect(stuck(first)).toEqual([]);
    await first.waveport.setAutomation(false);
    expect(stuck(first)).toEqual(['Light']);

    const app = await first.reload();
    await app.clock.run(10 * MINUTE);
    expect(stuck(app)).toEqual(['Light']);
    await expect(app.waveport.endTimedCommand('Light')).rejects.toThrow(/connect/);
    expect(stuck(app)).toEqual(['Light']);
    await app.api.connect();
    await app.waveport.endTimedCommand('Light');
    expect([(await itemOf(app, 2, 'level')).value, stuck(app)]).toEqual([0, []]);
  });

  test('is shown in a tab that had left automation to another, and can be left as it is', async () => {
    const first = await turnedOn();
    const other = first.anotherTab();
    await first.clock.run(SECOND);
    await first.waveport.setAutomation(false);
    await first.clock.run(10 * SECOND);
    expect(stuck(other)).toEqual(['Light']);
    await other.waveport.forgetTimedCommand('Light');
    expect(stuck(other)).toEqual([]);
    await first.waveport.setAutomation(true);
    await first.clock.run(10 * MINUTE);
    expect((await itemOf(first, 2, 'level')).value).toBe(100);
  });

  test('is shown with automation on, where its device is out of reach', async () => {
    const app = await turnedOn();
    await app.api.disconnect();
    await app.clock.run(4 * MINUTE);
    expect(stuck(app)).toEqual(['Light']);
  });
});

test('a rule recalls a scene, and says where it has no broker to publish to', async () => {
  const app = await interviewedHouse([dimmer(2)]);
  const { item } = await itemOf(app, 2, 'level');
  await app.clock.until(
    (await app.session.scenes()).save({ name: 'Night', steps: [{ item, value: 20 }], enabled: true }),
  );
  await app.waveport.setAutomation(true);
  await app.waveport.saveRules(
    'S',
    `rule('R', { when: start(), run: [() => scenes.recall('Night'), () => mqtt.publish('a')] })`,
  );
  await app.clock.run(5 * SECOND);
  expect((await itemOf(app, 2, 'level')).value).toBe(20);
  expect(await app.waveport.ruleRuns('S', 'R')).toMatchObject([{ why: expect.stringContaining('No MQTT broker') }]);
});

test('scripts go through a file, and arrive disabled', async () => {
  const [from, to] = [startApp(), startApp()];
  await from.waveport.saveRules('Grüße', `start().run(() => say('Tschüß'))`);
  const file = await from.waveport.exportRules();
  expect(await to.waveport.importRules('rules.json', Buffer.from(`\ufeff${file}`, 'utf16le'))).toEqual(['Grüße']);
  expect(await to.waveport.importRules('one.js', 'log(1)')).toEqual(['one']);
  expect((await to.waveport.rules()).scripts).toMatchObject([
    { name: 'Grüße', source: `start().run(() => say('Tschüß'))`, enabled: false, rules: [] },
    { name: 'one', enabled: false },
  ]);
  await expect(to.waveport.importRules('other.json', '{}')).rejects.toThrow('holds no exported rules');
});
