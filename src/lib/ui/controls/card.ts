/** What the cards of command classes share. */
import { classIdOf, isOfClass, type ClassName, type IdOf } from '../../zwave/command-classes/framework/named';
import type { OfferedAction } from '../../api/nodes';
import type { ChangeResult } from '../../home/system';
import type { Value } from '../../zwave/command-classes/framework/model';
import type { ActionName, KnownClassId } from '../../zwave/command-classes/registry';
import { api } from '../client';
import { announce } from '../node/outcome';
import { shownValue } from '../node/values';
import { confirm, toast } from '../kit';

export { factsOf } from '../../zwave/command-classes/framework/named';

export function valueIn(values: Value[], className: ClassName, key: string): Value | undefined {
  return values.find((value) => isOfClass(value, className) && value.key === key);
}

/** Where a control stands, if that is a number. */
export function shownNumber(value: Value | undefined): number | undefined {
  const shown = value && shownValue(value);
  return typeof shown === 'number' ? shown : undefined;
}

export type ActionOf<Name extends ClassName> = ActionName<IdOf<Name> & KnownClassId>;

interface Place {
  node: { id: number };
  endpoint: { index: number };
}

/**
 * The one way in which a page runs a class's action. With `what`, a toast says how it went; without, only that it
 * waits for a sleeper, because the control itself shows the rest.
 */
export async function act<Name extends ClassName>(
  { node, endpoint }: Place,
  className: Name,
  name: ActionOf<Name>,
  input?: object,
  what?: string,
): Promise<ChangeResult> {
  const outcome = await api.invoke(node.id, endpoint.index, classIdOf(className), name, input);
  if (what) announce(outcome, what);
  else if (outcome.state === 'queued') toast('Queued until the device wakes.', 'info');
  return outcome;
}

/** For an action that the worker offers as a plain button. It asks first where the action wants that. */
export async function actOnOffer(nodeId: number, offer: OfferedAction): Promise<void> {
  const { commandClass, name, label, confirm: question } = offer;
  if (question && !(await confirm({ title: label, message: question, action: label, danger: true }))) return;
  announce(await api.invoke(nodeId, offer.endpoint, commandClass, name), label);
}
