/** Commanding a device of any system from a page. */
import type { Device, DeviceAction, DeviceValue } from '../../home/model';
import { api, waveport } from '../client';
import { attempt, confirm } from '../kit';
import type { Question } from '../kit/confirm.svelte';
import { kindAt, resumeOf } from '../../home/loads';
import { beforeInvoking, beforeSetting } from './second-step';

export async function agreed(question: Question | undefined): Promise<boolean> {
  return !question || confirm(question);
}

export async function invoke(device: Device, action: DeviceAction, input?: object): Promise<void> {
  if (await agreed(beforeInvoking(device.name, kindAt(device, action), action)))
    await attempt(() => waveport.invoke(device.id, action.id, input));
}

/** How the write goes comes back in `value.write`; a refusal is shown too. */
export async function setValue(device: Device, value: DeviceValue, target: unknown): Promise<void> {
  if (await agreed(beforeSetting(device.name, kindAt(device, value), value, target)))
    await attempt(() => waveport.setValue(device.id, value.id, target));
}

export async function turn(device: Device, value: DeviceValue, on: boolean): Promise<void> {
  const resume = resumeOf(device, value);
  if (on && resume) await invoke(device, resume);
  else await setValue(device, value, on);
}

export function rename(
  { id, nodeId }: Pick<Device, 'id' | 'nodeId'>,
  names: { name?: string; room?: string },
): Promise<void> {
  return nodeId === undefined ? waveport.rename(id, names) : api.rename(nodeId, names);
}
