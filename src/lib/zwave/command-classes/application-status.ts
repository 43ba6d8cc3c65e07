import { enumeration, tail, u8 } from '../codec/fields';
import { defineClass, event } from './framework/class';
import { commandsOf, type Message } from './framework/command';

const [WAIT, QUEUED] = [1, 2];

const command = commandsOf(0x22);
const Busy = command(0x01, 'Busy', {
  status: enumeration(['try again later', 'try again after the wait', 'queued']),
  waitSeconds: tail(u8),
});
const Rejected = command(0x02, 'Rejected Request', { status: u8 });

/** What to say after the device's name where it has not obeyed. A queued request is still carried out. */
export function refusalIn(message: Message): string | undefined {
  if (Rejected.is(message)) return 'rejected the command.';
  if (!Busy.is(message) || message.fields.status > WAIT) return undefined;
  const { status, waitSeconds } = message.fields;
  return `is busy. Try again in ${status === WAIT && waitSeconds ? `${waitSeconds} s` : 'a moment'}.`;
}

export const applicationStatus = defineClass()({
  id: 0x22,
  name: 'Application Status',
  version: 1,
  commands: { Busy, Rejected },

  changes(message) {
    if (Rejected.is(message)) return [event({ key: 'rejected', text: 'It rejected a command' })];
    if (!Busy.is(message)) return [];
    const { status, waitSeconds } = message.fields;
    const when = status === WAIT && waitSeconds ? `in ${waitSeconds} s` : 'later';
    return [event({ key: 'busy', text: `It is busy: ${status === QUEUED ? 'it will obey' : 'try again'} ${when}` })];
  },
});
