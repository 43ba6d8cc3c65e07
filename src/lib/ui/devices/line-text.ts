import type { Device, DeviceValue } from '../../home/model';
import { kindAt } from '../../home/loads';
import { loadsOf, quickSwitches } from '../../home/loads';
import { headline, unknownState } from './line';
import { speedOf } from './speeds';
import { valueText } from './value-text';

export function partLabel({ parts }: Device, { part, label }: DeviceValue): string {
  return parts?.find(({ id }) => id === part)?.label ?? label;
}

function stateText(device: Device, value: DeviceValue): string {
  const { role, type, unit, label } = value;
  const text = valueText(value);
  const kind = kindAt(device, value);
  if (role === 'setpoint') return `set to ${text}`;
  if (role === 'position') return value.value === 0 ? 'Closed' : value.value === 100 ? 'Open' : `${text} open`;
  if (role === 'level' && kind === 'siren') return value.value ? 'Sounding' : 'Silent';
  if (role === 'level' && kind === 'fan') return speedOf(value.value)?.label ?? text;
  if (role === 'level' && value.value === 0) return 'Off';
  // A bare number needs its label.
  return type === 'number' && !unit ? `${label} ${text}` : text;
}

/** The headline in words. Loads that stand side by side are named, and more than two are counted. */
export function lineTexts(device: Device): { key: string; title: string; text: string }[] {
  const unknown = unknownState(device);
  if (unknown) return [{ key: 'unknown', title: 'It has not told its state', text: unknown }];
  const loads = loadsOf(device);
  const texts = headline(device).map((value) => {
    const named = loads.length > 1 && loads.includes(value) ? `${partLabel(device, value)}: ` : '';
    return { key: value.id, title: value.label, text: named + stateText(device, value) };
  });
  if (loads.length <= 2 || quickSwitches(device).length > 0) return texts;
  const on = loads.filter(({ value }) => value).length;
  return [{ key: 'loads', title: 'Loads', text: `${on} of ${loads.length} on` }, ...texts];
}
