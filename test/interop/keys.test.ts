/** Z-Wave JS's secure devices with keys that are missing or wrong. */
import { expect, onTestFinished, test } from 'vitest';
import { systemClock } from '../../src/lib/core/clock';
import { MockStick } from '../mock';
import { referenceHouse } from '../mock/house';
import { startApp } from '../support/app';
import { eventually, useVirtualTimers } from '../support/virtual-timers';

useVirtualTimers();

const WRONG = { ...referenceHouse.keys, S2_Authenticated: 'e1'.repeat(16), S0_Legacy: 'e2'.repeat(16) };
const nodes = [
  { id: 2, model: 'switch', security: 'S2_Authenticated' },
  { id: 3, model: 'lock', security: 'S0_Legacy' },
];

test('each key is named as missing, then as wrong', async () => {
  const mock = await MockStick.start({ ...referenceHouse, nodes }, { hopMs: 0, strictSecurity: true });
  const app = startApp({ open: () => mock.open(), clock: systemClock });
  onTestFinished(() => app.api.disconnect().finally(() => mock.stop()));
  const settled = async (start) => {
    await start;
    await eventually(() => expect(app.session.driver.interviewer.busy).toBe(true));
    await eventually(() => expect(app.session.driver.interviewer.busy).toBe(false));
    return Object.fromEntries((await app.api.keyStatus()).map((status) => [status.name, status]));
  };

  for (const [start, verdict] of [
    [() => app.api.connect(), 'missingFor'],
    [() => app.api.setKeys(WRONG), 'wrongFor'],
  ]) {
    expect(await settled(start())).toMatchObject({
      S2_Authenticated: { [verdict]: [2] },
      S0_Legacy: { [verdict]: [3] },
    });
    expect([app.node(2).status, app.node(3).status]).toEqual(['online', 'online']);
  }
  expect([mock.changes, mock.faults]).toEqual([[], []]);
});
