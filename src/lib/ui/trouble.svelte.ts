/** What has gone wrong on the page's own side, where the worker can't report it. */
export const trouble = $state<{
  crash?: { cause: string; restarted: boolean };
  /** The last port chooser was closed with no choice. */
  noPortChosen?: boolean;
}>({});
