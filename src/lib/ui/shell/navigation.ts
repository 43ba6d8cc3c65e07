import Activity from '@lucide/svelte/icons/activity';
import LayoutList from '@lucide/svelte/icons/layout-list';
import NotebookText from '@lucide/svelte/icons/notebook-text';
import Settings from '@lucide/svelte/icons/settings';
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
}

/** Every page in the navigation, in its order within its group. */
export const DESTINATIONS: Destination[] = [
  { group: 'Network', label: 'Devices', path: '/devices', icon: LayoutList },

  { group: 'Diagnose', label: 'Traffic', path: '/traffic', icon: Activity },

  { group: 'Maintain', label: 'Journal', path: '/journal', icon: NotebookText },

  { group: 'Tools', label: 'Settings', path: '/settings', icon: Settings, standalone: true },
];
