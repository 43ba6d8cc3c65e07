/** The scenes of the demo's house. */
import type { Scene } from './scene';

function scene(name: string, values: Record<string, unknown>): Scene {
  return { name, enabled: true, steps: Object.entries(values).map(([item, value]) => ({ item, value })) };
}

export const DEMO_SCENES: Scene[] = [
  scene('Film', {
    LivingRoom_CeilingLight_SwitchDimmer: 10,
    LivingRoom_Television_SwitchBinary: true,
    Hall_Light_SwitchBinary: false,
  }),
  scene('Good night', {
    LivingRoom_CeilingLight_SwitchDimmer: 0,
    LivingRoom_Television_SwitchBinary: false,
    Study_DeskLamp_SwitchDimmer: 0,
    Hall_Light_SwitchBinary: false,
  }),
  scene('Reading', { Study_DeskLamp_SwitchDimmer: 100, LivingRoom_CeilingLight_SwitchDimmer: 60 }),
];
