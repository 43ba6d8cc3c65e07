import type { Kind } from '../../../home/model';
import type { Endpoint } from '../framework/model';

/** A thermostat's level is that of its valve. */
const DRIVEN: (Kind | undefined)[] = ['cover', 'garage', 'valve', 'thermostat'];

/** Whether its level is a position, which takes a while to reach. */
export function isMotor({ kind }: Readonly<Endpoint>): boolean {
  return DRIVEN.includes(kind);
}
