/** Serial framing for the mock, kept apart from the driver's so that they share no mistake. */
export const SOF = 0x01;
export const ACK = 0x06;
export const NAK = 0x15;
export const REQUEST = 0;
export const RESPONSE = 1;

const checksum = (bytes: number[]) => bytes.reduce((sum, byte) => sum ^ byte, 0xff);

export function frame(type: number, functionId: number, payload: number[]) {
  const body = [payload.length + 3, type, functionId, ...payload];
  return Uint8Array.from([SOF, ...body, checksum(body)]);
}

export const isIntact = (bytes: Uint8Array) => checksum([...bytes.subarray(1)]) === 0;

/** Returns a function that takes bytes in any chunks, and delivers one data frame or one single byte at a time. */
export function splitter(deliver: (bytes: Uint8Array) => void) {
  const pending: number[] = [];
  return (chunk: Uint8Array) => {
    pending.push(...chunk);
    while (pending.length > 0) {
      const length = pending[0] === SOF ? (pending[1] ?? Infinity) + 2 : 1;
      if (pending.length < length) return;
      deliver(Uint8Array.from(pending.splice(0, length)));
    }
  };
}
