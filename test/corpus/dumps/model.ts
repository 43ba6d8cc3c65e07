/** A dump as a model for Z-Wave JS's mock: what the device is, and what it can do. */
import { CommandClasses as C, getGenericDeviceClass, getSpecificDeviceClass } from '@zwave-js/core';
import type { Model } from '../../mock';
import { answersOf, parametersIn, setpointTypeOf } from './dump';

const LEFT_OUT = [
  // Every dump is played in the clear.
  ...[C.Security, C['Security 2'], C['Transport Service'], C.Supervision],
  // Devices don't list it.
  C.Basic,
  // Z-Wave JS would read hundreds of scenes and codes, which we read only on request.
  ...[C['Scene Actuator Configuration'], C['User Code']],
];
const BYTES = Array.from({ length: 256 }, (_, at) => at);

const statesOf = (value) => Object.keys(value?.metadata.states ?? {}).map(Number);
const named = (values, name) => values.filter(({ property }) => property === name);

/** The mock's own words for what a class can do, from the values that the dump has of it. */
const CAPABILITIES = {
  [C['Binary Sensor']]: (values) => ({
    supportedSensorTypes: values.map(({ metadata }) => metadata.ccSpecific.sensorType).filter((type) => type < 0xff),
  }),
  [C['Multilevel Switch']]: (values) => ({
    defaultValue: named(values, 'currentValue')[0]?.value,
    primarySwitchType: values.find(({ metadata }) => metadata.ccSpecific)?.metadata.ccSpecific.switchType ?? 2,
  }),
  [C['Binary Switch']]: (values) => ({ defaultValue: named(values, 'currentValue')[0]?.value }),
  [C['Multilevel Sensor']]: (values) => ({
    sensors: Object.fromEntries(
      values
        .flatMap(({ metadata }) => metadata.ccSpecific ?? [])
        .map(({ sensorType, scale = 0 }) => [sensorType, { supportedScales: [scale] }]),
    ),
  }),
  [C['Color Switch']]: (values) => ({
    colorComponents: Object.fromEntries(
      named(values, 'currentColor')
        .filter(({ propertyKey }) => propertyKey !== undefined)
        .map(({ propertyKey, value }) => [propertyKey, value ?? undefined]),
    ),
  }),
  [C['Thermostat Mode']]: (values) => ({ supportedModes: statesOf(named(values, 'mode')[0]) }),
  [C['Thermostat Setpoint']]: (values) => ({
    setpoints: Object.fromEntries(
      values.map((setpoint) => {
        const { min = 0, max = 100, unit = '°C' } = setpoint.metadata;
        return [setpointTypeOf(setpoint), { minValue: min, maxValue: max, defaultValue: setpoint.value, scale: unit }];
      }),
    ),
  }),
  [C['Window Covering']]: (values) => ({
    supportedParameters: [...new Set(values.map(({ propertyKey }) => propertyKey))],
  }),
  [C.Configuration]: (values) => ({
    parameters: parametersIn(values).map(({ number, size, name, metadata }) => {
      const limit = (value = 0) => Number(BigInt[metadata.format ? 'asUintN' : 'asIntN'](size * 8, BigInt(value)));
      return {
        '#': number,
        valueSize: size,
        name,
        info: metadata.description?.slice(0, 100),
        format: metadata.format ? 1 : 0,
        minValue: limit(metadata.min),
        maxValue: limit(metadata.max),
        defaultValue: limit(metadata.default),
        readonly: metadata.writeable === false,
      };
    }),
  }),
  [C.Notification]: (values) => {
    const events = {};
    for (const value of values) {
      const type = value.metadata.ccSpecific?.notificationType;
      // Z-Wave JS makes up the states above 255, for a tilted window.
      if (type) (events[type] ??= []).push(...statesOf(value).filter((state) => state > 0 && state < 0xfe));
    }
    return { supportsV1Alarm: false, notificationTypesAndEvents: events };
  },
  [C['Sound Switch']]: (values) => ({
    defaultToneId: named(values, 'defaultToneId')[0]?.value,
    defaultVolume: named(values, 'defaultVolume')[0]?.value,
    tones: Object.entries(named(values, 'toneId')[0]?.metadata.states ?? {})
      .filter(([id]) => id > 0 && id < 0xff)
      .map(([, label]) => ({ name: label.replace(/ \(.*/, ''), duration: Number(/\((\d+)/.exec(label)?.[1] ?? 1) })),
  }),
  [C.Indicator]: (values) => {
    const indicators = {};
    for (const { indicatorId, propertyId } of values.flatMap(({ metadata }) => metadata.ccSpecific ?? []))
      if (indicatorId && propertyId) (indicators[indicatorId] ??= { properties: [] }).properties.push(propertyId);
    return { indicators };
  },
};

/** By the labels, since the tests that some dumps come from have made the numbers up. */
function deviceClassOf({ generic, specific }) {
  const find = (told, labelOf) =>
    labelOf(told.key) === told.label ? told.key : (BYTES.find((id) => labelOf(id) === told.label) ?? told.key);
  const genericId = find(generic, (id) => getGenericDeviceClass(id).label);
  return [genericId, find(specific, (id) => getSpecificDeviceClass(genericId, id).label)];
}

/** The classes that an endpoint lists or has values of, with their versions. Many dumps list none. */
function classesOf(dump, { index, commandClasses = [], installerIcon }) {
  const versions = new Map();
  const add = (id, version) => versions.set(id, Math.max(versions.get(id) ?? 1, version || 1));
  for (const { id, version } of [...commandClasses, ...((index === 0 && dump.commandClasses) || [])]) add(id, version);
  for (const value of dump.values) {
    if ((value.endpoint ?? 0) !== index) continue;
    add(value.commandClass, value.commandClassVersion || lowestVersion(value));
  }
  if (installerIcon !== undefined) add(C['Z-Wave Plus Info'], 2);
  if (index === 0) {
    add(C.Version, 1);
    add(C['Manufacturer Specific'], 1);
    if (dump.endpoints.length > 1) add(C['Multi Channel'], 3);
  } else versions.delete(C['Multi Channel']);
  return [...versions].filter(([id]) => id in C && !LEFT_OUT.includes(id));
}

/** For a dump without versions: the first in which a device can list what the dump has. */
function lowestVersion({ commandClass }) {
  const versions = { [C['Multilevel Sensor']]: 5, [C.Meter]: 3, [C.Notification]: 3, [C['Binary Sensor']]: 2 };
  return versions[commandClass] ?? 1;
}

/** An endpoint in the form that `MockNode` takes. */
export function endpointOf(dump, endpoint) {
  const [genericDeviceClass, specificDeviceClass] = deviceClassOf(endpoint.deviceClass ?? dump.deviceClass);
  const commandClasses = classesOf(dump, endpoint).map(([ccId, version]) => ({
    ccId,
    version,
    ...CAPABILITIES[ccId]?.(answersOf(dump, endpoint.index, ccId)),
  }));
  return { genericDeviceClass, specificDeviceClass, commandClasses };
}

export function modelOf(dump): Model {
  const [root, ...endpoints] = dump.endpoints.map((endpoint) => endpointOf(dump, endpoint));
  return {
    product: dump.label ?? 'Unknown',
    manufacturerId: dump.manufacturerId,
    productType: dump.productType,
    productId: dump.productId,
    firmware: dump.firmwareVersion,
    deviceClass: deviceClassOf(dump.deviceClass),
    commandClasses: Object.fromEntries(root.commandClasses.map(({ ccId, version }) => [C[ccId], version])),
    groups: 1,
    flirs: Boolean(dump.isFrequentListening),
    mockNode: { commandClasses: root.commandClasses, endpoints },
  };
}
