/** A scene's steps beside the items that they set. */
import type { DeviceSummary } from '../../../api/home';
import type { SceneStep } from '../../../automation/scenes/scene';
import type { Device, DeviceValue } from '../../../home/model';
import type { Question } from '../../kit/confirm.svelte';
import { kindAt } from '../../../home/loads';
import { beforeSetting } from '../../devices/second-step';
import { valueText } from '../../devices/value-text';
import { home } from '../../home.svelte';

export interface Target {
  item: string;
  label: string;
  device: Device;
  value: DeviceValue;
}

export const placeOf = ({ name, room }: Pick<Device, 'name' | 'room'>): string => (room ? `${name} (${room})` : name);

/** What a scene can set, by item name. */
export function targetsOf(devices: DeviceSummary[]): Map<string, Target> {
  const targets = devices.flatMap(({ id, values }) => {
    const device = home.device(id);
    return values.flatMap(({ item, id: valueId, writable }): Target[] => {
      const value = writable ? device?.values.find((each) => each.id === valueId) : undefined;
      if (!device || !value || value.secret || value.type === 'data') return [];
      const part = device.parts?.find((each) => each.id === value.part)?.label;
      return [{ item, device, value, label: `${placeOf(device)}: ${part ? `${part}, ` : ''}${value.label}` }];
    });
  });
  return new Map(targets.map((target) => [target.item, target]));
}

export function stepText({ value }: SceneStep, target: Target | undefined): string {
  return target ? valueText({ ...target.value, value }) : String(value);
}

/** A scene asks what each of its controls would ask, such as before it unlocks a door. */
export function questionsFor(steps: SceneStep[], targets: Map<string, Target>): Question[] {
  return steps.flatMap(({ item, value: to }) => {
    const target = targets.get(item);
    return (target && beforeSetting(target.device.name, kindAt(target.device, target.value), target.value, to)) ?? [];
  });
}

export function startingValue({ value, type, min, options }: DeviceValue): unknown {
  const fallbacks = {
    boolean: false,
    number: min ?? 0,
    enum: options?.[0]?.value,
    color: '#ffffff',
    text: '',
    data: '',
  };
  return value ?? fallbacks[type];
}
