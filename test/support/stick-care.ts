import { expect } from 'vitest';
import { buildGbl } from '../../src/lib/formats/firmware/gbl';
import { dimmer, houseOf, plug } from '../../src/lib/zwave/simulator/builders';
import { seededRandom } from '../../src/lib/core/random';
import { interviewedHouse } from './simulated';

export const YES = { confirmed: true };

/** A dimmer, and a plug that only the dimmer can reach. */
export function smallHouse(stick = {}, ...more) {
  const devices = [dimmer(2, { position: { x: 15, y: 0 } }), plug(3, { position: { x: 32, y: 0 } }), ...more];
  return interviewedHouse(houseOf(devices, { stick }));
}

/** What makes a simulated stick's network what it is. */
export function networkOn({ stick: { memory }, mesh }) {
  const { homeId, sucNodeId, nodes } = memory;
  return {
    homeId,
    sucNodeId,
    nodes: new Map(nodes),
    neighbours: [...nodes.keys()].map((id) => mesh.neighbours.of(id)),
  };
}

export async function expectDimmerToWork({ api, house, node, interviewed }) {
  await interviewed();
  const level = (house.device(2).state.level + 7) % 99;
  const { id } = Object.values(node(2).values).find(({ commandClass, writable }) => commandClass === 0x26 && writable);
  await api.setValue(2, id, level);
  expect(house.device(2).state.level).toBe(level);
}

export function firmwareFile(length, seed = 1) {
  const bytes = buildGbl(seededRandom(seed)(length));
  return { bytes, file: new File([bytes], 'new.gbl') };
}
