import { invalidInput } from '../../zwave/runtime/errors';
import type { Device } from '../device/device';
import type { House } from '../house';
import { placeIn, ROOMS, type Room } from './devices';

/** What a person can do by hand in the demo house. A script reaches these with `zwave.demo(name, …)`. */
export function handsOf(house: House): Record<string, (...input: never[]) => unknown> {
  const deviceOf = (nodeId: number): Device => {
    const device = house.devices.get(nodeId);
    if (!device) throw invalidInput(`The demo house has no device ${JSON.stringify(nodeId)}.`);
    return device;
  };

  return {
    wake(nodeId: number) {
      const device = deviceOf(nodeId);
      if (!device.sleep) throw invalidInput(`Node ${nodeId} does not sleep.`);
      device.wake();
    },
    /** It is plugged in again a second later. */
    unplug: () => house.unplug(),
    rooms: () => Object.keys(ROOMS),
    move(nodeId: number, room: Room) {
      if (!Object.hasOwn(ROOMS, room))
        throw invalidInput(`The demo house has these rooms: ${Object.keys(ROOMS).join(', ')}.`);
      deviceOf(nodeId).position = placeIn(room, nodeId);
    },
    power(nodeId: number, on: boolean) {
      deviceOf(nodeId).powered = Boolean(on);
    },
    changeBattery(nodeId: number) {
      const device = deviceOf(nodeId);
      if (device.state.battery === undefined) throw invalidInput(`Node ${nodeId} has no battery.`);
      device.state.battery = 100;
      void device.report(0x80);
    },
  };
}
