/** `#rrggbb` to and from the forms that lights use. Brightness is a value of its own, so hue forms give a full colour. */

export type Rgb = [number, number, number];

export const toRgb = (hex: string): Rgb => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)) as Rgb;

export const toHex = (rgb: number[]): string =>
  `#${rgb
    .slice(0, 3)
    .map((part) =>
      Math.min(255, Math.max(0, Math.round(part)))
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;

const rounded = (value: number, digits: number): number => Number(value.toFixed(digits));

/** Degrees and per cent. */
export function toHs([red, green, blue]: Rgb): [number, number] {
  const most = Math.max(red, green, blue);
  const span = most - Math.min(red, green, blue);
  if (span === 0) return [0, 0];
  const sixth =
    most === red ? (green - blue) / span : most === green ? 2 + (blue - red) / span : 4 + (red - green) / span;
  return [rounded((sixth * 60 + 360) % 360, 1), rounded((span * 100) / most, 1)];
}

export function fromHs([hue = 0, saturation = 0]: number[]): number[] {
  return [5, 3, 1].map((offset) => {
    const place = (offset + hue / 60) % 6;
    return 255 * (1 - (saturation / 100) * Math.max(0, Math.min(place, 4 - place, 1)));
  });
}

/** sRGB and CIE XYZ under D65 (IEC 61966-2-1). */
const TO_XYZ = [
  [0.4124, 0.3576, 0.1805],
  [0.2126, 0.7152, 0.0722],
  [0.0193, 0.1192, 0.9505],
];
const FROM_XYZ = [
  [3.2406, -1.5372, -0.4986],
  [-0.9689, 1.8758, 0.0415],
  [0.0557, -0.204, 1.057],
];

const times = (matrix: number[][], vector: number[]): number[] =>
  matrix.map((row) => row.reduce((sum, factor, at) => sum + factor * (vector[at] ?? 0), 0));

export function toXy(rgb: Rgb): [number, number] {
  const linear = rgb.map((part) => (part <= 10 ? part / 255 / 12.92 : ((part / 255 + 0.055) / 1.055) ** 2.4));
  const [x = 0, y = 0, z = 0] = times(TO_XYZ, rgb.some(Boolean) ? linear : [1, 1, 1]);
  return [rounded(x / (x + y + z), 4), rounded(y / (x + y + z), 4)];
}

export function fromXy([x = 0, y = 0]: number[]): number[] {
  const linear = times(FROM_XYZ, [x, y, 1 - x - y]);
  const most = Math.max(...linear, Number.EPSILON);
  return linear
    .map((part) => part / most)
    .map((part) => 255 * (part <= 0.0031308 ? 12.92 * part : 1.055 * part ** (1 / 2.4) - 0.055));
}
