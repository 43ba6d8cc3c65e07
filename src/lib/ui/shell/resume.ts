/** The app opens on the network last used. Only the worker knows that, and too late for the router, so this remembers it. */

const KEY = 'waveport-resume';

/** Call it before the router starts. */
export function resumeOnDevices(): void {
  try {
    if (!location.hash.slice(2) && localStorage.getItem(KEY)) history.replaceState(null, '', '#/devices');
  } catch {
    // With storage refused there is no network to open.
  }
}

export function rememberToResume(resume: boolean): void {
  try {
    if (resume) localStorage.setItem(KEY, 'yes');
    else localStorage.removeItem(KEY);
  } catch {
    // The app then opens on the Welcome page.
  }
}
