import { compareVersions } from '../../catalog/conditions';
import { REGIONS } from '../../serial-api/functions';
import type { Queue } from './link';

export type Series = 500 | 700 | 800;

export interface StickModel {
  series: Series;
  sdk: string;
  /** Left out, it is numbered as the SDK is. */
  firmware?: string;
  /** The ids that it lists. Left out, those that the simulator plays for its series. */
  functions?: number[];
  manufacturerId: number;
  productType: number;
  productId: number;
  chipType: number;
  libraryType: number;
  /** The quietest that its receiver reports, in dBm. */
  noiseFloor: number;
}

const STATIC_CONTROLLER = 1;
const BRIDGE_CONTROLLER = 7;
const SILICON_LABS = { manufacturerId: 0x0000, productType: 0x0004, productId: 0x0004 };

export const STICK_MODELS: Readonly<Record<Series, StickModel>> = {
  500: {
    series: 500,
    sdk: '6.81.6',
    firmware: '1.2',
    manufacturerId: 0x0086,
    productType: 0x0001,
    productId: 0x005a,
    chipType: 5,
    libraryType: STATIC_CONTROLLER,
    noiseFloor: -94,
  },
  700: { series: 700, sdk: '7.21.4', ...SILICON_LABS, chipType: 7, libraryType: BRIDGE_CONTROLLER, noiseFloor: -102 },
  800: { series: 800, sdk: '7.22.2', ...SILICON_LABS, chipType: 8, libraryType: BRIDGE_CONTROLLER, noiseFloor: -108 },
};

/** A 500-series stick names its protocol's version, which is not that of its SDK. */
const PROTOCOL_OF_SDK: Readonly<Record<string, string>> = {
  '6.81.6': '6.07',
  '6.71.1': '4.61',
  '6.51.6': '4.05',
  '6.51.2': '3.95',
};

export function libraryOf({ sdk }: StickModel): string {
  return `Z-Wave ${PROTOCOL_OF_SDK[sdk] ?? sdk.split('.').slice(0, 2).join('.')}`;
}

export function sdkFrom({ sdk }: StickModel, least: string): boolean {
  return compareVersions(sdk, least) >= 0;
}

/**
 * The 500 series has one queue for all that it says unasked, of three frames where the chip itself is on USB
 * (serialappl.c). Later firmware has eight places for callbacks and eight for the rest (app.c).
 */
export function hasRoom({ series }: StickModel, queue: Queue, waiting: Queue[]): boolean {
  if (series === 500) return waiting.filter((each) => each !== 'response').length < 3;
  return waiting.filter((each) => each === queue).length < 8;
}

const FIRST_PSEUDO_REGION = 0xfe;
const EUROPE_LONG_RANGE = 0x0b;

/** Europe's Long Range came with SDK 7.22, for the 800 series. */
export function regionsOf(model: StickModel): number[] {
  const hasEuropeLongRange = model.series === 800 && sdkFrom(model, '7.22');
  return Object.keys(REGIONS)
    .map(Number)
    .filter((region) => region < FIRST_PSEUDO_REGION && (region !== EUROPE_LONG_RANGE || hasEuropeLongRange));
}
