import type { Component } from 'svelte';
import type { SystemType } from '../../home/binding';
import type { Device } from '../../home/model';
import type { SystemSummary } from '../../session/types';
import type { FormProps } from './form';

type Loader<Props extends object> = () => Promise<{ default: Component<Props> }>;

/** Something that can be added on the Connections page. */
export interface ConnectionType {
  /** Of a binding, its type. */
  id: SystemType | 'network-stick' | 'hub' | 'zniffer';
  label: string;
  description: string;
  form: Loader<FormProps>;
  /** It has a simulator. */
  simulated?: boolean;
  /** What a running connection offers beside its state, such as a scan or an inbox. */
  panel?: Loader<{ system: SystemSummary }>;
  /** Drawn above the basic controls of each of its devices that has a `detail`. */
  deviceCard?: Loader<{ device: Device }>;
}

export const CONNECTION_TYPES: ConnectionType[] = [
  // Z-Wave
  {
    id: 'hub',
    label: 'Running Z-Wave hub',
    description: 'Look at and check up the network of Home Assistant or Z-Wave JS UI, with nothing unplugged.',
    form: () => import('../remote/HubForm.svelte'),
  },
  {
    id: 'network-stick',
    label: 'Z-Wave stick on the network',
    description: 'A stick behind ser2net or ESPHome. It can do all that it can on USB.',
    form: () => import('../remote/StickForm.svelte'),
  },
  {
    id: 'zniffer',
    label: 'Zniffer',
    description: 'A spare stick with Zniffer firmware, which hears every frame on the air.',
    form: () => import('../zniffer/ZnifferForm.svelte'),
  },

  // MQTT
  {
    id: 'mqtt',
    label: 'MQTT',
    description: 'Zigbee2MQTT, ESPHome and Tasmota devices from a broker, and your own devices for Home Assistant.',
    simulated: true,
    form: () => import('../mqtt/BrokerForm.svelte'),
    panel: () => import('../mqtt/BrokerPanel.svelte'),
    deviceCard: () => import('../mqtt/Pictures.svelte'),
  },

  // Lutron
  {
    id: 'lutron',
    label: 'Lutron',
    description: 'Lights, shades and keypads of RadioRA, HomeWorks, Caseta or GRAFIK Eye.',
    simulated: true,
    form: () => import('../lutron/BridgeForm.svelte'),
    panel: () => import('../lutron/ProjectTools.svelte'),
    deviceCard: () => import('../lutron/ThingCard.svelte'),
  },

  // LCN
  {
    id: 'lcn',
    label: 'LCN',
    description: 'The modules of an LCN bus, through LCN-PCHK or an LCN-PKE.',
    simulated: true,
    form: () => import('../lcn/GatewayForm.svelte'),
    panel: () => import('../lcn/BusPanel.svelte'),
    deviceCard: () => import('../lcn/ChannelsCard.svelte'),
  },

  // Global Caché
  {
    id: 'global-cache',
    label: 'Global Caché',
    description: 'Infrared, relays and serial ports on an iTach, a Flex, a GC-100 or a ZMOTE.',
    simulated: true,
    form: () => import('../global-cache/BoxForm.svelte'),
    panel: () => import('../global-cache/CodeTools.svelte'),
    deviceCard: () => import('../global-cache/ConnectorCard.svelte'),
  },
];

export function typeOf({ settings }: SystemSummary): ConnectionType | undefined {
  return CONNECTION_TYPES.find(({ id }) => id === settings.type);
}

export function systemName(system: SystemSummary): string {
  return system.settings.name || `${system.demo ? 'Simulated ' : ''}${typeOf(system)?.label ?? system.id}`;
}
