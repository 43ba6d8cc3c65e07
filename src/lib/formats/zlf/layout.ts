/**
 * The Zniffer's file: a header, then entries. An entry is a time, a byte for direction and session, a length, a piece of
 * the byte stream, and a byte that tells its kind.
 */
import { crc16 } from '../../zwave/codec/bytes';

export const HEADER_BYTES = 2048;
export const LATEST_VERSION = 104;
export const ENTRY_START_BYTES = 13;
export const ENTRY_OVERHEAD = ENTRY_START_BYTES + 1;
export const TO_ZNIFFER = 0x80;

/** An entry's last byte. */
export const Ending = { serial: 0xfe, trace: 0xf5, traceDiagnostic: 0xf4 } as const;

/** A time counts tenths of a microsecond from the year 1, below two bits of flags. */
export const TICKS_PER_MS = 10_000;
export const TICKS_AT_1970 = 621_355_968_000_000_000n;

/** It stands in the header's last two bytes, low byte first. */
export const headerChecksum = (header: Uint8Array): number => crc16(header.subarray(0, HEADER_BYTES - 2));
