/** Reading and writing one value, as a page sees it. */
import type { Value } from '../../zwave/command-classes/framework/model';
import type { NodeState } from '../../zwave/network/state';
import { api } from '../client';
import { attempt } from '../kit';

export { shownValue, valueText } from '../devices/value-text';

/** Writes a value. How the write goes comes back in `value.write`; a refusal is shown too. */
export async function setValue(node: NodeState, value: Value, target: unknown): Promise<void> {
  await attempt(() => api.setValue(node.id, value.id, target));
}
