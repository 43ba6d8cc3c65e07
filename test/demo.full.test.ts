import { expect, it } from 'vitest';
import { hasReached, isSilent } from '../src/lib/zwave/network/state';
import { startApp } from './support/app';

it('the demo fills in within seconds, and the check-up finds its planted faults', async () => {
  const { api, clock, session, interviewed } = startApp();
  await api.connectDemo();
  const started = clock.now();
  const devices = session.network.devices();
  await clock.until(() => devices.every((node) => hasReached(node, 'usable') || isSilent(node)));
  expect(clock.now() - started).toBeLessThan(15_000);
  expect(devices.filter(({ product }) => !product).map(({ name }) => name)).toEqual(['Old heater']);

  await interviewed();
  expect(devices.flatMap(({ interview }) => interview.missing)).toEqual([]);
  const { findings } = await api.checkUp();
  const warnings = findings.filter(({ severity }) => severity !== 'note');
  expect(
    Object.fromEntries(warnings.map(({ kind, nodeIds: [id] }) => [session.network.node(id).name, kind])),
  ).toMatchObject({
    'Washing machine': 'chatty-node',
    'Landing light': 'missing-lifeline',
    'Porch light': 'stale-association',
    'Leak sensor': 'low-battery',
    'Old heater': 'ghost-node',
  });
  expect(
    warnings.filter(({ kind }) => ['insecure-lock', 'weak-link', 'unstable-route', 'dead-node'].includes(kind)),
  ).toEqual([]);

  await api.demo('flip', 5);
  await clock.run(10_000);
  expect(session.network.node(5).values['0-37-on'].value).toBe(false);
  await api.invoke(37, 0, 0x71, 'send', { notificationType: 1, event: 2 });
  await clock.run(2000);
  expect(await api.events(37)).toContainEqual(
    expect.objectContaining({ text: expect.stringMatching(/siren active/i) }),
  );
  await api.demo('refuseNext', 12);
  await expect(api.setValue(12, '0-98-mode', false)).rejects.toThrow('Front door lock is busy');
  await expect(api.demo('move', 17, 'Moon')).rejects.toThrow('these rooms');
});

it('the front door can be turned by hand', async () => {
  const { api, clock, node, session } = startApp();
  await api.connectDemo();
  await clock.until(() => hasReached(session.network.node(12), 'usable'));
  const before = node(12).values['0-98-mode'].value;
  await api.demo('turnLock', 12);
  await clock.run(10_000);
  expect(node(12).values['0-98-mode'].value).toBe(255 - before);
});
