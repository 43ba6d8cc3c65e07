import { invalidInput } from '../../../../core/errors';
import type { Intent, NodeState } from '../../state';
import type { IntentKind } from '../../state/intents';
import type { Network } from '../../state/network';
import { readAssociations, setAssociation } from '../associations/set-association';
import { stickSetting } from '../controller/intent';
import { readParameter, readParameters } from '../parameters/read-parameters';
import { setParameter } from '../parameters/set-parameter';
import { heal } from '../heal/heal-node';
import { setPriorityReturnRoute, setPriorityRoute } from '../heal/priority-routes';
import { action } from './action';
import type { IntentHandler, Prepared } from './intent';
import { refresh } from './refresh';
import { setValue } from './set-value';
import { setWakeUp } from './set-wake-up';

/** The handler of every kind of change that can wait for a sleeper or be undone. */
const INTENTS: { readonly [Kind in IntentKind]: IntentHandler<Kind> } = {
  setValue,
  action,
  refresh,
  setWakeUp,
  stickSetting,
  setParameter,
  readParameter,
  readParameters,
  setAssociation,
  readAssociations,
  heal,
  setPriorityRoute,
  setPriorityReturnRoute,
};

export function prepare(network: Network, node: NodeState, { kind, input }: Intent): Prepared {
  const handler = Object.hasOwn(INTENTS, kind) ? INTENTS[kind] : undefined;
  if (!handler) throw invalidInput(`This version doesn't know the change "${kind}".`);
  return handler(network, node, input as never);
}
