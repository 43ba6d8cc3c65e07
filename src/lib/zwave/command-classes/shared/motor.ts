import type { Endpoint } from '../framework/model';

/** Motor Multiposition, and Motor Control classes A to C. */
export function isMotor({ genericClass, specificClass = 0 }: Readonly<Endpoint>): boolean {
  return genericClass === 0x11 && [3, 5, 6, 7].includes(specificClass);
}
