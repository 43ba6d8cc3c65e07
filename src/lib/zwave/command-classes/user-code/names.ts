/** Apart from the commands, so that a page can name these without loading them. */
export const STATUSES = {
  0: 'Free',
  1: 'Enabled',
  2: 'Disabled',
  3: 'Messaging',
  4: 'Passage mode',
  0xfe: 'Not available',
};
export const KEYPAD_MODES = ['Normal', 'Vacation', 'Privacy', 'Locked out'];
