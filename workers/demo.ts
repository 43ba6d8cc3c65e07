import type { Demo } from '$lib/session/environment';
import type { DeviceCatalog } from '$lib/zwave/catalog/catalog';
import { createDemo } from '$lib/zwave/simulator/demo';
import { handsOf } from '$lib/zwave/simulator/demo/hands';
import { inclusionHands } from '$lib/zwave/simulator/demo/newcomers';
import type { SimulatedZniffer } from '$lib/zwave/simulator/zniffer/zniffer';
import type { Clock } from '$lib/core/clock';

export async function startDemo(clock: Clock, catalog: DeviceCatalog, firstVisit = false): Promise<Demo> {
  const { house, keys } = await createDemo(clock, catalog, firstVisit);
  let zniffer: SimulatedZniffer | undefined;
  return {
    keys: firstVisit ? {} : keys,
    names: firstVisit ? [] : house.spec.devices.map(({ id, name, room }) => ({ id, name, room })),
    hands: { ...handsOf(house), ...inclusionHands(house) },
    connect: () => house.connect(),
    async zniffer(options) {
      const { SimulatedZniffer } = await import('$lib/zwave/simulator/zniffer/zniffer');
      zniffer ??= Object.assign(new SimulatedZniffer(clock).listenTo(house), { region: house.stick.region });
      return zniffer.open(options);
    },
    stop() {
      zniffer?.unplug();
      house.stop();
    },
  };
}
