/** Apart from the commands, so that a page can name these without loading them. */
import { nameOf, optionsOf, type Options } from '../framework/values';

const [FREE, ENABLED, DISABLED, NOT_AVAILABLE] = [0, 1, 2, 0xfe];
/** The most that the first version's user id can count. */
const MOST_USERS = 0xff;

export const STATUSES = {
  0: 'Free',
  1: 'Enabled',
  2: 'Disabled',
  3: 'Messaging',
  4: 'Passage mode',
  0xfe: 'Not available',
};
export const KEYPAD_MODES = ['Normal', 'Vacation', 'Privacy', 'Locked out'];

export const statusName = (status: number): string => nameOf(STATUSES, status);
export const isFree = (status?: number): boolean => status === FREE;
export const holdsCode = (status: number): boolean => status !== FREE && status !== NOT_AVAILABLE;
export const lastUser = ({ users = MOST_USERS }: { users?: number }): number => users;

/** What a new code can be. A device that lists none has the two of the first version. */
export function statusChoices(supported = [ENABLED, DISABLED]): Options {
  return optionsOf(STATUSES, supported.filter(holdsCode));
}
