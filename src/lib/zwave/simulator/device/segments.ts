import { encodeMessage } from '../../command-classes/framework/command';
import { parseSegment, transportService } from '../../command-classes/transport-service';
import type { Device } from './device';

const { SegmentComplete, SegmentRequest } = transportService.commands;

/** A device's receiving side of Transport Service: one datagram at a time. */
export class Segments {
  #open?: { sessionId: number; bytes: Uint8Array; have: boolean[]; ended: boolean };

  constructor(private readonly device: Device) {}

  /** Gives the datagram once it is whole. After the last segment it asks for any that were lost. */
  take(from: number, frame: Uint8Array): Uint8Array | undefined {
    const { fields: segment } = parseSegment(frame);
    if (!segment) return undefined;
    const { sessionId, size, offset, payload } = segment;
    if (this.#open?.sessionId !== sessionId || this.#open.bytes.length !== size) {
      this.#open = { sessionId, bytes: new Uint8Array(size), have: Array(size).fill(false), ended: false };
    }
    const open = this.#open;
    open.bytes.set(payload, offset);
    open.have.fill(true, offset, offset + payload.length);
    open.ended ||= offset + payload.length === size;
    if (!open.ended) return undefined;

    const gap = open.have.indexOf(false);
    const reply = gap < 0 ? SegmentComplete({ sessionId }) : SegmentRequest({ sessionId, offset: gap });
    void this.device.transmit(from, encodeMessage(reply));
    if (gap >= 0) return undefined;
    this.#open = undefined;
    return open.bytes;
  }
}
