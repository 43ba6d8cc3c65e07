import type { IntentHandler } from '../changes/intent';

/** Input: the setting's `name` and its `value`. As an intent, it can be undone from the journal. */
export const stickSetting: IntentHandler = (_network, _node, input) => ({
  key: `stick/${String(input.name)}`,
  what: 'A setting of the stick',
  run: async ({ radio }) => (await import('./settings')).changeSetting(radio, input),
});
