import type { Component } from 'svelte';
import { hasClass, type ClassName } from '../../zwave/command-classes/framework/named';
import { hasHistory, isSleeper, type NodeState } from '../../zwave/network/state';

export interface DeviceTab {
  /** The last part of its address: `#/devices/7/parameters`. */
  id: string;
  label: string;
  /** Without it, every device has the tab. */
  shown?(node: NodeState): boolean;
  /** A number to show beside the label. */
  count?(node: NodeState): number;
  load(): Promise<{ default: Component<{ node: NodeState }> }>;
}

const has =
  (...names: ClassName[]) =>
  (node: NodeState): boolean =>
    Object.values(node.endpoints).some((endpoint) => hasClass(endpoint, ...names));

/** The tabs of a device's page, in order. */
export const DEVICE_TABS: DeviceTab[] = [
  { id: 'controls', label: 'Controls', load: () => import('./ControlsTab.svelte') },
  {
    id: 'history',
    label: 'History',
    shown: (node) => Object.values(node.values).some(hasHistory),
    load: () => import('../history/HistoryTab.svelte'),
  },
  { id: 'events', label: 'Events', load: () => import('../history/EventsTab.svelte') },
  {
    id: 'parameters',
    label: 'Parameters',
    shown: has('Configuration'),
    load: () => import('../parameters/ParametersTab.svelte'),
  },
  {
    id: 'associations',
    label: 'Associations',
    shown: has('Association', 'MultiChannelAssociation'),
    load: () => import('../associations/AssociationsTab.svelte'),
  },
  { id: 'connection', label: 'Connection', load: () => import('../signal/ConnectionTab.svelte') },
  {
    id: 'wake-up',
    label: 'Wake-up',
    shown: isSleeper,
    count: (node) => node.queue.length,
    load: () => import('./WakeUpTab.svelte'),
  },

  {
    id: 'firmware',
    label: 'Firmware',
    shown: has('FirmwareUpdate'),
    load: () => import('../firmware/FirmwareTab.svelte'),
  },
  { id: 'items', label: 'Items', load: () => import('./ItemsTab.svelte') },
  { id: 'model', label: 'Model', load: () => import('../database/ModelTab.svelte') },
  { id: 'details', label: 'Details', load: () => import('./DetailsTab.svelte') },
  { id: 'expert', label: 'Expert', load: () => import('./ExpertTab.svelte') },
];
