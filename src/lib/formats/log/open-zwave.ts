/** The lines of OpenZWave's log that tell what crossed the serial line, as its Driver.cpp and ZWSecurity.cpp word them. */
import { ACK, CAN, encodeFrame, NAK } from '../../zwave/link/frame';
import { bytesOf } from './hex';

export type Entry =
  | { kind: 'frame'; from: 'stick' | 'host'; bytes: Uint8Array }
  | { kind: 'plaintext'; bytes: Uint8Array }
  | { kind: 'stray' };

/** "Queuing", "Processing" and "Dropping" lines show frames too, which did not go out then. */
const WITH_BYTES = /(?:(Received|Decrypted Packet):|Sending \(\w+\) message .*?[:-]) +((?:0x[0-9a-f]{2}[, ]*)+):?\s*$/i;
const SIGNAL = /(?<!No )\b(ACK|NAK|CAN) received/;
const SIGNALS: Record<string, number> = { ACK, NAK, CAN };
/** In the byte before a decrypted command: it is one half of a longer one. */
const SEQUENCED = 0x10;

export function openZWaveEntry(line: string): Entry | undefined {
  const [, word, hex] = WITH_BYTES.exec(line) ?? [];
  if (!hex) {
    const signal = SIGNALS[SIGNAL.exec(line)?.[1] ?? ''];
    if (signal) return { kind: 'frame', from: 'stick', bytes: Uint8Array.of(signal) };
    return line.includes('Out of frame flow!') ? { kind: 'stray' } : undefined;
  }
  const bytes = bytesOf(hex);
  if (word?.includes(' '))
    return (bytes[0] ?? 0) & SEQUENCED ? undefined : { kind: 'plaintext', bytes: bytes.subarray(1) };
  if (word) return { kind: 'frame', from: 'stick', bytes };

  // A Nonce Get is logged without its last byte, the checksum.
  const lacksChecksum = line.includes('Nonce_Get') && bytes.length === (bytes[1] ?? 0) + 1;
  const sent = lacksChecksum
    ? encodeFrame({ type: 'request', functionId: bytes[3] ?? 0, payload: bytes.subarray(4) })
    : bytes;
  return { kind: 'frame', from: 'host', bytes: sent };
}
