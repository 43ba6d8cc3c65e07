/** A screenshot is flat areas and text. With a small palette it is half the size of a lossy picture, and its text stays sharp. */
import { crc32, deflateSync } from 'node:zlib';

const COLOURS = 18;
const SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');
/** Eight bits a pixel, each an index into the palette; the usual compression and filters; not interlaced. */
const FORMAT = [8, 3, 0, 0, 0];

const channelsOf = (colour: number): number[] => [colour & 255, (colour >> 8) & 255, (colour >> 16) & 255];

/** Hue tells a state, so it counts more than brightness. */
function distance(one: number, other: number): number {
  const [red, green, blue] = channelsOf(one).map((value, at) => value - channelsOf(other)[at]);
  return ((red + green + blue) / 3) ** 2 + 2 * ((red - green) ** 2 + (green - blue) ** 2);
}

/** Each round adds the colour that is missed most. A few pixels that are far off count more than many that are near. */
function paletteOf(pixels: Uint32Array): { palette: number[]; indexes: Uint8Array } {
  const colours = new Map<number, { own: number; uses: number; index: number; error: number }>();
  for (const own of pixels) {
    const colour = colours.get(own) ?? { own, uses: 0, index: 0, error: 2 ** 24 };
    colours.set(own, colour);
    colour.uses++;
  }
  const palette: number[] = [];
  for (let index = 0; index < COLOURS; index++) {
    const { own } = [...colours.values()].reduce((a, b) => (b.error ** 2 * b.uses > a.error ** 2 * a.uses ? b : a));
    palette.push(own);
    for (const colour of colours.values()) {
      const error = distance(colour.own, own);
      if (error < colour.error) Object.assign(colour, { error, index });
    }
  }
  return { palette, indexes: Uint8Array.from(pixels, (own) => colours.get(own)?.index ?? 0) };
}

const uint32 = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);

function chunk(type: string, data: Iterable<number>): Buffer {
  const body = Buffer.from([...Buffer.from(type), ...data]);
  return Buffer.from([...uint32(body.length - type.length), ...body, ...uint32(crc32(body))]);
}

export function palettePng(rgba: Uint8Array, { width, height }: { width: number; height: number }): Buffer {
  const { palette, indexes } = paletteOf(new Uint32Array(Uint8Array.from(rgba).buffer));
  // Each row starts with its filter, which is none.
  const rows = Array.from({ length: height }, (_, row) => [0, ...indexes.subarray(row * width, (row + 1) * width)]);
  return Buffer.concat([
    SIGNATURE,
    chunk('IHDR', [...uint32(width), ...uint32(height), ...FORMAT]),
    chunk('PLTE', palette.flatMap(channelsOf)),
    chunk('IDAT', deflateSync(Buffer.from(rows.flat()), { level: 9 })),
    chunk('IEND', []),
  ]);
}
