import * as fn from '../../../serial-api/functions';
import type { Radio } from '../../radio/radio';
import { Priority } from '../../radio/scheduler';

/** The noise at the stick in dBm, by channel. Undefined for a stick, or a channel, that doesn't measure it. */
export async function readNoise(
  { network, scheduler, stick }: Radio,
  signal?: AbortSignal,
): Promise<(number | undefined)[] | undefined> {
  if (!stick.supports(fn.getBackgroundRssi)) return undefined;
  const request = { nodeId: network.ownNodeId, priority: Priority.OnScreen, signal };
  return (await scheduler.run(request, () => stick.call(fn.getBackgroundRssi, {}))).rssi.map(fn.measured);
}
