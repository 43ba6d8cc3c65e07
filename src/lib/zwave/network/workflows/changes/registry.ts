import type { IntentKind } from '../../state/intents';
import { readAssociations, setAssociation } from '../associations/set-association';
import { stickSetting } from '../controller/intent';
import { readParameter, readParameters } from '../parameters/read-parameters';
import { setParameter } from '../parameters/set-parameter';
import { heal } from '../heal/heal-node';
import { setPriorityReturnRoute, setPriorityRoute } from '../heal/priority-routes';
import { action } from './action';
import type { IntentHandler } from './intent';
import { refresh } from './refresh';
import { setValue } from './set-value';
import { setWakeUp } from './set-wake-up';

/** The handler of every kind of change that can wait for a sleeper or be undone. */
export const INTENTS: { readonly [Kind in IntentKind]: IntentHandler<Kind> } = {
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
