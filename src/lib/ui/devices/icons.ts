import Blinds from '@lucide/svelte/icons/blinds';
import Gauge from '@lucide/svelte/icons/gauge';
import Lightbulb from '@lucide/svelte/icons/lightbulb';
import Lock from '@lucide/svelte/icons/lock';
import Power from '@lucide/svelte/icons/power';
import Radar from '@lucide/svelte/icons/radar';
import Radio from '@lucide/svelte/icons/radio';
import Thermometer from '@lucide/svelte/icons/thermometer';
import Usb from '@lucide/svelte/icons/usb';
import Warehouse from '@lucide/svelte/icons/warehouse';
import { isMotor } from '../../zwave/command-classes/shared/motor';
import type { NodeState } from '../../zwave/network/state';
import type { Icon } from '../kit';

/** The most telling classes first: a thermostat has sensors too, and a dimmer a meter. */
const BY_CLASS: [Icon, classIds: number[]][] = [
  [Lock, [0x62, 0x76]],
  [Warehouse, [0x66]],
  [Thermometer, [0x40, 0x43]],
  [Blinds, [0x6a, 0x50]],
  [Lightbulb, [0x26, 0x33]],
  [Power, [0x25]],
  [Radar, [0x30, 0x31, 0x71]],
  [Gauge, [0x32, 0x35, 0x3d]],
];

/** A picture of what kind of device it is. */
export function iconOf({ endpoints, protocol }: NodeState): Icon {
  const all = Object.values(endpoints);
  if (all.some(isMotor)) return Blinds;
  const found = BY_CLASS.find(([, ids]) => ids.some((id) => all.some(({ classes }) => id in classes)));
  return found?.[0] ?? (protocol?.controller ? Usb : Radio);
}
