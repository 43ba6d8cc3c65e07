import { expect, test } from 'vitest';
import { interviewedHouse, simulated } from '../../../test/support/simulated';
import { plug } from '../zwave/simulator/builders';

const plan = { image: 'data:image/png;base64,AAAA', width: 40, height: 30 };

test('the floor plan and its places go with an exported network, but not one that points elsewhere', async () => {
  const { api } = await interviewedHouse([plug(2), plug(3)]);
  await api.setFloorPlan(plan);
  await api.placeNode(2, { x: 0.25, y: 1 });
  await api.placeNode(3, { x: 0, y: 0 });
  await api.placeNode(3);
  const text = await api.exportNetwork();

  const other = simulated([]).api;
  await other.importFile(new File([text], 'network.json'));
  expect([await other.floorPlan(), await other.places()]).toEqual([plan, { 2: { x: 0.25, y: 1 } }]);

  await other.importFile(new File([text.replace(plan.image, 'plan.png').replace('0.25', '"left"')], 'network.json'));
  expect([await other.floorPlan(), await other.places()]).toEqual([undefined, {}]);
});

test('bad plans and places are refused, and leave what is stored', async () => {
  const { api } = await interviewedHouse([plug(2)]);
  await api.setFloorPlan(plan);
  for (const wrong of [{ image: 'data:image/svg+xml;base64,AAAA' }, { width: 0 }, { height: NaN }])
    await expect(api.setFloorPlan({ ...plan, ...wrong })).rejects.toThrow(/PNG, JPEG or WebP/);
  await expect(api.placeNode(2, { x: 2, y: 0 })).rejects.toThrow(/from 0 to 1/);
  await expect(api.placeNode(9, { x: 0, y: 0 })).rejects.toThrow(/no node 9/);
  expect(await api.floorPlan()).toEqual(plan);
  await api.setFloorPlan();
  expect(await api.floorPlan()).toBeUndefined();
});

test("a report's map has every node, with names as text or left out", async () => {
  const { api } = await interviewedHouse([plug(2), plug(256, { security: 'S2_Authenticated' })]);
  await api.rename(2, { name: '<b>"Lamp"' });
  const { id } = await api.checkUp({ quick: true });
  const mapOf = async (names) => /<svg.*<\/svg>/s.exec(await api.checkUpReport(id, { names }))[0];
  const map = await mapOf(true);
  expect(map.match(/<title>/g)).toHaveLength(3);
  expect(map).toContain('&#60;b&#62;&#34;Lamp&#34;');
  expect(map).not.toMatch(/<b>|NaN/);
  expect(await mapOf(false)).not.toContain('Lamp');
});
