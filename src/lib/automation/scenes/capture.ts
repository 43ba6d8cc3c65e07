/** Which of a device's values make up "as it is now". */
import type { Device, DeviceValue, Role } from '../../home/model';

/** In the order of sending: a thermostat's mode decides which setpoint counts, and a colour should be there when the light comes on. */
const ROLES: (Role | undefined)[] = [
  'mode',
  'setpoint',
  'color-temperature',
  'color',
  'level',
  'switch',
  'position',
  'tilt',
  'lock',
];

const isOff = ({ role, value }: DeviceValue): boolean => (role === 'switch' || role === 'level') && !value;

export function valuesToCapture(device: Device): DeviceValue[] {
  const known = device.values.filter(
    ({ writable, secret, role, value, type }) =>
      writable && !secret && value !== null && type !== 'data' && ROLES.includes(role),
  );
  return known
    .filter((value) => {
      // Many lights come on when they are given a colour or a level, so one that is off is only switched off.
      const off = known.filter((other) => other.part === value.part && isOff(other));
      const setsLook = value.role === 'color' || value.role === 'color-temperature' || value.role === 'level';
      return !setsLook || off.length === 0 || (isOff(value) && off.length === 1);
    })
    .sort((a, b) => ROLES.indexOf(a.role) - ROLES.indexOf(b.role));
}
