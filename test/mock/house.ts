import { readFileSync } from 'node:fs';
import { CommandClasses, SecurityClass } from '@zwave-js/core';

export type SecurityName = 'S0_Legacy' | 'S2_Unauthenticated' | 'S2_Authenticated' | 'S2_AccessControl';

export interface Model {
  product: string;
  manufacturerId: number;
  productType: number;
  productId: number;
  firmware: string;
  deviceClass: number[];
  /** Versions by Z-Wave JS's name of the class. A model with "Wake Up" sleeps. */
  commandClasses: Record<string, number>;
  /** The number of association groups, of which the first holds the controller. */
  groups: number;
  /** `number:size:value`, separated by spaces. */
  parameters?: string;
  /** Readings by scale. */
  meter?: Record<string, number>;
  /** Readings by sensor type. */
  sensors?: Record<string, number>;
  /** Events by notification type. */
  notifications?: Record<string, number[]>;
  endpoints?: Record<string, number>[];
  flirs?: boolean;
  /** Further capabilities by class, as `@zwave-js/testing` names them. */
  capabilities?: Record<string, object>;
  /** Members of `MockNode`'s own capabilities, in place of those made from the above. */
  mockNode?: object;
}

export interface HouseNode {
  id: number;
  model: string;
  dead?: boolean;
  security?: SecurityName | SecurityName[];
}

export interface House {
  homeId: number;
  keys: Record<SecurityName, string>;
  models: Record<string, Model>;
  nodes: HouseNode[];
}

export const readHouse = (path: string | URL): House => JSON.parse(readFileSync(path, 'utf8'));

export const referenceHouse = readHouse(new URL('../reference-house.json', import.meta.url));

/** The reference house with only some of its nodes: `houseOf([2, 11])`, or `houseOf((node) => !node.security)`. */
export function houseOf(keep: number[] | ((node: HouseNode) => boolean)): House {
  const nodes = referenceHouse.nodes.filter(Array.isArray(keep) ? ({ id }) => keep.includes(id) : keep);
  return { ...referenceHouse, nodes };
}

export const keyBytes = (house: House) =>
  Object.fromEntries(Object.entries(house.keys).map(([name, hex]) => [name, Buffer.from(hex, 'hex')]));

export function parametersOf(model: Model) {
  return (model.parameters?.match(/\S+/g) ?? []).map((entry) => {
    const [number, size, value] = entry.split(':').map(Number);
    return { number, size, value };
  });
}

const LUMINANCE = 3;
const LUX = 1;
const mapValues = (record = {}, map) => Object.fromEntries(Object.keys(record).map((key) => [key, map(Number(key))]));

const CAPABILITIES: Record<string, (model: Model) => object> = {
  Configuration: (model) => ({
    parameters: parametersOf(model).map(({ number, size, value }) => ({
      '#': number,
      valueSize: size,
      defaultValue: Number(BigInt.asIntN(size * 8, BigInt(value))),
      // The mock can't make a Properties Report without them.
      ...(model.commandClasses.Configuration >= 3 && {
        minValue: -(2 ** (size * 8 - 1)),
        maxValue: 2 ** (size * 8 - 1) - 1,
      }),
    })),
  }),
  Meter: ({ meter = {} }) => ({
    meterType: 1,
    supportedScales: Object.keys(meter).map(Number),
    // With any rate type, the mock's Supported Report is malformed.
    supportedRateTypes: [],
    supportsReset: true,
    getValue: (scale) => meter[scale],
  }),
  'Multilevel Sensor': ({ sensors = {} }) => ({
    sensors: mapValues(sensors, (type) => ({ supportedScales: [type === LUMINANCE ? LUX : 0] })),
    getValue: (type) => sensors[type],
  }),
  Notification: ({ notifications = {} }) => ({ notificationTypesAndEvents: notifications }),
  'Thermostat Mode': () => ({ supportedModes: [0, 1, 2] }),
  'Thermostat Setpoint': () => ({
    setpoints: {
      1: { minValue: 5, maxValue: 30, defaultValue: 21, scale: '°C' },
      2: { minValue: 10, maxValue: 35, defaultValue: 25, scale: '°C' },
    },
  }),
};

const NEVER_SECURE = ['Z-Wave Plus Info', 'Security', 'Security 2', 'Supervision'];

function commandClasses(model: Model, versions: Record<string, number>, security: SecurityName[]) {
  const all = { ...versions };
  if (security.includes('S0_Legacy')) all['Security'] = 1;
  if (security.some((name) => name.startsWith('S2'))) all['Security 2'] = 1;
  return Object.entries(all).map(([name, version]) => {
    if (!(name in CommandClasses)) throw new Error(`${model.product} has an unknown command class: ${name}`);
    const secure = security.length > 0 && !NEVER_SECURE.includes(name);
    return {
      ccId: CommandClasses[name],
      version,
      secure,
      ...CAPABILITIES[name]?.(model),
      ...model.capabilities?.[name],
    };
  });
}

/** A node of a house, in the form that `MockNode` takes. */
export function nodeCapabilities(model: Model, node: HouseNode) {
  const security = [node.security ?? []].flat();
  return {
    manufacturerId: model.manufacturerId,
    productType: model.productType,
    productId: model.productId,
    firmwareVersion: model.firmware,
    genericDeviceClass: model.deviceClass[0],
    specificDeviceClass: model.deviceClass[1],
    isListening: !model.flirs && !model.commandClasses['Wake Up'],
    isFrequentListening: model.flirs ? ('1000ms' as const) : (false as const),
    securityClasses: new Set(security.map((name) => SecurityClass[name])),
    commandClasses: commandClasses(model, model.commandClasses, security),
    endpoints: model.endpoints?.map((versions) => ({ commandClasses: commandClasses(model, versions, security) })),
    ...model.mockNode,
  };
}
