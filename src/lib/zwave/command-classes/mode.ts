/** What the classes share whose whole state is one mode out of a supported few. */
import type { Step } from './class';
import type { Message } from './command';
import type { ValueMeta } from './model';
import { optionsOf, type Names } from './values';

export interface ModeFacts {
  modes: number[];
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
