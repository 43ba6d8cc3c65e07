/**
 * Device and house specs in a line each: `dimmer(5, { security: 'S2_Authenticated', state: { level: 40 } })`.
 * These models are made up, so no catalog knows them. from-definition.ts plays real ones.
 */
import { ClassId } from '../command-classes/framework/ids';
import { FIRST_LONG_RANGE_ID } from '../codec/node-ids';
import type { DeviceSpec, EndpointSpec, GroupSpec, HouseKeys, HouseSpec, WakeUpSpec } from './spec';

/** Changes to a model. `classes`, `state`, `parameters` and `wakeUp` are merged; version 0 takes a class away. */
export type DeviceOptions = Partial<Omit<DeviceSpec, 'id' | 'wakeUp'>> & { wakeUp?: Partial<WakeUpSpec> };
export type Builder = (id: number, options?: DeviceOptions) => DeviceSpec;

/** Public, so for simulated houses only. */
export const SIMULATED_KEYS = {
  S0_Legacy: '5a'.repeat(16),
  S2_Unauthenticated: '6b'.repeat(16),
  S2_Authenticated: '7c'.repeat(16),
  S2_AccessControl: '8d'.repeat(16),
  LR_S2_Authenticated: '9e'.repeat(16),
  LR_S2_AccessControl: 'af'.repeat(16),
} satisfies HouseKeys;

const MADE_UP_MANUFACTURER = 0xfff0;
const USUAL_WAKE_UP: WakeUpSpec = { interval: 3600, target: 1, awakeMs: 10_000 };
const USUAL_CLASSES = {
  [ClassId.ZWavePlusInfo]: 2,
  [ClassId.Version]: 2,
  [ClassId.ManufacturerSpecific]: 2,
  [ClassId.Association]: 2,
  [ClassId.AssociationGroupInfo]: 1,
};

export function lifeline(...nodeIds: number[]): GroupSpec {
  return { name: 'Lifeline', capacity: 5, members: nodeIds.map((nodeId) => ({ nodeId })) };
}

export function group(name: string, ...nodeIds: number[]): GroupSpec {
  return { ...lifeline(...nodeIds), name };
}

function merge(base: DeviceOptions, changes: DeviceOptions): DeviceOptions {
  return {
    ...base,
    ...changes,
    classes: { ...base.classes, ...changes.classes },
    state: { ...base.state, ...changes.state },
    parameters: { ...base.parameters, ...changes.parameters },
    wakeUp: (base.wakeUp ?? changes.wakeUp) && { ...base.wakeUp, ...changes.wakeUp },
  };
}

/** A device with the classes that every Z-Wave Plus device has, and node 1 in its lifeline. */
export const device: Builder = (id, options = {}) => {
  const implied = {
    ...(Object.keys(options.parameters ?? {}).length && { [ClassId.Configuration]: 1 }),
    ...(options.wakeUp && { [ClassId.WakeUp]: 2, [ClassId.Battery]: 1 }),
    ...(options.endpoints && { [ClassId.MultiChannel]: 4, [ClassId.MultiChannelAssociation]: 3 }),
    ...(options.security?.startsWith('S2') && { [ClassId.Supervision]: 1, [ClassId.TransportService]: 2 }),
  };
  const classes = Object.entries({ ...USUAL_CLASSES, ...implied, ...options.classes }).filter(([, version]) => version);
  return {
    id,
    manufacturerId: MADE_UP_MANUFACTURER,
    productType: 1,
    productId: 0,
    firmware: '1.0',
    deviceClass: [0x21, 0x01],
    groups: [lifeline(1)],
    ...options,
    classes: Object.fromEntries(classes),
    wakeUp: options.wakeUp && { ...USUAL_WAKE_UP, ...options.wakeUp },
  };
};

/** Makes a builder. Give each model a `productId` of its own, since the driver shares answers within a model. */
export function model(base: DeviceOptions): Builder {
  return (id, options = {}) => device(id, merge(base, options));
}

export const wallSwitch = model({
  productId: 1,
  deviceClass: [0x10, 0x01],
  classes: { 0x25: 2, [ClassId.Supervision]: 1 },
  groups: [lifeline(1), group('On and off')],
  parameters: { 1: { size: 1, value: 0, min: 0, max: 3, name: 'Indicator' } },
  state: { on: false },
});

export const dimmer = model({
  productId: 2,
  deviceClass: [0x11, 0x01],
  classes: { 0x26: 4, [ClassId.Supervision]: 1 },
  groups: [lifeline(1), group('Dimming')],
  parameters: { 1: { size: 1, value: 1, min: 1, max: 99, name: 'Lowest level' } },
  state: { level: 0 },
});

/** Parameter 111 is the interval of its meter reports in seconds; it starts at 0, which is off. */
export const plug = model({
  productId: 3,
  deviceClass: [0x10, 0x01],
  classes: { 0x25: 1, 0x32: 3 },
  parameters: { 111: { size: 4, value: 0, min: 0, max: 86_400, name: 'Report interval' } },
  reporting: [{ classId: 0x32, parameter: 111 }],
  state: { on: true, meter: { 0: 12.34, 2: 56.7 } },
});

const relayChannel: EndpointSpec = {
  deviceClass: [0x10, 0x01],
  classes: { 0x25: 1, 0x32: 3 },
  state: { on: false, meter: { 0: 3.21, 2: 0 } },
};

export const relay = model({
  productId: 4,
  ...relayChannel,
  endpoints: [relayChannel, relayChannel],
  groups: [{ ...lifeline(), members: [{ nodeId: 1, endpoint: 0 }] }, group('First switch')],
});

export const multisensor = model({
  productId: 5,
  classes: { 0x31: 5, 0x71: 4 },
  state: { sensors: { 1: 21.5, 3: 40, 5: 45 }, notifications: { 7: [3, 8] } },
});

export const sleepingSensor = model({
  productId: 6,
  deviceClass: [0x07, 0x01],
  classes: { 0x30: 2, 0x31: 5, 0x71: 4 },
  wakeUp: {},
  parameters: {
    1: { size: 1, value: 5, min: 1, max: 10, name: 'Sensitivity' },
    2: { size: 2, value: 240, name: 'Hold time' },
  },
  state: { battery: 90, sensors: { 1: 19.5 }, binarySensors: { 12: false }, notifications: { 7: [3, 8] } },
});

export const thermostat = model({
  productId: 7,
  deviceClass: [0x08, 0x06],
  classes: { 0x31: 5, 0x40: 2, 0x43: 3 },
  state: { sensors: { 1: 20.5 }, thermostatMode: 1, thermostatModes: [0, 1, 2], setpoints: { 1: 21, 2: 26 } },
});

/** A FLiRS device, included without security unless the options say otherwise. */
export const lock = model({
  productId: 8,
  deviceClass: [0x40, 0x03],
  classes: { [ClassId.DoorLock]: 4, [ClassId.Battery]: 1 },
  flirs: true,
  state: { lockMode: 0, battery: 80 },
});

export function houseOf(devices: DeviceSpec[], more: Omit<HouseSpec, 'devices'> = {}): HouseSpec {
  return { keys: SIMULATED_KEYS, devices, ...more };
}

/** Mains devices of five models in turn: up to 231 classic ones from id 2, and Long Range ones from id 256. */
export function largeHouse(classic: number, longRange = 0): HouseSpec {
  const models = [wallSwitch, dimmer, plug, relay, multisensor];
  const build = (id: number, options?: DeviceOptions): DeviceSpec => (models[id % models.length] ?? plug)(id, options);
  return houseOf([
    ...Array.from({ length: classic }, (_, at) => build(2 + at)),
    ...Array.from({ length: longRange }, (_, at) => build(FIRST_LONG_RANGE_ID + at, { security: 'S2_Authenticated' })),
  ]);
}
