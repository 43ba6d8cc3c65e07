import type { Step } from '../../command-classes/framework/class';
import type { Quirks } from '../../command-classes/framework/quirks';
import { loadedClasses } from '../../command-classes/loaded';
import { mirroredEndpoints, supports } from './endpoints';
import type { NodeState } from '.';
import type { Place } from './view';

export interface PlannedStep {
  /** Names it in `interview.done`. */
  id: string;
  place: Place;
  step: Step;
}

/** Every step that the node's endpoints may need, as far as they are known now, in the classes' order. Call `loadClassesOf` first. */
export function plannedSteps(node: NodeState, quirks: Quirks): PlannedStep[] {
  const planned: PlannedStep[] = [];
  for (const commandClass of loadedClasses()) {
    const { id: classId, interview = [] } = commandClass;
    for (const endpoint of Object.values(node.endpoints)) {
      const { index } = endpoint;
      if (!supports(endpoint, classId)) continue;
      if (index === 0 && mirroredEndpoints(node, commandClass, quirks).length > 0) continue;
      interview.forEach((step, at) => {
        if (index === 0 || !step.rootOnly)
          planned.push({ id: `${index}:${classId}:${at}`, place: { node, endpoint, classId }, step });
      });
    }
  }
  return planned;
}

/** Whether the class, in the version that the device has, has this step. */
export function appliesTo({ place: { endpoint, classId }, step }: PlannedStep): boolean {
  return supports(endpoint, classId) && (endpoint.classes[classId]?.version ?? 1) >= (step.since ?? 1);
}
