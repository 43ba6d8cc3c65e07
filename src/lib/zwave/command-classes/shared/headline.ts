import type { ClassView, Step } from '../framework/class';
import type { Message } from '../framework/command';

/** The steps that read a class's state, of which the first question's is the one that a list of devices shows. */
export function headlineFirst<Facts>(questions: (view: ClassView<Facts>) => Message[]): Step<Facts>[] {
  const asking =
    (from: number, to?: number): Step<Facts>['run'] =>
    async (asker) => {
      for (const question of questions(asker).slice(from, to)) await asker.ask(question);
    };
  return [
    { stage: 'usable', scope: 'state', run: asking(0, 1) },
    { stage: 'usable', scope: 'state', secondary: true, run: asking(1) },
  ];
}
