/** What the cards of command classes share. */
import type { Endpoint, Value } from '../../zwave/command-classes/framework/model';
import type { NodeState } from '../../zwave/network/state';
import { api } from '../client';
import { shownValue } from '../node/values';
import { toast } from '../kit';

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

/** Runs a class's action and gives its result. */
export async function act<Result = unknown>(
  { node, endpoint }: { node: NodeState; endpoint: Endpoint },
  commandClass: number,
  name: string,
  input?: object,
): Promise<Result | undefined> {
  const { state, result } = await api.invoke(node.id, endpoint.index, commandClass, name, input);
  if (state === 'queued') toast('Queued until the device wakes.', 'info');
  return result as Result | undefined;
}
