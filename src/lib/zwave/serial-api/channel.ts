/**
 * The channel matches the stick's frames to the one call that is open: request, then response, then callbacks. It also
 * follows the id width, which must change between two frames of one read and so can't wait for a promise.
 */
import { sameBytes } from '../codec/bytes';
import type { Frame } from '../link/frame';
import { Backlog } from '../../core/backlog';
import type { Link } from '../link/link';
import type { Clock } from '../../core/clock';
import { Emitter } from '../../core/emitter';
import { WaveportError } from '../../core/errors';
import {
  comesUnasked,
  decodePart,
  encodePart,
  memoryGetId,
  serialApiStarted,
  setNodeIdType,
  setupUnsupported,
  type AnyFunction,
  type FieldsOf,
  type NodeIdBits,
} from './functions';

/** Some sticks take eight seconds to respond when the target is dead. */
const RESPONSE_TIMEOUT = 12_000;
const OPTIONAL_RESPONSE_TIMEOUT = 500;
const CALLBACK_TIMEOUT = 65_000;
const MOST_HELD_FRAMES = 100;

/** The callback id is filled in where it is left out. */
export type RequestOf<F> = Omit<FieldsOf<F, 'request'>, 'callbackId'> & { callbackId?: number };

/** The last callback of a function that has any, or else its response. */
export type ResultOf<F> = F extends { callback: object } ? FieldsOf<F, 'callback'> : FieldsOf<F, 'response'>;

export interface CallOptions<F = AnyFunction> {
  /** Gives up the place in the queue, or the wait for a callback. */
  signal?: AbortSignal;
  /** How often the request is written before the stick counts as silent. */
  attempts?: number;
  responseTimeout?: number;
  /** For each callback. */
  callbackTimeout?: number;
  /** Sees each callback of the call, and says whether it is the last. */
  until?(callback: FieldsOf<F, 'callback'>): boolean;
}

/** Whatever makes calls: the stick, which queues them, or the channel inside one turn of that queue. */
export interface Caller {
  call<F extends AnyFunction>(fn: F, fields: RequestOf<F>, options?: CallOptions<F>): Promise<ResultOf<F>>;
  /** Like `call`, but ends at the response and leaves any callbacks to `listen`. */
  post<F extends AnyFunction>(fn: F, fields: RequestOf<F>, options?: CallOptions<F>): Promise<FieldsOf<F, 'response'>>;
}

export interface Request {
  fn: AnyFunction;
  fields: object;
}

interface OpenCall extends Request {
  responses: Backlog<Uint8Array>;
}

interface ChannelEvents {
  /** A callback or an unsolicited frame, at a time when the id width is known. */
  request: Frame;
  /** With the payload of the stick's announcement. */
  started: Uint8Array;
  /** The stick has taken this request. */
  accepted: Request;
}

export class Channel implements Caller {
  readonly events = new Emitter<ChannelEvents>();
  nodeIdBits: NodeIdBits = 8;
  /** Sees each request that the stick may act on, whatever becomes of the call. The request waits for what it gives. */
  beforeRequest?: (request: Request) => Promise<void> | undefined;

  readonly #backlogs = new Set<Pick<Backlog<never>, 'fail'>>();
  #open?: OpenCall;
  #lastCallbackId = 0;
  #lastFrame: Uint8Array = new Uint8Array();
  /** Frames that wait for the id width to be known. */
  #held?: Frame[] = [];
  #closed?: Error;

  constructor(
    readonly link: Link,
    readonly clock: Clock,
  ) {
    link.events.on('frame', ({ frame, bytes }) => {
      if (frame.type === 'response') this.#onResponse(frame, sameBytes(bytes, this.#lastFrame));
      else this.#onRequest(frame);
      this.#lastFrame = bytes;
    });
  }

  /** A request is out, and its ACK or response is still to come. */
  get busy(): boolean {
    return this.#open !== undefined;
  }

  /** The stick has acknowledged the last request. */
  get delivered(): boolean {
    return this.link.delivery === 'delivered';
  }

  nextCallbackId(): number {
    return (this.#lastCallbackId = (this.#lastCallbackId % 0xff) + 1);
  }

  async post<F extends AnyFunction>(
    fn: F,
    fields: RequestOf<F>,
    options: CallOptions<F> = {},
  ): Promise<FieldsOf<F, 'response'>> {
    if (this.#closed) throw this.#closed;
    const request = fn.callback ? { ...fields, callbackId: fields.callbackId ?? this.nextCallbackId() } : fields;
    const frame = encodePart(fn, 'request', request as never, this.nodeIdBits);
    const preparing = this.beforeRequest?.({ fn, fields });
    if (preparing) await preparing;
    if (this.#closed) throw this.#closed;
    const responses = this.#backlog<Uint8Array>();
    this.#open = { fn, fields, responses };
    try {
      await this.link.send(frame, options.attempts);
      const response = fn.response && (await this.#response(fn, responses, options.responseTimeout));
      this.events.emit('accepted', { fn, fields });
      return response as FieldsOf<F, 'response'>;
    } finally {
      this.#open = undefined;
      responses.close();
    }
  }

  async call<F extends AnyFunction>(fn: F, fields: RequestOf<F>, options: CallOptions<F> = {}): Promise<ResultOf<F>> {
    if (!fn.callback) return (await this.post(fn, fields, options)) as ResultOf<F>;
    const callbackId = fields.callbackId || this.nextCallbackId();
    const callbacks = this.listen(fn, callbackId);
    const isLast = options.until ?? fn.final ?? ((): boolean => true);
    try {
      await this.post(fn, { ...fields, callbackId }, options);
      for (;;) {
        const callback = await callbacks.next(
          options.callbackTimeout ?? fn.callbackTimeout ?? CALLBACK_TIMEOUT,
          options.signal,
        );
        if (!callback) throw new WaveportError('timeout', `The stick never reported the outcome of ${fn.name}.`);
        if (isLast(callback as never)) return callback as ResultOf<F>;
      }
    } finally {
      callbacks.close();
    }
  }

  /** Collects a function's callbacks or unsolicited frames until it is closed, or the stick restarts or goes away. */
  listen<F extends AnyFunction>(fn: F, callbackId?: number): Backlog<HeardOf<F>> {
    const stop = this.events.on('request', ({ functionId, payload }) => {
      if (callbackId !== undefined && payload[0] !== callbackId) return;
      const mislabelled = fn.mislabelledCallback && callbackId !== undefined && !comesUnasked(functionId);
      if (functionId !== fn.id && !mislabelled) return;
      const { fields } = decodePart(fn, fn.callback ? 'callback' : 'unsolicited', payload, this.nodeIdBits);
      if (!fields) return;
      if (callbackId !== undefined && this.#open?.fn === fn) this.link.confirm();
      backlog.push(fields as HeardOf<F>);
    });
    const backlog = this.#backlog<HeardOf<F>>(stop);
    if (this.#closed) backlog.fail(this.#closed);
    return backlog;
  }

  /** Ends the open call and every wait. */
  interrupt(error: Error): void {
    this.link.interrupt(error);
    for (const backlog of this.#backlogs) backlog.fail(error);
  }

  /** Like `interrupt`, and refuses calls until `reopen`. */
  close(error: Error): void {
    this.#closed = error;
    this.interrupt(error);
  }

  reopen(): void {
    this.#closed = undefined;
  }

  /** After a restart the width is unknown until the next answer to MemoryGetId. */
  forgetWidth(): void {
    this.#held ??= [];
  }

  #backlog<T>(onClose?: () => void): Backlog<T> {
    const backlog: Backlog<T> = new Backlog<T>(this.clock, () => {
      this.#backlogs.delete(backlog);
      onClose?.();
    });
    this.#backlogs.add(backlog);
    return backlog;
  }

  async #response(fn: AnyFunction, responses: Backlog<Uint8Array>, timeout?: number): Promise<object | undefined> {
    const payload = await responses.next(
      timeout ?? (fn.responseOptional ? OPTIONAL_RESPONSE_TIMEOUT : RESPONSE_TIMEOUT),
    );
    if (!payload && fn.responseOptional) return undefined;
    if (!payload) throw new WaveportError('stick-unresponsive', `The stick took ${fn.name} but never responded.`);
    if (fn.subCommand !== undefined && payload[0] !== fn.subCommand)
      throw new WaveportError('unsupported', `This stick does not have ${fn.name}.`);
    // Every other sign of refusal is a byte of zero, so a response with no return value at all is an acceptance.
    if (!payload.length && fn.callback) return {};

    const { fields, invalid } = decodePart(fn, 'response', payload, this.nodeIdBits);
    if (invalid)
      throw new WaveportError('stick-refused', `The stick's response to ${fn.name} is malformed: ${invalid}.`);
    const refusal = fn.refusal?.(fields as never);
    if (refusal) throw new WaveportError('stick-refused', `The stick refused ${fn.name}: ${refusal}.`);
    return fields;
  }

  #onResponse({ functionId, payload }: Frame, repeated: boolean): void {
    if (functionId !== this.#open?.fn.id) return;
    const { fn, fields, responses } = this.#open;
    if (fn.subCommand !== undefined && payload[0] !== fn.subCommand && payload[0] !== setupUnsupported.subCommand)
      return;
    // A stick that missed our ACK repeats its response to the call before, which must not pass for this one's.
    if (this.link.delivery === 'refused' || (this.link.delivery === 'unconfirmed' && repeated)) return;
    this.link.confirm();
    responses.push(payload);

    if (fn === setNodeIdType && payload[0] === fn.subCommand && payload[1])
      this.nodeIdBits = (fields as RequestOf<typeof setNodeIdType>).bits;
    if (fn === memoryGetId) this.#learnWidth(payload.length > 5 ? 16 : 8);
  }

  #learnWidth(bits: NodeIdBits): void {
    const held = this.#held ?? [];
    this.nodeIdBits = bits;
    this.#held = undefined;
    for (const frame of held) this.events.emit('request', frame);
  }

  #onRequest(frame: Frame): void {
    if (frame.functionId === serialApiStarted.id) this.events.emit('started', frame.payload);
    else if (!this.#held) this.events.emit('request', frame);
    else if (this.#held.length < MOST_HELD_FRAMES) this.#held.push(frame);
  }
}

export type HeardOf<F> = F extends { callback: object } ? FieldsOf<F, 'callback'> : FieldsOf<F, 'unsolicited'>;
