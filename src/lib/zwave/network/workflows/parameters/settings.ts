/** A device's parameters as a person sees them: what the definition or the device says of each, with its value. */
import { FORMAT } from '../../../command-classes/configuration';
import type { DeviceDefinition, ParameterDefinition } from '../../../command-classes/framework/definition';
import type { Parameter } from '../../../command-classes/framework/model';
import type { NodeState } from '../../state';
import { readValue, withValue } from './value';

/** Names a whole parameter, or one bit-mask part of it. */
export interface ParameterAddress {
  endpoint: number;
  number: number;
  mask?: number;
}

export interface Setting extends ParameterDefinition, ParameterAddress {
  key: string;
  /** Undefined until read, and always for a write-only parameter. */
  value?: number;
}

export function settingKey({ endpoint, number, mask }: ParameterAddress): string {
  return `parameter-${endpoint}-${number}${mask === undefined ? '' : `-${mask}`}`;
}

/** Such as `41`, or `41[0xff00]` for a part. */
export function numberText({ number, mask }: Pick<ParameterAddress, 'number' | 'mask'>): string {
  return mask === undefined ? `${number}` : `${number}[0x${mask.toString(16)}]`;
}

/** For a parameter outside the definition: what the device said of it, or else anything that its bytes can hold. */
export function selfDescribed(number: number, size: number, info: Parameter['info'] = {}): ParameterDefinition {
  const { format = FORMAT.signed, min = -(2 ** (size * 8 - 1)), max = 2 ** (size * 8) - 1 } = info;
  return {
    number,
    label: info.name ?? `Parameter ${number}`,
    description: info.description,
    size,
    signed: format === FORMAT.signed,
    min: format === FORMAT.bitField ? 0 : min,
    max,
    default: info.default,
    readOnly: info.readOnly,
    destructive: info.altersCapabilities,
  };
}

/** In the definition's order, which keeps related parameters together, and then any others that the device reported. */
export function settingsOf(node: NodeState, definition: DeviceDefinition | undefined): Setting[] {
  return Object.values(node.endpoints).flatMap(({ index: endpoint, parameters: known }) => {
    const defined = definition?.endpoints[endpoint]?.parameters ?? [];
    const others = Object.entries(known).flatMap(([key, { size, info }]) =>
      size && !defined.some(({ number }) => number === Number(key)) ? [selfDescribed(Number(key), size, info)] : [],
    );
    return [...defined, ...others].map((parameter) => {
      const { raw, size = parameter.size } = known[parameter.number] ?? {};
      // Where the two disagree on the size, the device is right.
      const setting = { ...parameter, size, endpoint };
      const value = raw === undefined || parameter.writeOnly ? undefined : readValue(raw, setting);
      return { ...setting, key: settingKey(setting), value };
    });
  });
}

/** Compared as bytes, since a definition may give 255 for what it reads as -1. */
export function differsFromDefault(setting: Setting): boolean {
  const { value, default: initial, readOnly } = setting;
  return !readOnly && value !== undefined && initial !== undefined && !sameValue(setting, value, initial);
}

export function sameValue(setting: Setting, a: number, b: number): boolean {
  return withValue(0, setting, a) === withValue(0, setting, b);
}
