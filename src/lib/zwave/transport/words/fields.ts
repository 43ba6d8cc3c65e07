/** The fields of a command that say something, as opposed to those that only carry it. */
import { fieldText, inWords } from '../../codec/layout';
import type { Message } from '../../command-classes/framework/command';
import { reading } from '../../command-classes/framework/values';
import { classById } from '../../command-classes/parse';

const FRAMING = [
  'reportsToFollow',
  'encoding',
  'precision',
  'sequence',
  'sequenceNumber',
  'sessionId',
  'moreUpdates',
  'wakeUpRequest',
  'listMode',
];
const SECONDS = [
  'interval',
  'seconds',
  'secondsLeft',
  'waitSeconds',
  'duration',
  'timeout',
  'autoRelockTime',
  'holdAndReleaseTime',
  'keyCacheTimeout',
];

function telling({ command, fields }: Message): [name: string, value: unknown][] {
  return Object.entries(fields).filter(([name, value]) => {
    const field = command.layout[name];
    // Bare bytes are a nonce, a key or a piece of firmware.
    const isBare = value instanceof Uint8Array && !field?.text;
    return field && !field.secret && value !== undefined && !isBare && !FRAMING.includes(name);
  });
}

/** Such as `user id 3, enabled true`. */
export function fieldsText(message: Message): string {
  const { layout } = message.command;
  return telling(message)
    .map(([name, value]) => `${inWords(name)} ${layout[name] && fieldText(layout[name], value)}`)
    .join(', ');
}

/** The fields that say which thing is meant: those that its question has too. */
function addressOf({ command }: Message): string[] {
  const commands = Object.values(classById(command.classId)?.commands ?? {});
  const question = commands.find(({ title }) => title === command.title.replace(/(Report|Set)$/, 'Get'));
  return Object.keys(question?.layout ?? {});
}

/** What a Report or a Set carries: as its class puts it, or else field by field. No secret is among them. */
export function valuesOf(message: Message): { value: unknown; unit?: string }[] | undefined {
  const { command } = message;
  const own = classById(command.classId)?.readings?.(message);
  if (own || !/\b(Report|Set)\b/.test(command.title)) return own;
  const [all, address] = [telling(message), addressOf(message)];
  const carried = all.filter(([name]) => !address.includes(name));
  const values = (carried.length > 0 ? carried : all).map(([name, value]) => {
    if (value instanceof Uint8Array) return reading(new TextDecoder().decode(value).replaceAll('\0', ''));
    return reading(value, typeof value === 'number' && SECONDS.includes(name) ? 's' : undefined);
  });
  return values.length > 0 ? values : undefined;
}
