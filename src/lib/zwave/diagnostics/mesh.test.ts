import { expect, test } from 'vitest';
import { interviewedHouse } from '../../../../test/support/simulated';
import { houseOf, plug } from '../simulator/builders';
import { hopsInUse, meshOfNetwork, neighbourLinks, outageOf, routeOfReport, signalOf } from './mesh';
import { arrange, CELL } from './mesh-layout';

const node = (id, more = {}) => ({ id, label: `Node ${id}`, role: 'repeater', silent: false, ...more });
const through = (repeaters, rssi = []) => ({ route: { repeaters, rssi } });
const meshOf = (nodes) => ({ stickId: 1, nodes: [node(1, { role: 'controller' }), ...nodes] });

test('each hop gets the signal measured on it, and a shared hop its weakest', () => {
  const report = { acknowledged: true, repeaters: [2, 3], ackRssi: -60, repeaterRssi: [-85, -92, undefined] };
  const mesh = meshOf([
    node(2, through([], [-55])),
    node(4, { route: routeOfReport(report) }),
    node(5, { silent: true, ...through([], [-50]) }),
  ]);
  expect(hopsInUse(mesh)).toEqual([
    { from: 1, to: 2, rssi: -60, signal: 'good' },
    { from: 2, to: 3, rssi: -85, signal: 'fair' },
    { from: 3, to: 4, rssi: -92, signal: 'weak' },
  ]);
  expect(signalOf(-91, 256)).toBe('good');
});

test('a failed repeater cuts off those with no other way, and a dead or battery neighbour is no way', () => {
  const mesh = meshOf([
    node(2, { neighbours: [1] }),
    node(3, { neighbours: [1] }),
    node(4, { neighbours: [1], silent: true }),
    node(5, { neighbours: [1], role: 'battery' }),
    node(6, { neighbours: [2, 3], ...through([2]) }),
    node(7, { neighbours: [2, 4, 5], ...through([2]) }),
    node(8, { neighbours: [7] }),
  ]);
  expect(outageOf(mesh, 2)).toEqual({ cutOff: [7, 8], rerouted: [6] });
  expect(outageOf(mesh, 3)).toEqual({ cutOff: [], rerouted: [] });
  expect(outageOf(meshOf([node(2), node(3, through([2]))]), 2)).toEqual({ cutOff: undefined, rerouted: [3] });
});

test('neighbours are listed once a pair, and not at all where they would be a blot', () => {
  expect(neighbourLinks(meshOf([node(2, { neighbours: [1, 3] }), node(3, { neighbours: [2] })]))).toHaveLength(2);
  const ids = Array.from({ length: 60 }, (_, at) => at + 2);
  expect(neighbourLinks(meshOf(ids.map((id) => node(id, { neighbours: ids }))))).toBeUndefined();
});

test.each([
  ['all direct', () => []],
  ['all behind one repeater', (id) => (id === 2 ? [] : [2])],
  ['behind a chain', (id) => [2, 3, 4, 5].slice(0, id <= 5 ? id - 2 : id % 5)],
  ['in loops and through nodes that are gone', (id) => [id ^ 1, 999].slice(0, 1 + Number(id % 7 === 0))],
])('232 nodes %s are laid out with no two on top of each other', (_, repeatersOf) => {
  const mesh = meshOf(Array.from({ length: 231 }, (_, at) => node(at + 2, through(repeatersOf(at + 2)))));
  const places = [...arrange(mesh).values()];
  const gaps = places.flatMap((a, at) =>
    places.slice(0, at).map((b) => Math.hypot((a.x - b.x) / CELL.width, (a.y - b.y) / CELL.height)),
  );
  expect(places).toHaveLength(232);
  expect(Math.min(...gaps)).toBeGreaterThan(0.9);
});

test('a node lies beyond its repeater, whatever order the nodes come in', () => {
  const nodes = [node(2, through([])), node(3, through([])), node(4, through([3])), node(5, { neighbours: [4] })];
  const places = arrange(meshOf(nodes));
  const [, near, middle, far] = [2, 3, 4, 5].map((id) => places.get(id).x / places.get(3).x);
  expect([near < middle, middle < far]).toEqual([true, true]);
  expect(arrange(meshOf(nodes.toReversed()))).toEqual(places);
});

test("with no transmit report the map falls back on the stick's stored route", async () => {
  const row = [plug(2, { position: { x: 18, y: 0 } }), plug(3, { position: { x: 36, y: 0 } })];
  const { api } = await interviewedHouse(houseOf(row));
  await api.heal();
  await api.readRoutes();
  const far = await api.node(3);
  const routeOf = (state) => meshOfNetwork(1, [state], String).nodes[0].route;
  expect(routeOf(far)).toMatchObject({ repeaters: [2], rssi: [expect.any(Number), expect.any(Number)] });
  const unreported = { ...far, statistics: { ...far.statistics, lastTransmit: { acknowledged: true, status: 0 } } };
  expect(routeOf(unreported)).toMatchObject({ repeaters: [2], rssi: [] });
});
