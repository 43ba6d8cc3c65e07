import type { Demo } from '$lib/api/environment';
import type { DeviceCatalog } from '$lib/catalog/catalog';
import { createDemo } from '$lib/simulator/demo';
import { handsOf } from '$lib/simulator/demo/hands';
import { inclusionHands } from '$lib/simulator/demo/newcomers';
import type { Clock } from '$lib/zwave/runtime/clock';

export async function startDemo(clock: Clock, catalog: DeviceCatalog): Promise<Demo> {
  const { house, keys } = await createDemo(clock, catalog);
  return {
    keys,
    names: house.spec.devices.map(({ id, name, room }) => ({ id, name, room })),
    hands: { ...handsOf(house), ...inclusionHands(house) },
    connect: () => house.connect(),
    stop: () => house.stop(),
  };
}
