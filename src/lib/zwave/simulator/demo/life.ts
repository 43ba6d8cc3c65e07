/** What goes on in the demo house by itself: readings drift, people move about, doors open. */
import { multilevelSensor } from '../../command-classes/multilevel-sensor';
import { meter } from '../../command-classes/meter';
import { HOUR, SECOND } from '../../../core/clock';
import { keysOf } from '../device/behaviour';
import { notify } from '../device/behaviours/notification';
import type { Device } from '../device/device';
import type { DeviceEndpoint } from '../device/endpoint';
import type { House } from '../house';

const TICK_MS = 5 * SECOND;
const KWH = 0;
const WATTS = 2;
const USUAL_WATTS = 60;
/** In one tick, a device reports with this chance: about once in two minutes. */
const REPORT_CHANCE = 0.04;
const EVENT_MS = 20 * SECOND;
/** By sensor type: how far a reading strays from where it began, and its decimals. */
const DRIFT: Readonly<Record<number, [range: number, decimals: number]>> = { 1: [1.5, 1], 3: [30, 0], 5: [6, 0] };
/** Motion and its end; a door opened and closed. */
const EVENTS = [
  { type: 7, begins: 8, ends: 0 },
  { type: 6, begins: 0x16, ends: 0x17 },
];

function drift({ state, device }: DeviceEndpoint): void {
  const { sensors = {}, meter: readings } = state;
  const { chance } = device.world.radio;
  for (const type of keysOf(sensors)) {
    const [range = 0, decimals = 0] = DRIFT[type] ?? [];
    const start = device.spec.state?.sensors?.[type] ?? 0;
    const next = (sensors[type] ?? start) + (chance() - 0.5) * range * 0.3;
    sensors[type] = Number(Math.min(start + range, Math.max(start - range, next)).toFixed(decimals));
  }
  if (!readings) return;
  const load = state.level === undefined ? Number(state.on ?? false) : state.level / 99;
  const watts = load * Number(state.watts ?? USUAL_WATTS) * (0.95 + chance() * 0.1);
  readings[WATTS] = Number(watts.toFixed(1));
  readings[KWH] = Number(((readings[KWH] ?? 0) + (watts / 1000) * (TICK_MS / HOUR)).toFixed(4));
}

function act(device: Device): void {
  const { root } = device;
  const event = EVENTS.find(({ type, begins }) => root.state.notifications?.[type]?.includes(begins));
  if (event && device.world.radio.chance() < 0.5) {
    void notify(root, event.type, event.begins);
    device.after(EVENT_MS, () => void notify(root, event.type, event.ends));
  } else {
    for (const classId of [multilevelSensor.id, meter.id]) if (root.version(classId)) void root.report(classId);
  }
}

export function live(house: House): void {
  for (const device of house.devices.values()) {
    device.endpoints.forEach(drift);
    if (house.radio.chance() < REPORT_CHANCE && !device.backlog) act(device);
  }
  house.clock.after(TICK_MS, () => live(house));
}
