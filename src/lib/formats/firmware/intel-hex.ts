import { fromHex } from '../../zwave/codec/bytes';
import { invalidInput } from '../../core/errors';

const RecordType = { data: 0, end: 1, segmentAddress: 2, segmentStart: 3, linearAddress: 4, linearStart: 5 } as const;
/** The length, the address and the type in front, and the checksum behind. */
const RECORD_OVERHEAD = 5;
const ERASED = 0xff;

function readRecord(line: string, lineNumber: number): { type: number; address: number; data: DataView } {
  const bytes = /^:([0-9a-f]{2})+$/i.test(line) ? fromHex(line.slice(1)) : new Uint8Array();
  if (bytes.length !== (bytes[0] ?? 0) + RECORD_OVERHEAD)
    throw invalidInput(`Line ${lineNumber} of the firmware file is not a whole Intel HEX record.`);
  if (bytes.reduce((sum, byte) => sum + byte) & 0xff)
    throw invalidInput(`Line ${lineNumber} of the firmware file has a wrong checksum, so the file is damaged.`);
  const view = new DataView(bytes.buffer);
  return { type: view.getUint8(3), address: view.getUint16(1), data: new DataView(bytes.buffer, 4, view.getUint8(0)) };
}

/** Gives the memory from address 0 to the last byte that the file sets, with gaps as erased flash. */
export function parseIntelHex(text: string, mostBytes: number): Uint8Array {
  const memory = new Uint8Array(mostBytes).fill(ERASED);
  const isSet = new Uint8Array(mostBytes);
  let [base, length] = [0, 0];

  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    if (!line.trim()) continue;
    const { type, address, data } = readRecord(line.trim(), index + 1);
    const where = `Line ${index + 1} of the firmware file`;
    if (type === RecordType.end) return memory.slice(0, length);

    if (type === RecordType.data) {
      const [start, end] = [base + address, base + address + data.byteLength];
      if (end > mostBytes) throw invalidInput(`${where} lies at an address beyond any Z-Wave firmware.`);
      if (isSet.subarray(start, end).includes(1)) throw invalidInput(`${where} sets bytes that were set before.`);
      memory.set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), start);
      isSet.fill(1, start, end);
      length = Math.max(length, end);
    } else if ((type === RecordType.segmentAddress || type === RecordType.linearAddress) && data.byteLength === 2) {
      base = data.getUint16(0) * (type === RecordType.linearAddress ? 0x10000 : 0x10);
    } else if (type !== RecordType.segmentStart && type !== RecordType.linearStart) {
      throw invalidInput(`${where} is a kind of record that Intel HEX does not have.`);
    }
  }
  throw invalidInput('The firmware file has no end record, so it was cut short.');
}
