/** What the classes share whose whole state is one mode out of a supported few. */
import { bitmask, enumeration, reserved } from '../../codec/fields';
import type { Fields, Layout } from '../../codec/layout';
import type { CommandClass, Step } from '../framework/class';
import { commandsOf, type Command, type Message } from '../framework/command';
import type { ValueMeta } from '../framework/model';
import { optionsOf, setTo, type Names } from '../framework/values';

export interface ModeFacts {
  modes: number[];
}

type Question<Report> = Command<object, Report>;

interface ModeCommands<State extends object> {
  Set: Command<State>;
  Get: Question<State>;
  Report: Command<State>;
  SupportedGet: Question<ModeFacts>;
  SupportedReport: Command<ModeFacts>;
}

/** Only the layout of the state differs between these classes. */
export function modeCommands<L extends Layout>(classId: number, state: L): ModeCommands<Fields<L>> {
  const command = commandsOf(classId);
  const Report = command(0x03, 'Report', state);
  const SupportedReport = command(0x05, 'Supported Report', { modes: bitmask(0) });
  return {
    Set: command(0x01, 'Set', state),
    Get: command(0x02, 'Get', {}, { answer: Report }),
    Report,
    SupportedGet: command(0x04, 'Supported Get', {}, { answer: SupportedReport }),
    SupportedReport,
  };
}

/** Until the device has listed its modes, every named one is offered. */
export function modeMeta(label: string, names: Names, modes?: number[]): ValueMeta {
  const options = optionsOf(names, modes?.length ? modes : undefined);
  return { label, type: 'enum', category: 'control', writable: true, options };
}

export function modeInterview(supportedGet: Message, get: Message): Step<ModeFacts>[] {
  return [
    { stage: 'usable', scope: 'model', run: ({ ask }) => ask(supportedGet) },
    { stage: 'usable', scope: 'state', run: ({ ask }) => ask(get) },
  ];
}

/** The same, for a state that can only be read. */
export function stateMeta(label: string, names: Names): ValueMeta {
  return { label, type: 'enum', category: 'reading', options: optionsOf(names) };
}

type StateCommands = { Get: Question<{ state: number }>; Report: Command<{ state: number }> };

/** A whole class that has only such a state. Its Report's id follows `getId`. */
export function stateClass(
  identity: Pick<CommandClass, 'id' | 'name' | 'version'>,
  { getId, label, names }: { getId: number; label: string; names: Names },
): CommandClass<object, StateCommands> {
  const command = commandsOf(identity.id);
  const Report = command(getId + 1, 'Report', { _reserved: reserved(4), state: enumeration(names, 4) });
  const Get = command(getId, 'Get', {}, { answer: Report });
  return {
    ...identity,
    commands: { Get, Report },
    interview: [{ stage: 'usable', scope: 'state', run: ({ ask }) => ask(Get()) }],
    changes: (message) => (Report.is(message) ? [setTo('state', message.fields.state, stateMeta(label, names))] : []),
    readings: (message) => (Report.is(message) ? [{ value: message.fields.state }] : undefined),
  };
}
