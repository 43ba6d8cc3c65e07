import type { Step } from '../../command-classes/framework/class';
import { loadClassesOf } from '../state/endpoints';
import { appliesTo, plannedSteps } from '../state/plan';
import type { NodeState } from '../state';
import { liveAsker, type Asking, type AskOptions } from './asker';

export interface RefreshOptions extends Pick<AskOptions, 'priority' | 'signal' | 'pace'> {
  /** All where left out. */
  classIds?: readonly number[];
  endpoint?: number;
  /** With `usable`, only what a person looks at or switches, and no settings. */
  stage?: Step['stage'];
}

/** Reads a node's state again: the `state` steps of its interview. */
export async function refreshState(
  radio: Asking,
  node: NodeState,
  { classIds, endpoint, stage, ...options }: RefreshOptions = {},
): Promise<void> {
  const { network } = radio;
  await Promise.all([network.definition(node), loadClassesOf(node)]);
  for (const planned of plannedSteps(node, network.quirksOf(node))) {
    const { step, place } = planned;
    if (step.scope !== 'state' || !appliesTo(planned) || classIds?.includes(place.classId) === false) continue;
    if ((endpoint ?? place.endpoint.index) !== place.endpoint.index || (stage ?? step.stage) !== step.stage) continue;
    await step.run(liveAsker(radio, place, options));
  }
}
