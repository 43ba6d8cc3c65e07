import { refreshState } from '../../radio/refresh';
import { Priority } from '../../radio/scheduler';
import type { IntentHandler } from './intent';

/** Changes nothing, but waits for a sleeper as a change does. */
export const refresh: IntentHandler<'refresh'> = (_network, node) => ({
  key: 'refresh',
  what: 'Read its state again',
  // A refresh is many questions, and a command should get in between them.
  run: ({ radio, options }) => refreshState(radio, node, { ...options, priority: Priority.OnScreen }),
});
