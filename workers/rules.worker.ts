import interpreterUrl from '@jitl/quickjs-wasmfile-release-sync/wasm?url';
import { serveRules } from '$lib/automation/rules/engine/service';
import { systemClock } from '$lib/core/clock';
import { messageOf } from '$lib/core/errors';

async function start(): ReturnType<typeof serveRules> {
  const file = new Uint8Array(await (await fetch(interpreterUrl)).arrayBuffer());
  return serveRules(file, systemClock, (message) => postMessage(message));
}

start().then(
  (take) => {
    addEventListener('message', ({ data }) => take(data));
    postMessage({ type: 'started' });
  },
  (error: unknown) => postMessage({ type: 'started', error: messageOf(error) }),
);
