/** From a Z-Wave JS device file to a catalog entry. The build and the user's own import both go through here. */
import * as v from 'valibot';
import { soundsDestructive } from '../../zwave/catalog/destructive';
import type { CatalogEntry, EndpointEntry, ParameterEntry, Text } from '../../zwave/catalog/entry';
import { invalidInput } from '../../core/errors';
import { quirksOf, type ClassNames } from './quirks';
import { deviceFile, type DeviceFile, type FileParameter, type FileText } from './schema';

/** Fibaro's proprietary class for venetian blinds. */
const FIBARO_BLIND = 0x26;

function textOf(text: FileText): Text {
  if (typeof text === 'string') return text;
  return text.map((variant) =>
    typeof variant === 'string' ? { value: variant } : { value: variant.value, when: variant.$if },
  );
}

function limitsOf(parameter: FileParameter): Pick<ParameterEntry, 'min' | 'max' | 'allowed'> {
  const allowed = parameter.allowed?.map((part) =>
    'value' in part
      ? { from: part.value, to: part.value }
      : { from: part.range[0], to: part.range[1], step: part.step },
  );
  if (allowed?.length) {
    return {
      min: Math.min(...allowed.map(({ from }) => from)),
      max: Math.max(...allowed.map(({ to }) => to)),
      allowed,
    };
  }
  const { minValue: min, maxValue: max, options } = parameter;
  if ((min === undefined || max === undefined) && !options?.length) {
    throw invalidInput(`Parameter ${parameter['#']} has neither a range nor options.`);
  }
  return { min, max };
}

function parameterOf(parameter: FileParameter): ParameterEntry {
  const [number = 0, mask] = parameter['#'].split(/[[\]]/).filter(Boolean).map(Number);
  const { label, description, valueSize: size, unit, readOnly, writeOnly, hidden } = parameter;
  if (mask !== undefined && (mask === 0 || mask >= 2 ** (size * 8))) {
    throw invalidInput(`The bit mask of parameter ${parameter['#']} does not fit its size.`);
  }
  const limits = limitsOf(parameter);
  const options = parameter.options?.map(({ value, label, $if }) => ({ value, label, when: $if }));
  const values = [limits.min ?? 0, limits.max ?? 0, ...(options ?? []).map(({ value }) => value)];
  // The range decides before the flag does, which many files leave out of small parts and of values up to 255.
  const signedByDefault = !parameter.unsigned && mask === undefined && Math.max(...values) < 2 ** (size * 8 - 1);
  return {
    number,
    mask,
    when: parameter.$if,
    label,
    description,
    size,
    signed: Math.min(...values) < 0 || signedByDefault,
    ...limits,
    default: parameter.defaultValue,
    unit,
    options,
    optionsOnly: (parameter.allowManualEntry === false && Boolean(options?.length)) || undefined,
    readOnly,
    writeOnly,
    destructive: parameter.destructive ?? soundsDestructive({ label, options }),
    hidden,
  };
}

function endpointOf(endpoint: NonNullable<DeviceFile['endpoints']>[string]): EndpointEntry {
  const groups = Object.entries(endpoint.associations ?? {}).map(([id, group]) => ({
    id: Number(id),
    when: group.$if,
    label: group.label,
    description: group.description,
    capacity: group.maxNodes,
    lifeline: group.isLifeline,
    multiChannel: group.multiChannel,
  }));
  return {
    when: endpoint.$if,
    label: endpoint.label,
    parameters: endpoint.paramInformation?.map(parameterOf),
    groups: groups.length > 0 ? groups : undefined,
  };
}

/** `json` has its templates resolved. Throws `invalidInput`, naming the place, for what is wrong with it. */
export function convertDeviceFile(
  json: unknown,
  identity: Pick<CatalogEntry, 'id' | 'source'>,
  names: ClassNames,
): CatalogEntry {
  const { success, output: file, issues } = v.safeParse(deviceFile, json, { abortEarly: true });
  if (!success) throw invalidInput(`At ${v.getDotPath(issues[0]) ?? 'its top level'}: ${issues[0].message}.`);

  const { paramInformation, associations, metadata } = file;
  const endpoints = { ...file.endpoints, 0: { paramInformation, associations, ...file.endpoints?.[0] } };
  const { comments, wakeup: wakeUp, ...instructions } = metadata ?? {};
  const proprietary = file.proprietary?.fibaroCCs?.includes(FIBARO_BLIND) ? ['fibaro-venetian-blind'] : undefined;
  const compat = file.compat ?? (proprietary && [{}]);

  const entry: CatalogEntry = {
    ...identity,
    manufacturerId: file.manufacturerId,
    products: file.devices.map(({ productType, productId }) => [productType, productId]),
    firmware: [file.firmwareVersion.min, file.firmwareVersion.max],
    preferred: file.preferred,
    manufacturer: textOf(file.manufacturer),
    product: textOf(file.label),
    description: textOf(file.description),
    endpoints: mapValues(endpoints, endpointOf),
    scenes: file.scenes && mapValues(file.scenes, ({ $if, ...scene }) => ({ ...scene, when: $if })),
    instructions: metadata && mapValues({ ...instructions, wakeUp }, (text) => text && textOf(text)),
    notes: comments?.map(({ text, $if }) => ({ value: text, when: $if })),
    quirks: compat?.map((flags) => ({ when: flags.$if, ...quirksOf(flags, names), proprietary })),
  };
  // Drops the properties that are undefined, so that they override nothing when entries are merged.
  return JSON.parse(JSON.stringify(entry));
}

function mapValues<T, R>(record: Record<string, T>, convert: (value: T) => R): Record<string, R> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, convert(value)]));
}
