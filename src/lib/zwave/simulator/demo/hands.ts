import { wholeNumber } from '../../../core/input';
import { invalidInput } from '../../../core/errors';
import { presentTag } from '../device/behaviours/access';
import { pressButton } from '../device/behaviours/buttons';
import { turnByHand } from '../device/behaviours/door-lock';
import { REFUSALS } from '../device/behaviours/status';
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
  let tagsMade = 0;

  return {
    wake(nodeId: number) {
      const device = deviceOf(nodeId);
      if (!device.sleep) throw invalidInput(`Node ${nodeId} does not sleep.`);
      device.wake();
    },
    /** It is plugged in again a second later. */
    unplug: () => house.unplug(),
    hubBackup: async () => (await import('./hub-backup')).hubBackupOf(house),
    rooms: () => Object.keys(ROOMS),
    move(nodeId: number, room: Room) {
      if (!Object.hasOwn(ROOMS, room))
        throw invalidInput(`The demo house has these rooms: ${Object.keys(ROOMS).join(', ')}.`);
      deviceOf(nodeId).position = placeIn(room, nodeId);
    },
    power(nodeId: number, on: boolean) {
      deviceOf(nodeId).powered = Boolean(on);
    },
    press(nodeId: number, button = 1, keyAttribute = 0) {
      const { root } = deviceOf(nodeId);
      if (!root.version(0x5b)) throw invalidInput(`Node ${nodeId} has no buttons.`);
      void pressButton(
        root,
        wholeNumber(button, 'The button', 1, 255),
        wholeNumber(keyAttribute, 'The key attribute', 0, 6),
      );
    },
    /** A new tag each time. */
    presentTag(nodeId: number) {
      const { root } = deviceOf(nodeId);
      if (!root.version(0x63) && !root.version(0x6f)) throw invalidInput(`Node ${nodeId} has no keypad.`);
      void presentTag(root, Uint8Array.of(0x8f, 0x2a, 0x91, 0x5c, 0x01, ++tagsMade, 0x04, 0, 0, 0));
    },
    /** Works a switch by its own button. One with Hail says only that something has changed. */
    flip(nodeId: number) {
      const { root } = deviceOf(nodeId);
      if (!root.version(0x25)) throw invalidInput(`Node ${nodeId} has no switch.`);
      root.state.on = !root.state.on;
      void root.report(root.version(0x82) ? 0x82 : 0x25);
    },
    turnLock(nodeId: number) {
      const { root } = deviceOf(nodeId);
      if (!root.version(0x62)) throw invalidInput(`Node ${nodeId} is no lock.`);
      void turnByHand(root, !root.state.lockMode);
    },
    refuseNext(nodeId: number, how: keyof typeof REFUSALS = 'busy') {
      const { root } = deviceOf(nodeId);
      if (!root.version(0x22)) throw invalidInput(`Node ${nodeId} has no Application Status.`);
      if (!Object.hasOwn(REFUSALS, how)) throw invalidInput('A refusal is "busy" or "rejected".');
      root.state.refusesNext = how;
    },
    changeBattery(nodeId: number) {
      const device = deviceOf(nodeId);
      if (device.state.battery === undefined) throw invalidInput(`Node ${nodeId} has no battery.`);
      device.state.battery = 100;
      void device.report(0x80);
    },
  };
}
