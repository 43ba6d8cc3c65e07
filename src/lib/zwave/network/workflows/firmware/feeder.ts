/** Answers a device's requests for pieces of an image. The device leads: it asks again for whatever it missed. */
import { encodeMessage, type FieldsOf, type Message } from '../../../command-classes/framework/command';
import { firmwareUpdate, fragment, fragmentOverhead } from '../../../command-classes/firmware-update';
import { Backlog } from '../../../../core/backlog';
import { MINUTE, SECOND } from '../../../../core/clock';
import { hasCode, WaveportError } from '../../../../core/errors';
import { measuring, type Job } from '../../../../core/job';
import { FIRST_LONG_RANGE_ID } from '../../../codec/node-ids';
import { S0_OVERHEAD } from '../../../transport/crypto/s0';
import { S2_OVERHEAD } from '../../../transport/crypto/s2-frame';
import type { Radio } from '../../radio/radio';
import { Priority } from '../../radio/scheduler';
import { securityToSend } from '../../state/security-policy';
import { nodeLabel, type NodeState } from '../../state';

const { Get, StatusReport } = firmwareUpdate.commands;

/** A device on a poor link can take this long to ask again. */
const REQUEST_TIMEOUT = 2 * MINUTE;
/** It checks, and some copy, the whole image before they report. */
const STATUS_TIMEOUT = 5 * MINUTE;
const ABORT_TIMEOUT = 15 * SECOND;

type Piece = Parameters<typeof fragment>[0];
type Status = FieldsOf<typeof StatusReport>;

/** The most of an image that fits in one frame to this node. */
export function largestFragment({ stick }: Radio, node: NodeState, version: number): number {
  const { maxPayload, maxPayloadLongRange } = stick.info;
  const security = securityToSend(node, 0, firmwareUpdate.id);
  const encryption = security === 'S0_Legacy' ? S0_OVERHEAD : security ? S2_OVERHEAD : 0;
  return (
    ((node.id >= FIRST_LONG_RANGE_ID && maxPayloadLongRange) || maxPayload) - encryption - fragmentOverhead(version)
  );
}

/** One that is lost is asked for again. */
export async function sendPiece(radio: Radio, node: NodeState, piece: Piece, version: number): Promise<void> {
  try {
    await radio.transport.send({
      nodeId: node.id,
      bytes: encodeMessage(fragment(piece, version)),
      security: securityToSend(node, 0, firmwareUpdate.id),
      // Waiting after each piece for S2 to object would multiply the time, and the device asks again anyway.
      answered: Promise.resolve(),
      transmit: radio.transmitter.to(node, { priority: Priority.OnScreen, probe: true }),
    });
  } catch (error) {
    if (!hasCode(error, 'no-ack', 'no-nonce', 'jammed', 'stick-restarted', 'stick-refused')) throw error;
  }
}

export class Feeder {
  readonly close: () => void;
  /** The device's latest word. A new request makes the ones before it void. */
  #latest?: Message;
  readonly #news: Backlog<true>;

  constructor(
    private readonly radio: Radio,
    private readonly node: NodeState,
    private readonly source: { image: Uint8Array; fragmentSize: number; version: number },
  ) {
    this.#news = new Backlog(radio.clock);
    this.close = radio.messenger.listen(node.id, ({ message }) => {
      if (!message || !(Get.is(message) || StatusReport.is(message))) return false;
      if (!this.#latest) this.#news.push(true);
      if (!this.#latest || Get.is(this.#latest)) this.#latest = message;
      return true;
    });
  }

  get wasAsked(): boolean {
    return this.#latest !== undefined;
  }

  /** Resolves with the device's verdict. Once the last piece is out, it is too late to cancel. */
  async feed(job: Job): Promise<Status> {
    const { image, fragmentSize } = this.source;
    const total = Math.ceil(image.length / fragmentSize);
    const report = measuring(job, this.radio.clock, 'Sending the firmware');
    let wanted = 1;
    try {
      for (;;) {
        const allSent = wanted > total;
        if (allSent) job.report({ step: 'The device is checking the firmware' });
        const message = allSent
          ? await this.#next(STATUS_TIMEOUT, this.radio.signal)
          : await this.#next(REQUEST_TIMEOUT, job.signal);
        if (message && StatusReport.is(message)) return message.fields;
        if (!message || !Get.is(message)) throw this.#silence(allSent);

        const { number, count } = message.fields;
        if (number < 1 || number > total) continue;
        for (wanted = number; wanted < number + Math.max(count, 1) && wanted <= total && !this.#latest; wanted++) {
          job.signal.throwIfAborted();
          report((wanted - 1) * fragmentSize, image.length);
          const data = image.subarray((wanted - 1) * fragmentSize, wanted * fragmentSize);
          await this.#send({ last: wanted === total, number: wanted, data });
        }
      }
    } catch (error) {
      if (job.signal.aborted && !this.radio.signal.aborted) await this.#abort(job, wanted);
      throw error;
    }
  }

  /** The class has no abort. A last piece that spoils the image's checksum makes the device give up at once. */
  async #abort(job: Job, wanted: number): Promise<void> {
    const { image, fragmentSize } = this.source;
    job.report({ step: 'Telling the device to stop' });
    for (let number = wanted, attempts = 3; attempts > 0; attempts--) {
      const data = image.slice((number - 1) * fragmentSize, number * fragmentSize).map((byte) => ~byte);
      await this.#send({ last: true, number, data });
      const message = await this.#next(ABORT_TIMEOUT, this.radio.signal);
      if (!message || !Get.is(message)) return;
      number = message.fields.number;
    }
  }

  async #next(ms: number, signal: AbortSignal): Promise<Message | undefined> {
    await this.#news.next(ms, signal);
    const message = this.#latest;
    this.#latest = undefined;
    return message;
  }

  #send(piece: Piece): Promise<void> {
    return sendPiece(this.radio, this.node, piece, this.source.version);
  }

  #silence(allSent: boolean): WaveportError {
    const what = allSent
      ? 'got the whole image but never said what became of it. Re-interview it to see which firmware it runs'
      : 'stopped asking for the firmware, and keeps its old one. Move it or the stick closer, and start again';
    return new WaveportError('timeout', `${nodeLabel(this.node)} ${what}.`);
  }
}
