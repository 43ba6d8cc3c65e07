import type { Kind } from '../../../home/model';
import type { Endpoint } from '../framework/model';

/** A thermostat's level is that of its valve. */
const DRIVEN: Kind[] = ['cover', 'garage', 'valve', 'thermostat'];

/** Whether its level is a position, which takes a while to reach. */
export function isMotor({ kind, genericClass, specificClass = 0 }: Readonly<Endpoint>): boolean {
  if (kind) return DRIVEN.includes(kind);
  // Motor Multiposition, and Motor Control classes A to C.
  return genericClass === 0x11 && [3, 5, 6, 7].includes(specificClass);
}
