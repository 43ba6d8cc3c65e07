import { hexId } from '../codec/bytes';
import { decodeLayout, layoutText } from '../codec/layout';
import type { CommandClass } from './framework/class';
import type { AnyCommand, Message } from './framework/command';
import { COMMAND_CLASSES } from './registry';

const classes = new Map(COMMAND_CLASSES.map((commandClass) => [commandClass.id, commandClass]));
const commands = new Map<number, AnyCommand>(
  COMMAND_CLASSES.flatMap(({ commands }) => Object.values(commands)).map((command) => [
    command.classId * 256 + command.id,
    command,
  ]),
);

export function classById(id: number): CommandClass | undefined {
  return classes.get(id);
}

/** With neither `message` nor `invalid`, the command is one that we don't know. */
export interface Parsed {
  classId?: number;
  commandId?: number;
  command?: AnyCommand;
  message?: Message;
  invalid?: string;
}

/** Reads one command, without looking inside an encapsulation. Never throws. */
export function parseCommand(bytes: Uint8Array): Parsed {
  const classId = bytes[0];
  const commandId = bytes[1];
  if (classId === undefined) return { invalid: 'the command is empty' };
  // No Operation is the one class without a command byte.
  if (classId === 0) return { classId };
  if (commandId === undefined) return { classId, invalid: 'it ends after its class byte' };
  const command = commands.get(classId * 256 + commandId);
  if (!command) return { classId, commandId };
  const { fields, invalid } = decodeLayout(command.layout, bytes.subarray(2));
  return fields
    ? { classId, commandId, command, message: { command, fields } }
    : { classId, commandId, command, invalid };
}

/** Such as `Binary Switch Report`. */
export function commandName({ classId, title }: AnyCommand): string {
  return `${classes.get(classId)?.name ?? hexId(classId)} ${title}`;
}

/** The command and its fields in words, with secrets hidden. */
export function messageText({ command, fields }: Message): string {
  const details = layoutText(command.layout, fields);
  return details ? `${commandName(command)}: ${details}` : commandName(command);
}
