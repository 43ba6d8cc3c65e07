import type { Action, Actor } from '../../command-classes/class';
import { valueId } from '../../command-classes/model';
import { classById } from '../../command-classes/parse';
import { invalidInput } from '../../runtime/errors';
import { nodeLabel, type NodeState } from '../state';
import { liveAsker, type Place } from '../view';
import type { ChangeContext, IntentHandler } from './intent';

export function findAction(
  node: NodeState,
  index: number,
  classId: number,
  name: string,
): { place: Place; action: Action } {
  const endpoint = node.endpoints[index];
  const actions = classById(classId)?.actions ?? {};
  const action = Object.hasOwn(actions, name) ? actions[name] : undefined;
  if (!endpoint || !action || !(classId in endpoint.classes)) {
    throw invalidInput(`${nodeLabel(node)} has no action "${name}" in class ${classId} on endpoint ${index}.`);
  }
  return { place: { node, endpoint, classId }, action };
}

/** Input: `endpoint`, `classId`, the action's `name`, and its own `input`. */
export const action: IntentHandler = (_network, node, { endpoint, classId, name, input }) => {
  const { place, action } = findAction(node, Number(endpoint), Number(classId), String(name));
  const overruled =
    action.overrules && valueId(place.endpoint.index, place.classId, action.overrules({ ...(input as object) }));
  return {
    // Only the very same request replaces a waiting one. The key of an immediate one is never stored.
    key: overruled ? `value/${overruled}` : `action/${endpoint}/${classId}/${name}/${JSON.stringify(input ?? {})}`,
    what: action.label,
    immediate: action.immediate,
    local: action.local,
    mark: () => void (overruled && delete node.values[overruled]?.write),
    run: (context) => action.run(actorFor(context, place), { ...(input as object) }),
  };
};

function actorFor({ driver, node, by, options, write }: ChangeContext, place: Place): Actor {
  const { index } = place.endpoint;
  const members: Pick<Actor, 'signal' | 'write' | 'next'> = {
    signal: options.signal,
    write: (message, note) =>
      driver.network.journal.record({ ...note, nodeId: node.id, by }, () => write(message, index)),
    async next(accept, timeoutMs) {
      const incoming = await driver.messenger.next(
        node.id,
        ({ message }) => message !== undefined && accept(message),
        timeoutMs,
        options.signal,
      );
      return incoming?.message;
    },
  };
  return Object.assign(liveAsker(driver, place, options), members);
}
