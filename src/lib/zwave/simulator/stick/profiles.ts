/** Real sticks, as far as public captures and reports describe them. docs/reference/sticks.md says how sure each part is. */
import { fromBitmask, fromHex } from '../../codec/bytes';
import type { StickFaults } from './faults';
import { STICK_MODELS, type StickModel } from './models';

export interface StickProfile {
  usb: { vendorId: number; productId: number };
  model: StickModel;
  faults?: StickFaults;
}

/** From the mask in a stick's answer to GetSerialApiCapabilities. */
const listed = (mask: string): number[] => fromBitmask(fromHex(mask), 1);

const GEN5_1_0 = listed('fe81ff884f1f0000fb9f7da067000080008086000000e87300000e0000600000');
const GEN5_1_2 = listed('fe877f88cf7fc04ffbdffde067008080008086000100e87300800f0000600000');
const UZB_5_27 = listed('fe877f88cf3fc047fbdffde067008080008086000000e87300800f0000605a00');
const SDK_7_15 = listed('f6873e88cf2bc04ffbd7fde00700008000808680ba05007000002e1f00000000');
/** No capture was found. The source of SDK 7.22 has a handler for each of these. */
const SDK_7_22 = [...SDK_7_15, 0x3d, 0x65, 0x68, 0xd7, 0xd8, 0xde, 0xdf, 0xe7, 0xe8];

const usb = (vendorId: number, productId: number): StickProfile['usb'] => ({ vendorId, productId });
const product = (manufacturerId: number, productType: number, productId: number): Partial<StickModel> => ({
  manufacturerId,
  productType,
  productId,
});

const PROFILES = {
  'Z-Stick Gen5': {
    usb: usb(0x0658, 0x0200),
    model: { ...STICK_MODELS[500], sdk: '6.51.2', firmware: '1.0', functions: GEN5_1_0 },
    faults: { dropsOffUsb: true, hangsOnLongRead: true },
  },
  'Z-Stick Gen5+': {
    usb: usb(0x0658, 0x0200),
    model: { ...STICK_MODELS[500], functions: GEN5_1_2 },
    faults: { dropsOffUsb: true, hangsOnLongRead: true },
  },
  UZB1: {
    usb: usb(0x0658, 0x0200),
    model: {
      ...STICK_MODELS[500],
      ...product(0x0115, 0x0400, 0x0001),
      sdk: '6.71.1',
      firmware: '5.27',
      functions: UZB_5_27,
    },
    faults: { dropsOffUsb: true, hangsOnLongRead: true },
  },
  'HUSBZB-1': {
    usb: usb(0x10c4, 0x8a2a),
    model: {
      ...STICK_MODELS[500],
      ...product(0x0000, 0x0001, 0x0001),
      sdk: '6.51.6',
      firmware: '4.32',
      functions: GEN5_1_0,
    },
    faults: { hidesMemorySize: true },
  },
  'ZST10 700': {
    usb: usb(0x10c4, 0xea60),
    model: { ...STICK_MODELS[700], ...product(0x027a, 0x0001, 0x000d), sdk: '7.19.3', functions: SDK_7_15 },
    faults: { locksUpAfter: 20 },
  },
  ZST39: {
    usb: usb(0x1a86, 0x55d4),
    model: { ...STICK_MODELS[800], ...product(0x027a, 0x0004, 0x0610), sdk: '7.21.3', functions: SDK_7_15 },
    faults: { locksUpAfter: 20 },
  },
  'Z-Stick 10 Pro': {
    usb: usb(0x10c4, 0xea70),
    model: { ...STICK_MODELS[800], ...product(0x0371, 0x0004, 0x003c), sdk: '7.23.2', functions: SDK_7_22 },
  },
  'ZWA-2': {
    usb: usb(0x303a, 0x4001),
    model: {
      ...STICK_MODELS[800],
      ...product(0x0466, 0x0001, 0x0001),
      sdk: '7.23.1',
      firmware: '1.1',
      functions: SDK_7_22,
    },
  },
  'ZWA-2 1.2': {
    usb: usb(0x303a, 0x4001),
    model: {
      ...STICK_MODELS[800],
      ...product(0x0466, 0x0001, 0x0001),
      sdk: '8.0.0',
      firmware: '1.2',
      functions: SDK_7_22,
    },
  },
};

export type ProfileName = keyof typeof PROFILES;

export const STICK_PROFILES: Readonly<Record<ProfileName, StickProfile>> = PROFILES;
