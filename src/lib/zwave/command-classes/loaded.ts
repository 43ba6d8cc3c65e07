/**
 * The classes that are loaded, and reading commands with them. A rare class comes with its family when a node first lists
 * or uses it, so that a house of switches and sensors never fetches the rest. Only the driver imports this file; parse.ts
 * has the same functions with every class in place.
 */
import { hexId } from '../codec/bytes';
import { decodeLayout, layoutText } from '../codec/layout';
import type { CommandClass } from './framework/class';
import type { AnyCommand, Message } from './framework/command';
import { IN_ORDER, type Family } from './order';

const FAMILIES: Record<Family, () => Promise<readonly CommandClass[]>> = {
  access: async () => (await import('./families/access')).access,
  appliances: async () => (await import('./families/appliances')).appliances,
  climate: async () => (await import('./families/climate')).climate,
  metering: async () => (await import('./families/metering')).metering,
  scenes: async () => (await import('./families/scenes')).scenes,
  upkeep: async () => (await import('./families/upkeep')).upkeep,
};

const entries: readonly (CommandClass | readonly [id: number, family: Family])[] = IN_ORDER;
const classes = new Map<number, CommandClass>();
const commands = new Map<number, AnyCommand>();
const awaited = new Map<number, Family>();
let inOrder: readonly CommandClass[] = [];

resetClasses();

/** Goes back to the classes that come with the driver. */
export function resetClasses(): void {
  classes.clear();
  commands.clear();
  for (const entry of entries) if (!('id' in entry)) awaited.set(...entry);
  provideClasses(entries.filter((entry) => 'id' in entry));
}

export function provideClasses(provided: readonly CommandClass[]): void {
  for (const commandClass of provided) {
    classes.set(commandClass.id, commandClass);
    awaited.delete(commandClass.id);
    for (const command of Object.values(commandClass.commands))
      commands.set(command.classId * 256 + command.id, command);
  }
  inOrder = entries.flatMap((entry) => classes.get('id' in entry ? entry.id : entry[0]) ?? []);
}

/** The family of a class that we have and have not loaded yet. */
export function awaitedFamily(classId: number | undefined): Family | undefined {
  return classId === undefined ? undefined : awaited.get(classId);
}

export async function loadClasses(classIds: readonly number[]): Promise<void> {
  const families = new Set(classIds.flatMap((classId) => awaited.get(classId) ?? []));
  await Promise.all([...families].map(async (family) => provideClasses(await FAMILIES[family]())));
}

/** In the order in which an endpoint is interviewed. */
export function loadedClasses(): readonly CommandClass[] {
  return inOrder;
}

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
