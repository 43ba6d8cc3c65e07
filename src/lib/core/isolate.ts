/**
 * Calls code whose defect must not break its caller, such as a listener. Says whether it got through.
 * What it throws is reported as uncaught, so the page still shows it and a test still fails.
 */
export function isolate(call: () => void): boolean {
  try {
    call();
    return true;
  } catch (error) {
    // Node has no `reportError`.
    if (typeof reportError === 'function') reportError(error);
    else void Promise.reject(error);
    return false;
  }
}
