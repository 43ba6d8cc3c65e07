/** One device of Z-Wave JS's mock, interviewed by the app. */
import { expect, onTestFinished } from 'vitest';
import { systemClock } from '../../src/lib/core/clock';
import { houseOf, MockStick } from '../mock';
import { startApp } from '../support/app';

export async function mocked(deviceClass, commandClasses, more = {}) {
  const model = {
    product: 'Made up',
    manufacturerId: 0xfff0,
    productType: 1,
    productId: 1,
    firmware: '1.0',
    groups: 1,
    deviceClass,
    commandClasses: { Version: 2, 'Manufacturer Specific': 1, ...commandClasses },
    ...more,
  };
  const mock = await MockStick.start(
    { ...houseOf([]), models: { model }, nodes: [{ id: 2, model: 'model' }] },
    { hopMs: 0 },
  );
  const app = startApp({ open: () => mock.open(), clock: systemClock });
  onTestFinished(async () => {
    await app.api.disconnect();
    await mock.stop();
    expect(mock.faults).toEqual([]);
  });
  await app.api.connect();
  await app.interviewed();
  expect(app.node(2)).toMatchObject({ stage: 'complete', interview: { missing: [] } });
  expect(mock.changes).toEqual([]);
  app.session.network.info.settings.readBackDelay = 1;

  return {
    ...app,
    mock,
    value: (id) => app.node(2).values[id],
    /** The command that the mock last took as a change, as Z-Wave JS parsed it. */
    lastChange: () => mock.changes.at(-1).cc,
    set: async (id, value, options) =>
      expect(await app.api.setValue(2, id, value, options), id).toMatchObject({ state: 'confirmed' }),
    invoke: (classId, name, input) => app.api.invoke(2, 0, classId, name, input),
  };
}
