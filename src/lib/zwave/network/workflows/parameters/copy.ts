/** Copying settings from a device or a template to others. Pure: it says what would change. */
import { nodeLabel, type NodeState } from '../../state';
import { sameValue, settingKey, type ParameterAddress, type Setting } from './settings';
import { problemWith } from './value';

export interface SettingValue extends ParameterAddress {
  value: number;
}

/** A saved set of values for one model. */
export interface ParameterTemplate {
  name: string;
  /** As `modelsOf` gives it. */
  model: string;
  values: SettingValue[];
}

export interface Difference extends SettingValue {
  /** The target's own parameter, with its present value. Undefined where the target has no such parameter. */
  setting?: Setting;
  /** Why it is left out. */
  problem?: string;
}

/** Two devices are of one model where they share a definition, or else a fingerprint. */
export function modelOf({ definitionId, manufacturerId, productType, productId }: NodeState): string | undefined {
  return definitionId ?? (manufacturerId === undefined ? undefined : `${manufacturerId}:${productType}:${productId}`);
}

/** The models that have parameters, those with the most devices first. */
export function modelsOf(nodes: NodeState[]): { model: string; name: string; nodes: NodeState[] }[] {
  const models = new Map<string, { model: string; name: string; nodes: NodeState[] }>();
  for (const node of nodes) {
    const model = modelOf(node);
    if (!model || !Object.values(node.endpoints).some(({ parameters }) => Object.keys(parameters).length > 0)) continue;
    const name = node.product ? `${node.manufacturer} ${node.product}` : `The model of ${nodeLabel(node)}`;
    const known = models.get(model) ?? { model, name, nodes: [] };
    known.nodes.push(node);
    models.set(model, known);
  }
  return [...models.values()].sort((a, b) => b.nodes.length - a.nodes.length);
}

/** A parameter that is a command, or that resets the device, is no setting to pass on. */
export function isCopyable({ readOnly, writeOnly, destructive, hidden }: Setting): boolean {
  return !readOnly && !writeOnly && !destructive && !hidden;
}

export function copyableValues(settings: Setting[]): SettingValue[] {
  return settings
    .filter(isCopyable)
    .flatMap(({ endpoint, number, mask, value }) => (value === undefined ? [] : [{ endpoint, number, mask, value }]));
}

export function differences(values: SettingValue[], target: Setting[]): Difference[] {
  return values.flatMap((wanted): Difference[] => {
    const setting = target.find(({ key }) => key === settingKey(wanted));
    if (!setting) return [{ ...wanted, problem: 'This firmware has no such parameter.' }];
    if (setting.value !== undefined && sameValue(setting, setting.value, wanted.value)) return [];
    const problem = isCopyable(setting) ? problemWith(setting, wanted.value) : 'It is not a setting on this device.';
    return [{ ...wanted, setting, problem }];
  });
}
