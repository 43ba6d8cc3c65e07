/** What notifications say of the state of other classes. The numbers are those of the Notification registry. */
import type { Message } from '../framework/command';
import type { Change } from '../framework/model';
import { notification } from '../notification';

const [HEAT, ACCESS_CONTROL, POWER, SIREN, WATER_VALVE] = [4, 6, 8, 14, 15];

/** By hand, by radio, at the keypad, by itself, and with a user's code. */
const LOCKED = [1, 3, 5, 9, 33];
const UNLOCKED = [2, 4, 6, 34];
/** Not fully locked, jammed, or worked with a credential: the registry's names for those two say both ways at once. */
const BOLT_IN_DOUBT = [7, 8, 10, 11, 35, 36];

export const READ_AGAIN: Change<never> = { kind: 'refresh', ownClass: true };

/** Whether this is one of the events, by notification type. */
function isAmong(message: Message, events: Record<number, number[]>): boolean {
  if (!notification.commands.Report.is(message)) return false;
  const { notificationType = 0, event = 0 } = message.fields;
  return events[notificationType]?.includes(event) ?? false;
}

/** For a class's `follows`: these events have its state read. */
export function readAfter(events: Record<number, number[]>): (message: Message) => Change<never>[] {
  return (message) => (isAmong(message, events) ? [READ_AGAIN] : []);
}

/** Many locks send nothing else when they are worked. */
export function boltChanges(message: Message, moved: (locked: boolean) => Change[]): Change[] {
  if (isAmong(message, { [ACCESS_CONTROL]: LOCKED })) return moved(true);
  if (isAmong(message, { [ACCESS_CONTROL]: UNLOCKED })) return moved(false);
  return isAmong(message, { [ACCESS_CONTROL]: BOLT_IN_DOUBT }) ? [READ_AGAIN] : [];
}

/** A device cuts its load when it overheats or is overloaded. A siren's or a valve's switch is what they tell of. */
export const readAfterCutOut = readAfter({
  [HEAT]: [1, 2],
  [POWER]: [6, 7, 8, 9],
  [SIREN]: [0, 1],
  [WATER_VALVE]: [1, 2],
});

/** Too much force, too long, a limit, a refusal, a malfunction, or something in the beam. */
export const readAfterHindrance = readAfter({ [ACCESS_CONTROL]: [65, 66, 67, 68, 69, 70, 72] });

/** Replace it soon or now, fully charged, charge it soon or now. */
export const readAfterBatteryNews = readAfter({ [POWER]: [10, 11, 13, 14, 15] });
