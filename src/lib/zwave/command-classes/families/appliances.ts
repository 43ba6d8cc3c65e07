/** Colour lights, covers, sirens and irrigation. */
import { basicWindowCovering } from '../basic-window-covering';
import { colorSwitch } from '../color-switch';
import { irrigation } from '../irrigation';
import { manufacturerProprietary } from '../manufacturer-proprietary';
import { soundSwitch } from '../sound-switch';
import { windowCovering } from '../window-covering';

export const appliances = [
  colorSwitch,
  windowCovering,
  basicWindowCovering,
  manufacturerProprietary,
  soundSwitch,
  irrigation,
] as const;
