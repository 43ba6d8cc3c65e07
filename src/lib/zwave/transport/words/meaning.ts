import type { Message } from '../../command-classes/framework/command';
import { commandName } from '../../command-classes/parse';
import { fieldsText } from './fields';
import type { Context } from './names';
import { PHRASES } from './phrases';
import { reportText, setText } from './states';

/** What a command says, in a few plain words: `Power 456.8 W`. It holds no secret. */
export function meaningOf(message: Message, context: Context): string {
  const { command, fields } = message;
  return PHRASES.get(command)?.(fields as never, context) ?? ofItsClass(message, context) ?? ofItsFields(message);
}

function ofItsClass(message: Message, context: Context): string | undefined {
  const { title } = message.command;
  if (title.endsWith('Get')) return undefined;
  // A class reads each command as a device's own, which ours are not.
  const told = context.from === 'stick' || title.endsWith('Report') ? reportText(message, context) : undefined;
  return told ?? (title.endsWith('Set') ? setText(message, context) : undefined);
}

function ofItsFields(message: Message): string {
  const { command } = message;
  const details = fieldsText(message);
  const subject = commandName(command)
    .replace(/ (Get|Set|Report)$/, '')
    .replace(/\b(\w[\w ]+) \1\b/, '$1');
  if (command.title.endsWith('Get')) return `Ask for ${subject}${details && ` (${details})`}`;
  const lead = command.title.endsWith('Set') ? `Set ${subject}` : subject;
  return details ? `${lead}: ${details}` : lead;
}
