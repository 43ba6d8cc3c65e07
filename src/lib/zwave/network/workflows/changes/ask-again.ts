import type { CommandClass } from '../../../command-classes/framework/class';
import { liveAsker } from '../../radio/asker';
import { supports } from '../../state/endpoints';
import { Priority } from '../../radio/scheduler';
import type { ChangeContext } from './intent';

/** Repeats what the interview asks of each device in these classes. */
export async function askAgain(
  { radio, node, options }: ChangeContext,
  classes: Pick<CommandClass, 'id' | 'interview'>[],
): Promise<void> {
  for (const endpoint of Object.values(node.endpoints)) {
    for (const { id: classId, interview = [] } of classes.filter(({ id }) => supports(endpoint, id))) {
      // These are many questions, and a command should get in between them.
      const asker = liveAsker(radio, { node, endpoint, classId }, { ...options, priority: Priority.OnScreen });
      for (const step of interview) if (step.scope === 'device') await step.run(asker);
    }
  }
}
