import type { Component } from 'svelte';
import { isSleeper, type NodeState } from '../../zwave/network/state';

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

/** The tabs of a device's page, in order. */
export const DEVICE_TABS: DeviceTab[] = [
  { id: 'controls', label: 'Controls', load: () => import('./ControlsTab.svelte') },

  {
    id: 'wake-up',
    label: 'Wake-up',
    shown: isSleeper,
    count: (node) => node.queue.length,
    load: () => import('./WakeUpTab.svelte'),
  },

  { id: 'details', label: 'Details', load: () => import('./DetailsTab.svelte') },
  { id: 'expert', label: 'Expert', load: () => import('./ExpertTab.svelte') },
];
