/** The worker in which scripts run, as the driver's worker sees it. */
import type { StartSandbox } from '$lib/automation/rules/protocol';

export const startSandbox: StartSandbox = (receive) =>
  new Promise((resolve, reject) => {
    const worker = new Worker(new URL('./rules.worker.ts', import.meta.url), { type: 'module', name: 'rules' });
    let started = false;
    function fail(why: string): void {
      if (started) return receive({ type: 'crashed', why });
      worker.terminate();
      reject(new Error(`The part of Waveport that runs rules could not be started. ${why}`));
    }
    worker.addEventListener('error', (event) => {
      // Otherwise it would go on up, and the page would take it for a crash of the driver.
      event.preventDefault();
      fail(event.message ?? 'Its file could not be loaded.');
    });
    worker.addEventListener('message', ({ data }) => {
      if (started) return receive(data);
      if (data.error) return fail(data.error);
      started = true;
      resolve({ post: (message) => worker.postMessage(message), end: () => worker.terminate() });
    });
  });
