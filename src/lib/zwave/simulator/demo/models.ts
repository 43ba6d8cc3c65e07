/** Real models. The catalog gives their ids, parameters and groups; their classes and readings are given here.
 * Some have more classes than the real thing, so that the demo shows more kinds of control. */
import type { DeviceOptions } from '../builders';
import type { EndpointSpec } from '../spec';

const SUPERVISED = { 0x6c: 1, 0x73: 1 };
const POWERLEVEL = { 0x73: 1 };
const UPDATABLE = { 0x7a: 8 };
const HUMIDISTAT = { 0x6d: 2, 0x64: 2, 0x6e: 1 };

const warmBetween = (from: number, to: number): object[] => [
  { hour: from, minute: 30, state: 0 },
  { hour: to, minute: 0, state: -4 },
];
const WORKDAY = [...warmBetween(6, 9), ...warmBetween(16, 22)];
const WEEKEND = warmBetween(8, 23);

const CODES = { 1: { status: 1, code: '4711' }, 2: { status: 1, code: '2580' }, 4: { status: 2, code: '1379' } };
const LAMP = { 2: 0, 3: 0, 4: 0, 5: 0 };
const IDENTIFY = { 0x50: { 3: 0, 4: 0, 5: 0 } };

const relayChannel: EndpointSpec = {
  deviceClass: [0x10, 0x01],
  classes: { 0x25: 1, 0x32: 3 },
  state: { on: false, meter: { 0: 8.42, 2: 0 } },
};

/** By catalog id. */
export const DEMO_MODELS = {
  '0x027a/zen71': { firmware: '10.20', deviceClass: [0x10, 0x01], classes: { 0x25: 2, ...SUPERVISED, ...UPDATABLE } },
  '0x027a/zen77': { firmware: '10.20', deviceClass: [0x11, 0x01], classes: { 0x26: 4, ...SUPERVISED, ...UPDATABLE } },
  '0x010f/fgd-212': {
    firmware: '3.5',
    deviceClass: [0x11, 0x01],
    classes: { 0x26: 3, 0x32: 3, 0x2b: 1, 0x2c: 1, 0x75: 2, ...POWERLEVEL },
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
    classes: { 0x25: 1, 0x32: 3, 0x82: 1, ...POWERLEVEL },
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
    classes: { 0x31: 5, 0x40: 3, 0x43: 3, 0x42: 2, 0x44: 3, 0x45: 1, 0x47: 1, ...HUMIDISTAT, ...POWERLEVEL },
    state: {
      sensors: { 1: 20.5, 5: 41 },
      thermostatMode: 1,
      thermostatModes: [0, 1, 2, 0x1f],
      setpoints: { 1: 21, 2: 26 },
      minutesRun: { 1: [135, 310] },
      humidityMode: 1,
      humiditySetpoints: { 1: 45, 2: 60 },
    },
  },
  '0x003b/be469zp': {
    firmware: '3.3',
    deviceClass: [0x40, 0x03],
    classes: { 0x62: 2, 0x63: 2, 0x71: 4, 0x80: 1, 0x22: 1 },
    flirs: 250,
    state: { lockMode: 0xff, battery: 78, codes: CODES, notifications: { 6: [1, 2, 5, 6, 11] } },
  },
  '0x0090/910': {
    firmware: '3.37',
    deviceClass: [0x40, 0x03],
    classes: { 0x62: 2, 0x63: 1, 0x4c: 1, 0x4e: 3, 0x8b: 1, 0x80: 1 },
    flirs: 250,
    state: {
      lockMode: 0xff,
      battery: 60,
      codes: CODES,
      lockLog: [
        [2, 1],
        [10, 0],
        [7, 0],
        [2, 2],
        [8, 0],
      ],
      clockAheadMs: -420_000,
    },
  },
  '0x027a/zse41': {
    firmware: '1.40',
    deviceClass: [0x07, 0x01],
    classes: { 0x71: 8, ...UPDATABLE },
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
    classes: { 0x31: 8, 0x71: 5, 0x9c: 1 },
    wakeUp: {},
    state: {
      battery: 70,
      alarms: { 0: 0 },
      sensors: { 1: 19.8, 3: 35 },
      sensorScales: { 3: 1 },
      notifications: { 7: [3, 8] },
    },
  },
  '0x0086/zw098': {
    firmware: '1.5',
    deviceClass: [0x11, 0x01],
    classes: { 0x26: 2, 0x33: 1, 0x27: 1, ...POWERLEVEL },
    state: { level: 70, colors: { 0: 0, 1: 0, 2: 255, 3: 119, 4: 0 } },
  },
  '0x0086/zw062': { firmware: '1.12', deviceClass: [0x40, 0x07], classes: { 0x66: 1, ...POWERLEVEL } },
  '0x010f/fgr-222_24.24_255.255': {
    firmware: '25.25',
    deviceClass: [0x11, 0x06],
    classes: { 0x26: 3, 0x91: 1, ...POWERLEVEL },
    state: { level: 40, positions: { tilt: 60 } },
  },
  '0x010f/fgr-224': {
    firmware: '8.0',
    deviceClass: [0x11, 0x07],
    classes: { 0x6a: 1, ...SUPERVISED },
    state: { positions: { 13: 65, 23: 50 } },
  },
  '0x010f/fgr-221': {
    firmware: '1.9',
    deviceClass: [0x11, 0x00],
    classes: { 0x25: 1, 0x26: 1, ...POWERLEVEL },
    state: { level: 30, on: true },
  },
  '0x0002/lc-13': {
    firmware: '1.1',
    deviceClass: [0x08, 0x04],
    classes: { 0x43: 2, 0x46: 1, 0x81: 1, 0x75: 1 },
    wakeUp: {},
    state: {
      battery: 64,
      setpoints: { 1: 19.5 },
      schedule: { 1: WORKDAY, 2: WORKDAY, 3: WORKDAY, 4: WORKDAY, 5: WORKDAY, 6: WEEKEND, 7: WEEKEND },
    },
  },
  '0x0096/nq-9021': {
    firmware: '1.0',
    deviceClass: [0x31, 0x01],
    classes: { 0x3d: 1, 0x35: 1, 0x90: 1, ...POWERLEVEL },
    state: {
      table: { 0: 18_432.6, 4: 0.84 },
      pulses: 921_630,
      production: { 0: 1240, 1: 5_310_000, 2: 6200, 3: 9_360_000 },
    },
  },
  '0x027a/zen32': {
    firmware: '10.40',
    deviceClass: [0x10, 0x01],
    classes: { 0x25: 2, 0x5b: 3, 0x2d: 1, 0x87: 3, 0x77: 1, ...SUPERVISED },
    state: { buttons: 5, indicators: { 0x43: LAMP, 0x44: LAMP, ...IDENTIFY } },
  },
  '0x0097/mini_keypad_rfid': {
    firmware: '0.28',
    deviceClass: [0x40, 0x00],
    classes: { 0x25: 1, 0x63: 1, 0x71: 2 },
    wakeUp: {},
    state: { battery: 88, notifications: { 6: [5, 6] }, users: 255, codes: { 1: { status: 1, code: '1234' } } },
  },
  '0x0346/keypad_v2': {
    firmware: '1.18',
    deviceClass: [0x40, 0x0b],
    classes: { 0x6f: 1, 0x87: 4, 0x89: 1, ...SUPERVISED },
    state: { indicators: { 0x0b: { 1: 0, 9: 50 }, 0x80: { 1: 20 }, ...IDENTIFY } },
  },
  '0x0129/yrd450-zw3': {
    firmware: '3.2',
    deviceClass: [0x40, 0x03],
    classes: { 0x62: 4, 0x83: 2, 0x80: 1 },
    flirs: 250,
    state: {
      lockMode: 0xff,
      battery: 95,
      lockUsers: { 1: { name: 'Owner' }, 2: { name: 'Cleaner' } },
      credentials: [
        { userId: 1, credentialType: 1, slot: 1, data: '34373131' },
        { userId: 1, credentialType: 9, slot: 1, data: 'f1' },
      ],
    },
  },
  '0x027a/zse19': {
    firmware: '2.0',
    deviceClass: [0x03, 0x01],
    classes: { 0x79: 2, 0x71: 8, ...SUPERVISED },
    state: { notifications: { 14: [1] } },
  },
  '0x014f/gocontrol_smart_irrigation_controller': {
    firmware: '1.0',
    deviceClass: [0x10, 0x07],
    classes: { 0x6b: 1, 0x8a: 3, ...POWERLEVEL },
    state: { clockAheadMs: 3_600_000 },
  },
} satisfies Record<string, DeviceOptions>;
