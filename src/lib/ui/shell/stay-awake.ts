/** Has the browser ask before the tab closes, until the returned function is called. */
export function askBeforeClosing(): () => void {
  const ask = (event: Event): void => event.preventDefault();
  addEventListener('beforeunload', ask);
  return () => removeEventListener('beforeunload', ask);
}

/** Keeps the screen on as well. */
export function stayAwake(): () => void {
  const ends = [keepScreenOn(), askBeforeClosing()];
  return () => ends.forEach((end) => end());
}

/** Keeps the screen on, until the returned function is called. */
export function keepScreenOn(): () => void {
  const ended = new AbortController();
  const { signal } = ended;

  async function lock(): Promise<void> {
    if (document.hidden) return;
    // A browser may refuse, as on a low battery. The job is no less able to go on.
    const held = await navigator.wakeLock?.request('screen').catch(() => undefined);
    if (signal.aborted) await held?.release();
    else signal.addEventListener('abort', () => void held?.release());
  }

  // The browser lets the lock go whenever the tab is hidden.
  document.addEventListener('visibilitychange', lock, { signal });
  void lock();
  return () => ended.abort();
}
