/** The stick's radio, watchdog, resets and own node information. */
import { enumeration, flag, id, reserved, sized, tail, u8 } from '../../codec/fields';
import { stickFunction, type FieldsOf } from './declare';
import { acceptance, boolean, callbackId, classLists, named } from './fields';

export const setNodeInformation = stickFunction(0x03, 'SetApplicationNodeInformation', {
  request: { deviceOptions: id(8), genericClass: id(8), specificClass: id(8), classes: sized(classLists, u8) },
});

/** What the stick says of itself to other nodes. */
export type OwnInformation = FieldsOf<typeof setNodeInformation, 'request'>;

/** In units of 10 ms. The response holds the values before. */
export const setTimeouts = stickFunction(0x06, 'SetSerialApiTimeouts', {
  request: { ackTimeout: u8, byteTimeout: u8 },
  response: { ackTimeout: u8, byteTimeout: u8 },
});

export const softReset = stickFunction(0x08, 'SoftReset', { request: {} });

export const WakeUpReason = {
  reset: 0,
  wakeUpTimer: 1,
  wakeUpBeam: 2,
  watchdog: 3,
  externalInterrupt: 4,
  powerUp: 5,
  usbSuspend: 6,
  softwareReset: 7,
  emergencyWatchdog: 8,
  brownout: 9,
} as const;

export const serialApiStarted = stickFunction(0x0a, 'SerialApiStarted', {
  unsolicited: {
    wakeUpReason: named(WakeUpReason),
    watchdog: boolean,
    deviceOptions: id(8),
    genericClass: id(8),
    specificClass: id(8),
    classes: sized(classLists, u8),
    _reserved: tail(reserved(7)),
    longRange: tail(flag),
  },
});

export const setRadio = stickFunction(0x10, 'SetRFReceiveMode', { request: { on: boolean }, ...acceptance });

export const enterBootloader = stickFunction(0x27, 'EnterBootloader', { request: {} });

/** The factory reset. */
export const setDefault = stickFunction(0x42, 'SetDefault', { request: { callbackId }, callback: { callbackId } });

export const startWatchdog = stickFunction(0xd2, 'StartWatchdog', { request: {} });
export const stopWatchdog = stickFunction(0xd3, 'StopWatchdog', { request: {} });

const channel = enumeration({ 0: 'none', 1: 'A', 2: 'B', 0xff: 'automatic' });

export const getLongRangeChannel = stickFunction(0xdb, 'GetLongRangeChannel', {
  request: {},
  response: {
    channel,
    _reserved: tail(reserved(2)),
    automatic: tail(flag),
    supportsAutomatic: tail(flag),
    _reservedToo: tail(reserved(4)),
  },
});

export const setLongRangeChannel = stickFunction(0xdc, 'SetLongRangeChannel', { request: { channel }, ...acceptance });
