import type { Binding, SystemType } from '../home/binding';

/** Each is loaded when its first connection is made. */
export const BINDINGS: Partial<Record<SystemType, () => Promise<{ binding: Binding }>>> = {
  // MQTT
  mqtt: () => import('../bindings/mqtt'),

  // Lutron
  lutron: () => import('../bindings/lutron'),

  // LCN
  lcn: () => import('../bindings/lcn'),

  // Global Caché
  'global-cache': () => import('../bindings/global-cache'),
};
