import type { Action, Performer } from '../../../command-classes/framework/class';
import { valueId } from '../../../command-classes/framework/model';
import { classById } from '../../../command-classes/loaded';
import { hasCode, invalidInput, WaveportError } from '../../../../core/errors';
import { askerWith } from '../../radio/asker';
import { nodeLabel, type NodeState } from '../../state';
import type { Place } from '../../state/view';
import type { ChangeContext, IntentHandler } from './intent';
import { lookTwice } from './look-twice';

/** Starts the key of an action that waits in memory for a sleeper or a tag. */
export const ATTENDED = 'attended/';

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

export const action: IntentHandler<'action'> = (_network, node, { endpoint, classId, name, input }) => {
  const { place, action } = findAction(node, Number(endpoint), Number(classId), String(name));
  const overruled =
    action.overrules && valueId(place.endpoint.index, place.classId, action.overrules({ ...(input as object) }));
  return {
    // Only the very same request replaces a waiting one. The key of an immediate one is never stored.
    key: overruled
      ? `value/${overruled}`
      : `${action.attended ? ATTENDED : ''}action/${endpoint}/${classId}/${name}/${JSON.stringify(input ?? {})}`,
    what: action.label,
    immediate: action.immediate,
    local: action.local || action.attended,
    mark: () => void (overruled && delete node.values[overruled]?.write),
    run: (context) => action.run(actorFor(context, place, action), { ...(input as object) }),
  };
};

function actorFor(
  { radio, node, by, byName, options, write }: ChangeContext,
  place: Place,
  { attended }: Action,
): Performer {
  const { index } = place.endpoint;
  const awake = async (): Promise<unknown> => attended && radio.presence.untilListening(node, options.signal);
  const asker = askerWith(radio, place, async (question) => {
    await awake();
    const answers = await radio.messenger.answers(node, question, { ...options, endpoint: index });
    return answers.flatMap(({ message }) => message ?? []);
  });
  const members: Pick<Performer, 'signal' | 'write' | 'next'> = {
    signal: options.signal,
    async write(message, note, check, isDoneAnyway) {
      await awake();
      let doubt: unknown;
      const confirmed = await radio.network.journal.record({ ...note, nodeId: node.id, by, byName }, async () => {
        if (!check) return write(message, index);
        let answer;
        let supervised = false;
        try {
          if (message.command.answer) answer = await asker.ask(message);
          else supervised = await write(message, index);
        } catch (error) {
          if (hasCode(error, 'rejected') && (await isDoneAnyway?.())) return true;
          throw error;
        }
        try {
          const readBack = (): unknown => check(undefined, supervised);
          return Boolean(await (message.command.answer ? check(answer) : lookTwice({ radio, options }, readBack)));
        } catch (error) {
          // The command got through, so only a refusal shows that nothing changed.
          if (hasCode(error, 'rejected')) throw error;
          doubt = error;
          return false;
        }
      });
      if (confirmed || !check) return confirmed;
      throw doubt ?? new WaveportError('no-answer', `${nodeLabel(node)} got the change but has not confirmed it.`);
    },
    async next(accept, timeoutMs) {
      const incoming = await radio.messenger.next(
        node.id,
        ({ message }) => message !== undefined && accept(message),
        timeoutMs,
        options.signal,
      );
      return incoming?.message;
    },
  };
  return Object.assign(asker, members);
}
