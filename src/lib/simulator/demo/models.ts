/** Real models. The catalog gives their ids, parameters and groups; their classes and readings are given here. */
import type { DeviceOptions } from '../builders';
import type { EndpointSpec } from '../spec';

const SUPERVISED = { 0x6c: 1, 0x73: 1 };
const POWERLEVEL = { 0x73: 1 };

const relayChannel: EndpointSpec = {
  deviceClass: [0x10, 0x01],
  classes: { 0x25: 1, 0x32: 3 },
  state: { on: false, meter: { 0: 8.42, 2: 0 } },
};

/** By catalog id. */
export const DEMO_MODELS = {
  '0x027a/zen71': { firmware: '10.20', deviceClass: [0x10, 0x01], classes: { 0x25: 2, ...SUPERVISED } },
  '0x027a/zen77': { firmware: '10.20', deviceClass: [0x11, 0x01], classes: { 0x26: 4, ...SUPERVISED } },
  '0x010f/fgd-212': {
    firmware: '3.5',
    deviceClass: [0x11, 0x01],
    classes: { 0x26: 3, 0x32: 3, ...POWERLEVEL },
    state: { meter: { 0: 31.07, 2: 0 }, watts: 45 },
  },
  '0x010f/fgr-223': { firmware: '5.1', deviceClass: [0x11, 0x06], classes: { 0x26: 4, ...SUPERVISED } },
  '0x010f/fgs-223': {
    ...relayChannel,
    firmware: '3.2',
    classes: { ...relayChannel.classes, ...POWERLEVEL },
    endpoints: [relayChannel, relayChannel],
  },
  '0x0086/zw096': {
    firmware: '1.7',
    deviceClass: [0x10, 0x01],
    classes: { 0x25: 1, 0x32: 3, ...POWERLEVEL },
    reporting: [{ classId: 0x32, parameter: 111 }],
    state: { on: true, meter: { 0: 112.6, 2: 0, 4: 120.4 }, watts: 80 },
  },
  '0x027a/zen15': {
    firmware: '1.6',
    deviceClass: [0x10, 0x01],
    classes: { 0x25: 1, 0x32: 3, ...POWERLEVEL },
    reporting: [{ classId: 0x32, parameter: 171 }],
    parameters: { 171: { size: 4, value: 600, default: 30 } },
    state: { on: true, meter: { 0: 264.1, 2: 0 }, watts: 480 },
  },
  '0x027a/zen04': {
    firmware: '1.30',
    deviceClass: [0x10, 0x01],
    classes: { 0x25: 2, 0x32: 5, ...SUPERVISED },
    state: { on: true, meter: { 0: 19.3, 2: 0 }, watts: 25 },
  },
  '0x0086/zw117': { firmware: '1.3', deviceClass: [0x0f, 0x01], classes: POWERLEVEL },
  '0x0086/zw100': {
    firmware: '1.13',
    classes: { 0x31: 5, 0x71: 3, ...POWERLEVEL },
    reporting: [{ classId: 0x31, parameter: 111 }],
    state: { sensors: { 1: 21.4, 3: 180, 5: 44 }, sensorScales: { 3: 1 }, notifications: { 7: [3, 8] } },
  },
  '0x0039/th6320zw': {
    firmware: '1.3',
    deviceClass: [0x08, 0x06],
    classes: { 0x31: 5, 0x40: 2, 0x43: 3, ...POWERLEVEL },
    state: { sensors: { 1: 20.5, 5: 41 }, thermostatMode: 1, thermostatModes: [0, 1, 2], setpoints: { 1: 21, 2: 26 } },
  },
  '0x003b/be469zp': {
    firmware: '3.3',
    deviceClass: [0x40, 0x03],
    classes: { 0x62: 2, 0x71: 4, 0x80: 1 },
    flirs: true,
    state: { lockMode: 0xff, battery: 78, notifications: { 6: [1, 2, 5, 6, 11] } },
  },
  '0x0090/910': {
    firmware: '3.37',
    deviceClass: [0x40, 0x03],
    classes: { 0x62: 2, 0x80: 1 },
    flirs: true,
    state: { lockMode: 0xff, battery: 60 },
  },
  '0x027a/zse41': {
    firmware: '1.40',
    deviceClass: [0x07, 0x01],
    classes: { 0x71: 8 },
    wakeUp: {},
    state: { battery: 92, notifications: { 6: [0x16, 0x17] }, activeNotifications: { 6: 0x17 } },
  },
  '0x027a/zse42': {
    firmware: '1.40',
    deviceClass: [0x07, 0x01],
    classes: { 0x71: 8 },
    wakeUp: {},
    state: { battery: 85, notifications: { 5: [2] } },
  },
  '0x010f/fgms-001_3.2_255.255': {
    firmware: '3.3',
    deviceClass: [0x07, 0x01],
    classes: { 0x31: 8, 0x71: 5 },
    wakeUp: {},
    state: { battery: 70, sensors: { 1: 19.8, 3: 35 }, sensorScales: { 3: 1 }, notifications: { 7: [3, 8] } },
  },
} satisfies Record<string, DeviceOptions>;
