/** The three ways to a stick's memory. Its content can hold keys, so it is never logged. */
import { bytes, id, reserved, secret, tail, u16, u24, u32, u8 } from '../../codec/fields';
import { stickFunction } from './declare';
import { acceptance, named } from './fields';

const data = secret(bytes());

/** 500 series. The memory has 2 to the power of `sizeExponent` bytes; 0xFF means unknown. */
export const getNvmId = stickFunction(0x29, 'GetNVMId', {
  request: {},
  response: { _length: reserved(8), manufacturer: id(8), memoryType: id(8), sizeExponent: u8 },
});

export const readNvmBuffer = stickFunction(0x2a, 'ExtNVMReadLongBuffer', {
  request: { offset: u24, length: u16 },
  response: { data },
});

export const writeNvmBuffer = stickFunction(0x2b, 'ExtNVMWriteLongBuffer', {
  request: { offset: u24, data: secret(bytes(u16)) },
  response: acceptance.response,
});

export const readNvmByte = stickFunction(0x2c, 'ExtNVMReadLongByte', {
  request: { offset: u24 },
  response: { value: secret(u8) },
});

export const writeNvmByte = stickFunction(0x2d, 'ExtNVMWriteLongByte', {
  request: { offset: u24, value: secret(u8) },
  response: acceptance.response,
});

export const NvmOperation = { open: 0, read: 1, write: 2, close: 3 } as const;
export const NvmStatus = { ok: 0, error: 1, mismatch: 2, interference: 3, unsupported: 4, endOfFile: 0xff } as const;

const operation = named(NvmOperation);
const status = named(NvmStatus);

/** 700 series. Open and close have only the operation, and the response to open has the memory's size as `offset`. */
export const nvmOperations = stickFunction(0x2e, 'NVMOperations', {
  request: { operation, length: tail(u8), offset: tail(u16, 2), data: tail(data) },
  response: { status, length: u8, offset: tail(u16, 2), data: tail(data) },
});

/** The same with 32-bit offsets, for the 800 series. The data of the response to open is a mask of its operations. */
export const extendedNvmOperations = stickFunction(0x3d, 'ExtendedNVMOperations', {
  request: { operation, length: tail(u8), offset: tail(u32, 4), data: tail(data) },
  response: { status, length: u8, offset: tail(u32, 4), data: tail(data) },
});
