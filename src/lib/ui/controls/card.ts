/** What the cards of command classes share. */
import type { OfferedAction } from '../../api/nodes';
import type { ChangeResult } from '../../home/system';
import type { Endpoint, Value } from '../../zwave/command-classes/framework/model';
import type { ActionName, KnownClassId } from '../../zwave/command-classes/registry';
import { api } from '../client';
import { announce } from '../node/outcome';
import { shownValue } from '../node/values';
import { confirm, toast } from '../kit';

export function valueIn(values: Value[], commandClass: number, key: string): Value | undefined {
  return values.find((value) => value.commandClass === commandClass && value.key === key);
}

/** Where a control stands, if that is a number. */
export function shownNumber(value: Value | undefined): number | undefined {
  const shown = value && shownValue(value);
  return typeof shown === 'number' ? shown : undefined;
}

export function factsOf<Facts>(endpoint: Endpoint, commandClass: number): Partial<Facts> {
  return endpoint.classes[commandClass]?.facts ?? {};
}

interface Place {
  node: { id: number };
  endpoint: { index: number };
}

/**
 * The one way in which a page runs a class's action. With `what`, a toast says how it went; without, only that it
 * waits for a sleeper, because the control itself shows the rest.
 */
export async function act<Id extends KnownClassId>(
  { node, endpoint }: Place,
  classId: Id,
  name: ActionName<Id>,
  input?: object,
  what?: string,
): Promise<ChangeResult> {
  const outcome = await api.invoke(node.id, endpoint.index, classId, name, input);
  if (what) announce(outcome, what);
  else if (outcome.state === 'queued') toast('Queued until the device wakes.', 'info');
  return outcome;
}

/** For an action that the worker offers as a plain button. It asks first where the action wants that. */
export async function actOnOffer(nodeId: number, offer: OfferedAction): Promise<void> {
  const { commandClass, name, label, confirm: question } = offer;
  if (question && !(await confirm({ title: label, message: question, action: label, danger: true }))) return;
  const place = { node: { id: nodeId }, endpoint: { index: offer.endpoint } };
  await act(place, commandClass as KnownClassId, name as never, undefined, label);
}
