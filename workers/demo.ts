import type { Demo } from '$lib/session/environment';
import type { DeviceCatalog } from '$lib/zwave/catalog/catalog';
import { createDemo } from '$lib/zwave/simulator/demo';
import { handsOf } from '$lib/zwave/simulator/demo/hands';
import { inclusionHands } from '$lib/zwave/simulator/demo/newcomers';
import type { Clock } from '$lib/core/clock';

export async function startDemo(clock: Clock, catalog: DeviceCatalog, firstVisit = false): Promise<Demo> {
  const { house, keys } = await createDemo(clock, catalog, firstVisit);
  return {
    keys: firstVisit ? {} : keys,
    names: firstVisit ? [] : house.spec.devices.map(({ id, name, room }) => ({ id, name, room })),
    hands: { ...handsOf(house), ...inclusionHands(house) },
    connect: () => house.connect(),
    stop: () => house.stop(),
  };
}
