import { DEMO_HOME_ID } from '../codec/demo-home-id';
import type { DeviceCatalog } from '../catalog/catalog';
import { HOUR, SECOND, type Clock } from '../../core/clock';
import { houseOf, SIMULATED_KEYS } from './builders';
import { DEMO_DEVICES, placeIn } from './demo/devices';
import { live } from './demo/life';
import { DEMO_MODELS } from './demo/models';
import { unboxNewcomers } from './demo/newcomers';
import { fromCatalog } from './from-definition';
import { House } from './house';
import type { DeviceSpec, HouseKeys } from './spec';

/** Short, so that a change queued for a sleeper can be seen to arrive. */
const WAKE_UP_SECONDS = 300;
/** As in a real house, so that on a first visit none wakes unless it is woken. */
const REAL_WAKE_UP_SECONDS = (12 * HOUR) / SECOND;
const FIRST_WAKE_UP_MS = 2 * SECOND;
/** Quicker than real devices, so that the list fills in while a person watches. */
const ANSWER_MS = 4;

async function specOf(
  catalog: DeviceCatalog,
  [id, name, room, model, more]: (typeof DEMO_DEVICES)[number],
  interval: number,
): Promise<DeviceSpec> {
  const build = await fromCatalog(catalog, model, DEMO_MODELS[model]);
  const spec = build(id, { name, room, position: placeIn(room, id), answerMs: ANSWER_MS, ...more });
  return spec.wakeUp ? { ...spec, wakeUp: { ...spec.wakeUp, interval } } : spec;
}

/** The demo house. Each device's name and room are in its `spec`. */
export async function createDemo(
  clock: Clock,
  catalog: DeviceCatalog,
  firstVisit = false,
): Promise<{ house: House; keys: HouseKeys }> {
  const interval = firstVisit ? REAL_WAKE_UP_SECONDS : WAKE_UP_SECONDS;
  const devices = await Promise.all(DEMO_DEVICES.map((device) => specOf(catalog, device, interval)));
  const house = new House(houseOf(devices, { homeId: DEMO_HOME_ID }), clock);
  const sleepers = firstVisit ? [] : [...house.devices.values()].filter(({ sleep }) => sleep);
  sleepers.forEach((device, at) => device.after(FIRST_WAKE_UP_MS * (at + 1), () => device.wake()));
  live(house);
  await unboxNewcomers(house, catalog);
  return { house, keys: SIMULATED_KEYS };
}
