import type { IntentHandler } from '../changes/intent';

/** As an intent, it can be undone from the journal. */
export const stickSetting: IntentHandler<'stickSetting'> = (_network, _node, input) => ({
  key: `stick/${String(input.name)}`,
  what: 'A setting of the stick',
  run: async ({ radio }) => (await import('./settings')).changeSetting(radio, input),
});
