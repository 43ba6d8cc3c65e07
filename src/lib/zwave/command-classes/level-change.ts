/** Start and stop, for a class with several levels: a colour's components, or the parts of a cover. */
import type { Action, ClassView } from './class';
import type { Message } from './command';
import { DIRECTIONS } from './level';
import { oneOf } from './values';

interface Levels<Facts> {
  /** The spec's word for one of them, which is also its name in the actions' input. */
  field: string;
  verb: 'fading' | 'moving';
  ids(facts: Partial<Facts>): number[] | undefined;
  nameOf(id: number): string;
  start(id: number, direction: number, seconds: unknown, view: ClassView<Facts>): Message;
  stop(id: number): Message;
  /** Asks where it has stopped, where it can tell. */
  get(id: number): Message | undefined;
}

export function levelChangeActions<Facts>(levels: Levels<Facts>): Record<string, Action<Facts>> {
  const { field, verb, nameOf } = levels;
  const overrules = (input: Record<string, unknown>): string => String(input[field]);
  const idIn = (input: Record<string, unknown>, { facts }: ClassView<Facts>): number =>
    oneOf(input[field], `The ${field}`, levels.ids(facts) ?? []);

  return {
    startChange: {
      label: `Start ${verb}`,
      overrules,
      async run(actor, input) {
        const id = idIn(input, actor);
        const direction = oneOf(input.direction, 'The direction', DIRECTIONS);
        const start = levels.start(id, DIRECTIONS.indexOf(direction), input.duration, actor);
        await actor.write(start, { what: `${nameOf(id)}: start ${verb} ${direction}` });
      },
    },
    stopChange: {
      label: `Stop ${verb}`,
      overrules,
      async run(actor, input) {
        const id = idIn(input, actor);
        await actor.write(levels.stop(id), { what: `${nameOf(id)}: stop ${verb}` });
        const question = levels.get(id);
        if (question) await actor.ask(question);
      },
    },
  };
}
