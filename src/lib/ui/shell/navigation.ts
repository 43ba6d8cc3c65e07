import Activity from '@lucide/svelte/icons/activity';
import Cable from '@lucide/svelte/icons/cable';
import CirclePlus from '@lucide/svelte/icons/circle-plus';
import FileSearch from '@lucide/svelte/icons/file-search';
import FolderOpen from '@lucide/svelte/icons/folder-open';
import Gauge from '@lucide/svelte/icons/gauge';
import HeartPulse from '@lucide/svelte/icons/heart-pulse';
import House from '@lucide/svelte/icons/house';
import KeyRound from '@lucide/svelte/icons/key-round';
import LayoutList from '@lucide/svelte/icons/layout-list';
import NotebookText from '@lucide/svelte/icons/notebook-text';
import Settings from '@lucide/svelte/icons/settings';
import Stethoscope from '@lucide/svelte/icons/stethoscope';
import Usb from '@lucide/svelte/icons/usb';
import Waypoints from '@lucide/svelte/icons/waypoints';
import Workflow from '@lucide/svelte/icons/workflow';
import Zap from '@lucide/svelte/icons/zap';
import type { Icon } from '../kit';

export const GROUPS = ['Network', 'Diagnose', 'Maintain', 'Set up'] as const;

export interface Page {
  label: string;
  /** The route, which is also the folder under src/routes. */
  path: string;
  /** It works with no network open. Any other page is drawn only once there is one. */
  standalone?: boolean;
  /** It shows the other systems too, so it is drawn where there is one and no network. */
  anySystem?: boolean;
}

/** An entry of the menu. */
export interface Destination extends Page {
  group: (typeof GROUPS)[number];
  icon: Icon;
  /** Pages with no entry of their own, to which this page has a link. */
  also?: Page[];
}

/** The menu, in its order within each group. It has at most 17 entries, so that it fits a laptop's screen. */
export const DESTINATIONS: Destination[] = [
  { group: 'Network', label: 'Overview', path: '/overview', icon: House },
  {
    group: 'Network',
    label: 'Devices',
    path: '/devices',
    icon: LayoutList,
    anySystem: true,
    also: [{ label: 'Compare settings', path: '/compare' }],
  },
  { group: 'Network', label: 'Add or remove', path: '/inclusion', icon: CirclePlus },
  { group: 'Network', label: 'Associations', path: '/associations', icon: Workflow },

  { group: 'Diagnose', label: 'Check-up', path: '/check-up', icon: Stethoscope, anySystem: true },
  { group: 'Diagnose', label: 'Map', path: '/map', icon: Waypoints },
  { group: 'Diagnose', label: 'Instruments', path: '/instruments', icon: Gauge },
  { group: 'Diagnose', label: 'Traffic', path: '/traffic', icon: Activity, anySystem: true },
  {
    group: 'Diagnose',
    label: 'Log viewer',
    path: '/log',
    icon: FileSearch,
    standalone: true,
    also: [{ label: 'Zniffer', path: '/zniffer', standalone: true }],
  },

  { group: 'Maintain', label: 'Heal', path: '/heal', icon: HeartPulse },
  { group: 'Maintain', label: 'Controller', path: '/controller', icon: Usb, standalone: true },
  { group: 'Maintain', label: 'Keys', path: '/keys', icon: KeyRound, standalone: true },
  { group: 'Maintain', label: 'Journal', path: '/journal', icon: NotebookText, anySystem: true },

  { group: 'Set up', label: 'Connections', path: '/connections', icon: Cable, standalone: true },
  { group: 'Set up', label: 'Automation', path: '/automation', icon: Zap, standalone: true },
  {
    group: 'Set up',
    label: 'Files',
    path: '/files',
    icon: FolderOpen,
    standalone: true,
    also: [
      { label: 'openHAB export', path: '/openhab' },
      { label: 'Device database', path: '/database', standalone: true },
    ],
  },
  { group: 'Set up', label: 'Settings', path: '/settings', icon: Settings, standalone: true },
];

export const pagesOf = (destination: Destination): Page[] => [destination, ...(destination.also ?? [])];
