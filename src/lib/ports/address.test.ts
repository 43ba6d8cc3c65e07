import { expect, it } from 'vitest';
import { parseAddress } from './address';

it.each([
  [' TCP://Hub.test:3333/ ', 'tcp://hub.test:3333'],
  ['mqtt://broker', 'mqtt://broker:1883'],
  ['mqtts://[2001:DB8::1]', 'mqtts://[2001:db8::1]:8883'],
  ['wss://hub.test/Path?token=secret', 'wss://hub.test:443/Path'],
  ['esphome://192.0.2.7?key=a+b/c=', 'esphome://192.0.2.7:6053'],
])('reads %s', (given, text) => expect(parseAddress(given).text).toBe(text));

it.each([
  [undefined, 'must start with ws://'],
  ['hub:3333', 'must start with'],
  ['constructor://hub:1', 'must start with'],
  ['tcp://hub', 'needs a port'],
  ['tcp://hub:65536', 'needs a port'],
  ['tcp://$(secret):1', 'needs a host'],
  ['tcp://hub:1/secret', 'Nothing may follow'],
  ['mqtt://me:secret@broker', 'Leave the user'],
])('refuses %s without repeating it', (given, cause) => {
  expect(() => parseAddress(given)).toThrow(cause);
  expect(() => parseAddress(given)).not.toThrow('secret');
});
