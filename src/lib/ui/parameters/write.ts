import type { ParameterOptions } from '../../api/parameters';
import type { WriteState } from '../../zwave/command-classes/framework/model';
import type { Setting } from '../../zwave/network/workflows/parameters/settings';
import type { NodeState } from '../../zwave/network/state';
import { hasCode } from '../../core/errors';
import { api } from '../client';
import { confirm } from '../kit';

/** Asks first where the parameter can reset the device. Gives undefined where the user declines. */
export async function writeParameter(
  nodeId: number,
  parameter: number,
  value: number,
  options: ParameterOptions,
): Promise<Awaited<ReturnType<typeof api.setParameter>> | undefined> {
  try {
    return await api.setParameter(nodeId, parameter, value, options);
  } catch (error) {
    if (!hasCode(error, 'needs-confirmation')) throw error;
    const message = `${error.message.replace(/ Confirm it first\.$/, '')} This can't be undone, and the device may have to be set up or added again.`;
    if (!(await confirm({ title: 'Write this parameter?', message, action: 'Write it', danger: true })))
      return undefined;
    return api.setParameter(nodeId, parameter, value, { ...options, confirmed: true });
  }
}

/** How the last write to this very part is going, and the value that it was for. */
export function writeOf(
  node: NodeState,
  setting: Setting,
): (Omit<WriteState, 'target'> & { value: number }) | undefined {
  const write = node.endpoints[setting.endpoint]?.parameters[setting.number]?.write;
  const target = write?.target as { mask?: number; value: number } | undefined;
  if (write && target && target.mask === setting.mask) return { ...write, value: target.value };
  // A parameter has one mark, while several of its parts may be waiting.
  const queued = node.queue.find(({ key }) => key === setting.key);
  return queued?.intent.kind === 'setParameter' ? { state: 'queued', value: queued.intent.input.value } : undefined;
}
