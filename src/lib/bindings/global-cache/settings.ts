import { oneOf, trueOrFalse } from '../../core/input';
import type { SystemSettings } from '../../home/binding';
import { tcpAddress } from '../../ports/address';
import { decodePercent } from './percent';
import { COMMAND_PORT } from './protocol';

const CABLES = ['FLEX_INFRARED', 'FLEX_SERIAL', 'FLEX_RELAY'] as const;

/** The names are openHAB's. 1 and 2 count the box's serial ports. */
export interface Settings extends SystemSettings {
  /** For a Flex that won't list its modules. */
  activeCable: (typeof CABLES)[number];
  /** Keep the serial port open, and take what it receives at any time. */
  enableTwoWay1: boolean;
  enableTwoWay2: boolean;
  /** Percent-encoded. Without one, a pause ends a message. */
  eomDelimiter1: string;
  eomDelimiter2: string;
}

export function checkSettings(given: SystemSettings): Settings {
  const delimiter = (text: unknown = ''): string => (decodePercent(String(text)), String(text));
  return {
    ...given,
    address: tcpAddress(given.address, COMMAND_PORT),
    activeCable: oneOf(given.activeCable ?? CABLES[0], 'The cable', CABLES),
    enableTwoWay1: trueOrFalse(given.enableTwoWay1 ?? false, 'Two-way'),
    enableTwoWay2: trueOrFalse(given.enableTwoWay2 ?? false, 'Two-way'),
    eomDelimiter1: delimiter(given.eomDelimiter1),
    eomDelimiter2: delimiter(given.eomDelimiter2),
  };
}

/** Serial data has the ports after the command port: 4999, and 5000 for a second one. */
export function serialAddress({ address }: Settings, number: number): string {
  return address.replace(/\d+$/, (port) => String(Number(port) + number));
}
