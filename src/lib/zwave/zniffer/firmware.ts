/** What depends on the Zniffer's chip: how regions are numbered, and what a signal reading means. */

/** `modern` is the 700 and 800 series. A file need not say which wrote it. */
export type Generation = 'modern' | 'legacy';

const FIRST_MODERN_CHIP = 7;

export const generationOf = (chipType: number): Generation => (chipType >= FIRST_MODERN_CHIP ? 'modern' : 'legacy');

const SHARED_REGIONS = { 0: 'Europe', 1: 'USA', 2: 'Australia and New Zealand', 3: 'Hong Kong' };

export const REGION_NAMES: Record<Generation, Readonly<Record<number, string>>> = {
  modern: {
    ...SHARED_REGIONS,
    5: 'India',
    6: 'Israel',
    7: 'Russia',
    8: 'China',
    9: 'USA with Long Range',
    10: 'USA with Long Range, backup channel',
    11: 'Europe with Long Range',
    32: 'Japan',
    33: 'Korea',
    48: 'USA, Long Range only',
  },
  legacy: {
    ...SHARED_REGIONS,
    8: 'Malaysia',
    9: 'India',
    10: 'Japan',
    26: 'Russia',
    27: 'Israel',
    28: 'Korea',
    29: 'China',
  },
};

export const CHANNEL_NAMES: Readonly<Record<number, string>> = {
  1: 'Classic and Long Range A',
  2: 'Classic and Long Range B',
  3: 'Long Range A and B',
};

/** Japan, Korea and the test frequencies like theirs, by numbers that only one generation uses. */
const THREE_CHANNELS = new Set([32, 33, 28, 14, 15, 16, 17, 24]);
const LEGACY_JAPAN = 10;

export function hasThreeChannels(region: number, generation: Generation | undefined): boolean {
  return THREE_CHANNELS.has(region) || (region === LEGACY_JAPAN && generation === 'legacy');
}

/** A reading of 0 stands for none. */
export function dbmOf(raw: number, generation: Generation | undefined): number | undefined {
  if (!generation || !raw) return undefined;
  return generation === 'modern' ? 4 * raw - 256 : 1.5 * raw - 153.5;
}
