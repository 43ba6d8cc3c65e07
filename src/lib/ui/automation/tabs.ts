import type { Component } from 'svelte';

export interface AutomationTab {
  /** Its part of the address, as in `#/automation/rules`. */
  id: string;
  label: string;
  load: () => Promise<{ default: Component }>;
}

/** The tabs of the Automation page, in their order. The first is shown where the address names none. */
export const AUTOMATION_TABS: [AutomationTab, ...AutomationTab[]] = [
  { id: 'rules', label: 'Rules', load: () => import('./rules/RulesTab.svelte') },
  { id: 'scenes', label: 'Scenes', load: () => import('./scenes/ScenesTab.svelte') },
  { id: 'calendars', label: 'Calendars', load: () => import('./calendars/CalendarsTab.svelte') },
];
