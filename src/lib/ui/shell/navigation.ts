import Activity from '@lucide/svelte/icons/activity';
import BookOpen from '@lucide/svelte/icons/book-open';
import Cable from '@lucide/svelte/icons/cable';
import CirclePlus from '@lucide/svelte/icons/circle-plus';
import Columns from '@lucide/svelte/icons/columns-3';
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

export const GROUPS = ['Network', 'Diagnose', 'Maintain', 'Tools'] as const;

export interface Destination {
  group: (typeof GROUPS)[number];
  label: string;
  /** The route, which is also the folder under src/routes. */
  path: string;
  icon: Icon;
  /** It works with no network open. Any other page is drawn only once there is one. */
  standalone?: boolean;
  /** Routes with no entry of their own, which are reached from this page and need a network. */
  also?: string[];
  /** It shows the other systems too, so it is drawn where there is one and no network. */
  anySystem?: boolean;
}

/** Every page in the navigation, in its order within its group. */
export const DESTINATIONS: Destination[] = [
  { group: 'Network', label: 'Overview', path: '/overview', icon: House },
  { group: 'Network', label: 'Devices', path: '/devices', icon: LayoutList, anySystem: true },
  { group: 'Network', label: 'Add or remove', path: '/inclusion', icon: CirclePlus },
  { group: 'Network', label: 'Associations', path: '/associations', icon: Workflow },
  { group: 'Network', label: 'Compare settings', path: '/compare', icon: Columns },

  { group: 'Diagnose', label: 'Check-up', path: '/check-up', icon: Stethoscope, anySystem: true },
  { group: 'Diagnose', label: 'Map', path: '/map', icon: Waypoints },
  { group: 'Diagnose', label: 'Instruments', path: '/instruments', icon: Gauge },
  { group: 'Diagnose', label: 'Traffic', path: '/traffic', icon: Activity, anySystem: true },
  { group: 'Diagnose', label: 'Log viewer', path: '/log', icon: FileSearch, standalone: true },

  { group: 'Maintain', label: 'Connections', path: '/connections', icon: Cable, standalone: true },
  { group: 'Maintain', label: 'Heal', path: '/heal', icon: HeartPulse },
  { group: 'Maintain', label: 'Controller', path: '/controller', icon: Usb, standalone: true },
  { group: 'Maintain', label: 'Keys', path: '/keys', icon: KeyRound, standalone: true },
  { group: 'Maintain', label: 'Journal', path: '/journal', icon: NotebookText, anySystem: true },

  { group: 'Tools', label: 'Automation', path: '/automation', icon: Zap, standalone: true },
  { group: 'Tools', label: 'Files', path: '/files', icon: FolderOpen, standalone: true, also: ['/openhab'] },
  { group: 'Tools', label: 'Device database', path: '/database', icon: BookOpen, standalone: true },
  { group: 'Tools', label: 'Settings', path: '/settings', icon: Settings, standalone: true },
];
