import { refreshState } from '../refresh';
import { Priority } from '../scheduler';
import type { IntentHandler } from './intent';

/** Changes nothing, but waits for a sleeper as a change does. */
export const refresh: IntentHandler = (_network, node) => ({
  key: 'refresh',
  what: 'Read its state again',
  // A refresh is many questions, and a command should get in between them.
  run: ({ driver, options }) => refreshState(driver, node, { ...options, priority: Priority.OnScreen }),
});
