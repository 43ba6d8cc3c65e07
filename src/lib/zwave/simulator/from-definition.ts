import type { DeviceCatalog } from '../catalog/catalog';
import type {
  DeviceDefinition,
  EndpointDefinition,
  ParameterDefinition,
} from '../command-classes/framework/definition';
import { model, type Builder, type DeviceOptions } from './builders';
import type { EndpointSpec, GroupSpec, ParameterSpec } from './spec';

function parametersOf(definitions: ParameterDefinition[]): Record<number, ParameterSpec> {
  const parameters: Record<number, ParameterSpec> = {};
  for (const { number, size, mask, min, max, label, description, readOnly, writeOnly, ...rest } of definitions) {
    const value = rest.default ?? Math.max(min, Math.min(max, 0));
    if (mask === undefined) {
      parameters[number] = { size, value, min, max, name: label, description, readOnly, writeOnly };
    } else {
      const whole = (parameters[number] ??= { size, value: 0, name: label });
      whole.value = (whole.value | ((value * (mask & -mask)) & mask)) >>> 0;
    }
  }
  return parameters;
}

function groupsOf({ groups }: EndpointDefinition, isRoot: boolean): GroupSpec[] {
  return Array.from({ length: Math.max(...groups.map(({ id }) => id)) }, (_, at) => {
    const { label = '', capacity = 1, lifeline } = groups.find(({ id }) => id === at + 1) ?? {};
    return { name: label, capacity, members: lifeline && isRoot ? [{ nodeId: 1 }] : [] };
  });
}

function settingsOf(endpoint: EndpointDefinition | undefined, isRoot: boolean): Partial<EndpointSpec> {
  if (!endpoint) return {};
  return {
    parameters: parametersOf(endpoint.parameters),
    ...(endpoint.groups.length && { groups: groupsOf(endpoint, isRoot) }),
  };
}

/** A model with a definition's parameters and groups. A definition names no classes, so `base` gives those and the ids. */
export function fromDefinition(definition: DeviceDefinition, base: DeviceOptions): Builder {
  const root = settingsOf(definition.endpoints[0], true);
  const endpoints = base.endpoints?.map((own, at) => ({ ...settingsOf(definition.endpoints[at + 1], false), ...own }));
  return model({
    ...root,
    ...base,
    parameters: { ...root.parameters, ...base.parameters },
    ...(endpoints && { endpoints }),
  });
}

/** The same for a catalog id such as `0x0086/zw100`, with its first fingerprint. */
export async function fromCatalog(catalog: DeviceCatalog, id: string, base: DeviceOptions = {}): Promise<Builder> {
  const entry = await catalog.entry(id);
  const firmware = base.firmware ?? entry?.firmware[0];
  const definition = await catalog.get(id, firmware);
  const [productType, productId] = entry?.products[0] ?? [];
  if (!entry || !definition) throw new Error(`The catalog has no definition ${id}.`);
  return fromDefinition(definition, {
    manufacturerId: entry.manufacturerId,
    productType,
    productId,
    firmware,
    ...base,
  });
}
