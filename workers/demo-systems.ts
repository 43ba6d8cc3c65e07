import type { Clock } from '$lib/core/clock';
import { invalidInput } from '$lib/core/errors';
import type { SimulatedSystem, SystemType } from '$lib/home/binding';

const SIMULATORS: Partial<Record<SystemType, () => Promise<{ simulate(clock: Clock): SimulatedSystem }>>> = {
  // MQTT
  mqtt: () => import('$lib/bindings/mqtt/simulator'),

  // Lutron
  lutron: () => import('$lib/bindings/lutron/simulator'),

  // LCN
  lcn: () => import('$lib/bindings/lcn/simulator'),

  // Global Caché
  'global-cache': () => import('$lib/bindings/global-cache/simulator'),
};

export async function simulateSystem(type: SystemType, clock: Clock): Promise<SimulatedSystem> {
  const load = SIMULATORS[type];
  if (!load) throw invalidInput(`There is no simulated ${type} system.`);
  return (await load()).simulate(clock);
}
