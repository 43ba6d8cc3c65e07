/** The interview, start and stop of a class with several levels: a colour's components, or the parts of a cover. */
import type { Action, ClassView, Step } from '../framework/class';
import type { Message } from '../framework/command';
import { DIRECTIONS, FADE_MS } from './level';
import { oneOf } from '../../../core/input';

interface Levels<Facts> {
  /** The spec's word for one of them, which is also its name in the actions' input. */
  field: string;
  verb: 'fading' | 'moving';
  supportedGet: Message;
  ids(facts: Partial<Facts>): number[] | undefined;
  nameOf(id: number): string;
  start(id: number, direction: number, seconds: unknown, view: ClassView<Facts>): Message;
  stop(id: number): Message;
  /** Undefined for one that can't tell its level. */
  get(id: number): Message | undefined;
}

type StartAndStop<Facts> = Record<'startChange' | 'stopChange', Action<Facts>>;

export function severalLevels<Facts>(levels: Levels<Facts>): {
  interview: Step<Facts>[];
  actions: StartAndStop<Facts>;
} {
  const readAll: Step<Facts>['run'] = async ({ ask, facts }) => {
    for (const question of levels.ids(facts)?.flatMap((id) => levels.get(id) ?? []) ?? []) await ask(question);
  };
  return {
    interview: [
      { stage: 'usable', scope: 'model', run: ({ ask }) => ask(levels.supportedGet) },
      { stage: 'usable', scope: 'state', run: readAll },
    ],
    actions: startAndStop(levels),
  };
}

function startAndStop<Facts>(levels: Levels<Facts>): StartAndStop<Facts> {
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
        actor.apply({ kind: 'moving', forMs: FADE_MS });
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
