import { turns } from '$lib/core/turns';
import type { Demo } from '$lib/session/environment';
import type { Session } from '$lib/session/session';

const inOrder = turns();

/** Adds the simulated MQTT broker for as long as the demo runs. The demo doesn't wait for it. */
export function withBroker(demo: Demo, session: Session): Demo {
  // The demo does without it where it can't be loaded, or where the user has added it already.
  const added = inOrder(async () => (await session.systems()).add({ type: 'mqtt', address: 'demo' })).catch(() => {});
  async function remove(): Promise<void> {
    const id = await added;
    if (id) await (await session.systems()).remove(id);
  }
  return {
    ...demo,
    stop() {
      demo.stop();
      // The user may have removed it already.
      inOrder(remove).catch(() => {});
    },
  };
}
