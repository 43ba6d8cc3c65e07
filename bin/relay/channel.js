/**
 * One WebSocket of the relay, which carries one request. Text messages are JSON, and binary ones are the payload.
 *
 *   app:   { kind, ... }                        the request
 *   relay: { open }, and at last { end } or { error }
 *   both:  { taken: bytes }                     so much of the payload has been passed on
 *
 * A browser's WebSocket can't stop reading, so back-pressure goes by credit: neither side sends on while a window of
 * its bytes has not been taken. The app's half is in src/lib/ports/relay-channel.ts.
 */
import { once } from 'node:events';
import { badRequest } from './refusal.js';

export const WINDOW = 256 * 1024;
export const LARGEST_MESSAGE = 64 * 1024;
/** Small amounts are not reported one by one, which would double the messages of a serial link. */
const REPORT_EVERY = WINDOW / 4;

function parse(data) {
  try {
    return Object(JSON.parse(data));
  } catch {
    throw badRequest('something that is not JSON');
  }
}

export class Channel {
  #socket;
  #ended = new AbortController();
  #credit = new EventTarget();
  #untakenByApp = 0;
  #heldForTarget = 0;
  #unreported = 0;
  #target;

  /** Aborts once the app has gone or the request has ended. */
  signal = this.#ended.signal;

  constructor(socket, onRequest) {
    this.#socket = socket;
    socket.on('close', () => this.#ended.abort());
    socket.on('error', () => this.#ended.abort());
    let asked = false;
    socket.on('message', (data, binary) => {
      if (this.signal.aborted) return;
      try {
        if (binary) return this.#forward(data);
        if (asked) return this.#noteTaken(parse(data).taken);
        asked = true;
        onRequest(parse(data));
      } catch (error) {
        this.fail(error);
      }
    });
  }

  tell(message) {
    this.#socket.send(JSON.stringify(message));
  }

  /** Sends payload to the app, and resolves when there is room for more. */
  async send(bytes) {
    this.#untakenByApp += bytes.length;
    // Waiting for the write too bounds the buffer where an app claims to take what it never reads.
    await new Promise((written) => this.#socket.send(bytes, written));
    while (this.#untakenByApp >= WINDOW) await once(this.#credit, 'taken', { signal: this.signal });
  }

  /** From now on the app's payload is written to `target`. */
  forwardTo(target) {
    this.#target = target;
  }

  end() {
    this.#finish({ end: true });
  }

  fail({ code, message, allow }) {
    this.#finish({ error: { code, message, allow } });
  }

  #finish(message) {
    if (this.signal.aborted) return;
    this.tell(message);
    this.#socket.close();
    this.#ended.abort();
  }

  #noteTaken(bytes) {
    if (!Number.isInteger(bytes) || bytes < 0 || bytes > this.#untakenByApp) throw badRequest('a malformed receipt');
    this.#untakenByApp -= bytes;
    this.#credit.dispatchEvent(new Event('taken'));
  }

  #forward(bytes) {
    if (!this.#target) throw badRequest('a write with no connection');
    if (this.#heldForTarget >= WINDOW) throw badRequest('more writes than it may hold');
    if (bytes.length === 0) return;
    this.#heldForTarget += bytes.length;
    this.#target.write(bytes, () => {
      this.#heldForTarget -= bytes.length;
      this.#unreported += bytes.length;
      if (this.#unreported < REPORT_EVERY) return;
      this.tell({ taken: this.#unreported });
      this.#unreported = 0;
    });
  }
}
