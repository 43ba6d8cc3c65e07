/** Reading and writing one value, as a page sees it. */
import type { DeviceValue } from '../../home/model';
import type { Value } from '../../zwave/command-classes/framework/model';
import { isOfClass } from '../../zwave/command-classes/framework/named';
import { inHomeTerms, kindOf, meaningIn, valueInHome } from '../../zwave/home/device';
import { nodeLabel, type NodeState } from '../../zwave/network/state';
import { api } from '../client';
import { agreed } from '../devices/commands';
import { beforeSetting } from '../devices/second-step';
import { attempt } from '../kit';

export { shownValue, valueText } from '../devices/value-text';

/** Asks where the write unlocks, opens a garage or sounds a siren. A class that does so asks whatever it is shown as. */
function mayWrite(node: NodeState, value: Value, shown: DeviceValue, target: unknown): Promise<boolean> {
  const byClass = isOfClass(value, 'BarrierOperator') ? 'garage' : isOfClass(value, 'SoundSwitch') && 'siren';
  return agreed(beforeSetting(nodeLabel(node), byClass || kindOf(node, value), shown, target));
}

/** Writes a value, counted as its class counts. How the write goes comes back in `value.write`; a refusal is shown too. */
export async function setValue(
  node: NodeState,
  value: Value,
  target: unknown,
  options?: { duration?: number },
): Promise<void> {
  if (await mayWrite(node, value, valueInHome(node, value), inHomeTerms(meaningIn(node, value), target)))
    await attempt(() => api.setValue(node.id, value.id, target, options));
}
