import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { interviewedHouse } from '../../../test/support/simulated';
import { dimmer, group, lifeline, lock } from '../zwave/simulator/builders';

const MARKUP = `"'><x-planted>&lt;`;

test("markup in names, rooms and a device's own strings stays text in the report and in every export", async () => {
  const { api, node } = await interviewedHouse([
    dimmer(2, {
      classes: { 0x70: 3 },
      groups: [lifeline(1), group(MARKUP, 47)],
      parameters: { 1: { size: 1, value: 1, min: 0, max: 9, name: MARKUP } },
    }),
    lock(3, { dead: true }),
  ]);
  for (const id of [2, 3]) await api.rename(id, { name: MARKUP, room: MARKUP });
  await api.renameNetwork(MARKUP);
  Object.assign(node(2), { manufacturer: MARKUP, product: MARKUP, description: MARKUP });
  await api.setParameter(2, 1, 2);

  const report = await api.checkUpReport((await api.checkUp({ quick: true })).id);
  expect(report).toContain('x-planted');
  expect(report).not.toMatch(/<x-planted|"'>|x-planted[^ ]*&lt;/);

  const { data: rows } = Papa.parse(await api.exportFile('inventory'), { skipEmptyLines: true });
  expect(new Set(rows.map((row) => row.length)).size).toBe(1);
  expect(rows.flat().filter((cell) => cell === MARKUP).length).toBeGreaterThanOrEqual(6);

  const { things } = await api.generateOpenhab();
  const files = [await api.exportNetwork(), await api.exportFile('zwave-js-ui-nodes'), things];
  await api.disconnect();
  for (const text of files) {
    await api.rename(2, { name: 'Plain', room: 'Plain' });
    await api.importFile(new File([text], 'file'));
    expect(node(2)).toMatchObject({ name: MARKUP, room: MARKUP });
  }
});
