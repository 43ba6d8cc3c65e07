import { houseOf } from '../../src/lib/zwave/simulator/builders';
import { House } from '../../src/lib/zwave/simulator/house';
import { startApp } from './app';
import { VirtualClock } from './virtual-clock';

/** The app beside a simulated house, not yet connected. Takes a house's spec, or just its devices. */
export function simulated(spec, seed = 1) {
  const clock = new VirtualClock();
  const house = new House(Array.isArray(spec) ? houseOf(spec) : spec, clock, seed);
  const cable = { plugged: true };
  return { house, cable, ...startApp({ open: () => house.connect(), clock, seed, plugged: () => cable.plugged }) };
}

/** The same, connected with the house's keys and interviewed. */
export async function interviewedHouse(spec, seed) {
  const app = simulated(spec, seed);
  await app.api.connect({ keys: app.house.keys });
  await app.interviewed();
  return app;
}

/** How often a device has received a command. */
export function timesReceived(device, classId, commandId) {
  return device.received.filter(
    ({ bytes }) => bytes[0] === classId && (commandId === undefined || bytes[1] === commandId),
  ).length;
}

/** Wakes a sleeper, and lets time pass until it sleeps again. */
export async function wakeOnce(device, clock) {
  device.wake();
  await clock.until(() => !device.sleep.awake);
  await clock.run(1000);
}
