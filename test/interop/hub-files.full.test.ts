import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { systemClock } from '../../src/lib/core/clock';
import { progressOf } from '../bench/milestones';
import { houseOf, MockStick } from '../mock';
import { hubFilesOf } from '../mock/hub-files';
import { startApp } from '../support/app';
import { useVirtualTimers } from '../support/virtual-timers';

useVirtualTimers();

/** One of each model, with S0 and S2 among them. */
const house = houseOf([7, 11, 18, 23, 27, 30, 31]);
const ids = house.nodes.map(({ id }) => id);
let files;
beforeAll(async () => void (files = await hubFilesOf(house)));

async function appAtStick() {
  const mock = await MockStick.start(house, { hopMs: 0 });
  const app = startApp({ open: () => mock.open(), clock: systemClock });
  onTestFinished(async () => {
    await app.api.disconnect();
    mock.stop();
  });
  return { ...app, mock };
}

async function connected(app) {
  await app.api.connect({ keys: house.keys });
  await app.interviewed();
  return app;
}

const mapped = (record, pick) => Object.fromEntries(Object.entries(record).map(([key, item]) => [key, pick(item)]));

function summaryOf({ product, definitionId, firmware, security, kind, protocol, values, endpoints }) {
  return {
    product,
    definitionId,
    firmware,
    security,
    kind,
    protocol,
    values: mapped(values, ({ updated: _, hint: __, ...value }) => value),
    parameters: mapped(endpoints[0].parameters, ({ raw, size }) => [raw, size]),
    groups: mapped(endpoints[0].groups, ({ members }) => members),
  };
}

it('takes from Z-Wave JS’s cache and from its dumps what an interview gives, and ends there with the stick', async () => {
  const asked = await connected(await appAtStick());
  const interviewed = ids.map((id) => summaryOf(asked.node(id)));

  const app = await appAtStick();
  expect(await app.api.importFile(files.cache)).toEqual({
    kind: 'zwave-js-cache',
    count: ids.length + 1,
    homeId: house.homeId,
    notes: [],
  });
  expect(ids.map((id) => summaryOf(app.node(id)))).toEqual(interviewed);
  expect(app.node(7).values['0-37-on'].hint.source).toBe("Z-Wave JS's cache");

  const dumped = startApp({ clock: systemClock });
  await dumped.api.importFile(files.dumps.map((dump) => new File([JSON.stringify(dump)], `node_${dump.id}.json`)));
  expect(ids.map((id) => summaryOf(dumped.node(id)))).toEqual(interviewed);

  await connected(app);
  const { live, identified } = progressOf(app.mock);
  expect(live.frames).toBeLessThan(Math.min(identified.frames, 0.15 * files.asked.length));
  expect(app.mock.changes).toEqual([]);
  expect(ids.map((id) => summaryOf(app.node(id)))).toEqual(interviewed);
  expect(ids.map((id) => app.node(id).hint)).toEqual(ids.map(() => undefined));
});
