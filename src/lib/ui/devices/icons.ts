import Blinds from '@lucide/svelte/icons/blinds';
import CircleDot from '@lucide/svelte/icons/circle-dot';
import Droplet from '@lucide/svelte/icons/droplet';
import Fan from '@lucide/svelte/icons/fan';
import Lightbulb from '@lucide/svelte/icons/lightbulb';
import Lock from '@lucide/svelte/icons/lock';
import Power from '@lucide/svelte/icons/power';
import Radar from '@lucide/svelte/icons/radar';
import Radio from '@lucide/svelte/icons/radio';
import Siren from '@lucide/svelte/icons/siren';
import Thermometer from '@lucide/svelte/icons/thermometer';
import Warehouse from '@lucide/svelte/icons/warehouse';
import type { Kind } from '../../home/model';
import type { Icon } from '../kit';

export const ICONS: Record<Kind, Icon> = {
  light: Lightbulb,
  switch: Power,
  fan: Fan,
  cover: Blinds,
  garage: Warehouse,
  lock: Lock,
  siren: Siren,
  valve: Droplet,
  thermostat: Thermometer,
  sensor: Radar,
  button: CircleDot,
  other: Radio,
};
