/** A USB device's vendor and product id. */
export type UsbIds = readonly [vendor: number, product: number];

/** The HUSBZB-1 and the Z-Stick 10 Pro: one grant covers a Z-Wave port and a Zigbee port, which look alike. */
const TWO_PORT_STICKS: UsbIds[] = [
  [0x10c4, 0x8a2a],
  [0x10c4, 0xea70],
];

export const KNOWN_STICKS: UsbIds[] = [
  [0x0658, 0x0200],
  [0x10c4, 0xea60],
  [0x1a86, 0x55d4],
  [0x303a, 0x4001],
  ...TWO_PORT_STICKS,
];

/** As in `SerialPort.identity`. */
export function identityOf([vendor, product]: readonly (number | undefined)[]): string {
  return `${vendor}:${product}`;
}

export function hasTwoPorts(identity: string): boolean {
  return TWO_PORT_STICKS.some((ids) => identityOf(ids) === identity);
}
