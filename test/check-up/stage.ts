import { fromCatalog } from '../../src/lib/zwave/simulator/from-definition';
import { House } from '../../src/lib/zwave/simulator/house';
import { startApp } from '../support/app';
import { catalog } from '../support/catalog';
import { VirtualClock } from '../support/virtual-clock';

const METERING_PLUG = {
  firmware: '1.6',
  deviceClass: [0x10, 0x01],
  classes: { 0x25: 1, 0x32: 3 },
  reporting: [{ classId: 0x32, parameter: 171 }],
  state: { meter: { 0: 1.5, 2: 40 } },
};

/** Plants faults in a house, and connects the whole app to it as a visitor who then wakes each sleeper by hand. */
export async function stageOf(spec, faults, dice, seed = 1) {
  const clock = new VirtualClock();
  const stage = {
    spec,
    dice,
    sound: [...spec.devices],
    taken: new Set(),
    keys: { ...spec.keys },
    zen15: await fromCatalog(catalog, '0x027a/zen15', METERING_PLUG),
    async pressButton(id) {
      const device = stage.house.device(id);
      device.sleep.listen();
      await clock.until(device.sendNodeInfo());
      await clock.run(1500);
      await clock.until(() => !device.sleep.awake);
    },
    async reconnect() {
      await stage.app.api.disconnect();
      const connect = () => stage.app.api.connect({ keys: stage.keys });
      // Over a bad cable a person may have to press Connect again.
      await connect().catch(connect).catch(connect);
      await stage.app.interviewed();
    },
  };
  stage.planted = faults.map((fault) => {
    const nodeIds = fault.prepare?.(stage) ?? [];
    for (const id of nodeIds) stage.taken.add(id);
    return { fault, nodeIds };
  });

  stage.house = new House(spec, clock, seed);
  for (const fault of faults) fault.wire?.(stage);
  stage.app = startApp({ open: () => stage.house.connect(), clock });
  await stage.reconnect();
  for (const { id, sleep } of stage.house.devices.values()) if (sleep) await stage.pressButton(id);
  for (const { fault, nodeIds } of stage.planted) await fault.strike?.(stage, ...nodeIds);
  return stage;
}
