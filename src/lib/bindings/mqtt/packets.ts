/** Cuts a byte stream into MQTT packets (MQTT 3.1.1, section 2.2), so that a huge one is never held in memory. */

export const LARGEST_PACKET = 2 * 2 ** 20;
/** Enough of an oversized packet for its topic. */
const KEPT_OF_OVERSIZED = 2048;

export interface Packet {
  /** All of it, or only its start where it is oversized. */
  bytes: Uint8Array;
  /** What follows the fixed header. */
  body: Uint8Array;
  size: number;
}

export class PacketCutter {
  #header: number[] = [];
  #packet?: Packet;
  #received = 0;

  /** Throws where the bytes can't be MQTT. */
  *cut(chunk: Uint8Array): Generator<Packet> {
    let at = 0;
    while (at < chunk.length) {
      if (this.#packet) {
        const { body, size } = this.#packet;
        const part = chunk.subarray(at, at + size - this.#received);
        if (this.#received < body.length) body.set(part.subarray(0, body.length - this.#received), this.#received);
        this.#received += part.length;
        at += part.length;
      } else {
        this.#readHeader(chunk[at++] ?? 0);
      }
      const packet = this.#packet;
      if (packet?.size !== this.#received) continue;
      this.#packet = undefined;
      yield packet;
    }
  }

  #readHeader(byte: number): void {
    const header = this.#header;
    if (header.push(byte) > 5) throw new Error('A packet has no valid length.');
    if (header.length === 1 || byte & 0x80) return;
    const size = header.slice(1).reduceRight((sum, digit) => sum * 128 + (digit & 0x7f), 0);
    const bytes = new Uint8Array(header.length + (size > LARGEST_PACKET ? KEPT_OF_OVERSIZED : size));
    bytes.set(header);
    this.#packet = { bytes, body: bytes.subarray(header.length), size };
    [this.#header, this.#received] = [[], 0];
  }
}

/** Takes a field that starts with its length off the front. */
export function takeText(bytes: Uint8Array): [text: string, rest: Uint8Array] {
  const end = 2 + (bytes[0] ?? 0) * 256 + (bytes[1] ?? 0);
  return [new TextDecoder().decode(bytes.subarray(2, end)), bytes.subarray(end)];
}
