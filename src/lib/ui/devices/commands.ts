/** Commanding a device of any system from a page. */
import type { Device, DeviceValue } from '../../home/model';
import { api, waveport } from '../client';
import { attempt } from '../kit';

/** How the write goes comes back in `value.write`; a refusal is shown too. */
export async function setValue(device: Device, value: DeviceValue, target: unknown): Promise<void> {
  await attempt(() => waveport.setValue(device.id, value.id, target));
}

/** A dimmer goes back to its last level where it can, which only the device knows. */
export async function turn(device: Device, value: DeviceValue, on: boolean): Promise<void> {
  const resume = device.actions?.find(({ role, part }) => role === 'on' && part === value.part);
  if (on && resume && value.type === 'number') await attempt(() => waveport.invoke(device.id, resume.id));
  else await setValue(device, value, on);
}

export function rename(
  { id, nodeId }: Pick<Device, 'id' | 'nodeId'>,
  names: { name?: string; room?: string },
): Promise<void> {
  return nodeId === undefined ? waveport.rename(id, names) : api.rename(nodeId, names);
}
