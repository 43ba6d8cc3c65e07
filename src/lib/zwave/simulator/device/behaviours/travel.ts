/** A level that takes time to change, as a fading lamp's or a moving blind's does. */
import type { DeviceEndpoint } from '../endpoint';

export interface Travel {
  from: number;
  startedAt: number;
  ms: number;
}

export interface Progress {
  current: number;
  target: number;
  secondsLeft: number;
}

export function progressOf({ device }: DeviceEndpoint, target: number, travel: Travel | undefined): Progress {
  const leftMs = travel ? travel.startedAt + travel.ms - device.world.clock.now() : 0;
  if (!travel || leftMs <= 0) return { current: target, target, secondsLeft: 0 };
  const current = Math.round(target + (travel.from - target) * Math.min(1, leftMs / travel.ms));
  return { current, target, secondsLeft: Math.ceil(leftMs / 1000) };
}
