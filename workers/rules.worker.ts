import { serveRules } from '$lib/automation/rules/engine/service';
import { systemClock } from '$lib/core/clock';
import { messageOf } from '$lib/core/errors';

serveRules(systemClock, (message) => postMessage(message)).then(
  (take) => {
    addEventListener('message', ({ data }) => take(data));
    postMessage({ type: 'started' });
  },
  (error: unknown) => postMessage({ type: 'started', error: messageOf(error) }),
);
