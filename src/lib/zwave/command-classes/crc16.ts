import { concat, crc16 as checksum } from '../codec/bytes';
import { bytes, id } from '../codec/fields';
import type { Field } from '../codec/layout';
import { defineClass } from './framework/class';
import { commandsOf } from './framework/command';

/** All that is left before a closing CRC. */
export const beforeCrc: Field<Uint8Array> = { ...bytes(), read: (reader) => reader.bytes(reader.remaining - 2) };

/** Appends the CRC of a command, which covers it from its class byte on. */
export function withCrc(command: Uint8Array): Uint8Array {
  const crc = checksum(command);
  return concat(command, [crc >> 8, crc & 0xff]);
}

/** A CRC over data that ends in its own CRC is zero. */
export function hasValidCrc(command: Uint8Array): boolean {
  return command.length > 2 && checksum(command) === 0;
}

const Encapsulation = commandsOf(0x56)(0x01, 'Encapsulation', { command: beforeCrc, checksum: id(16) });

export const crc16 = defineClass()({ id: 0x56, name: 'CRC-16', version: 1, commands: { Encapsulation } });
