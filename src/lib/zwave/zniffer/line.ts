/** Questions and answers on a Zniffer's port, and the frames that arrive between them. */
import { SECOND, waitFor, type Clock } from '../../core/clock';
import { Emitter } from '../../core/emitter';
import type { ByteStream } from '../../ports/byte-stream';
import type { Port } from '../../ports/port';
import { command, COMMAND, Fn, MessageSplitter } from './messages';

/** In the order of the numbers by which the Zniffer knows them. */
export const BAUD_RATES = [115_200, 230_400];

const VERSION_LENGTH = 4;

export class Line {
  /** A message is valid only during its event. */
  readonly events = new Emitter<{ frame: Uint8Array; answer: Uint8Array }>();
  readonly #stopReading: () => void;

  constructor(
    readonly stream: ByteStream,
    private readonly clock: Clock,
  ) {
    const splitter = new MessageSplitter();
    this.#stopReading = stream.events.on('data', (bytes) =>
      splitter.push(bytes, (message) => this.events.emit(message[0] === COMMAND ? 'answer' : 'frame', message)),
    );
  }

  /** The answer's payload, or nothing where none came in time. */
  async ask(fn: number, payload: number[] = [], waitMs = SECOND): Promise<Uint8Array | undefined> {
    const answer = waitFor<Uint8Array>(this.clock, waitMs, (deliver) =>
      this.events.on('answer', (message) => message[1] === fn && deliver(Uint8Array.from(message.subarray(3)))),
    );
    await this.stream.write(command(fn, ...payload));
    return answer;
  }

  /** Stops a capture that the last host left running, and gives the version where this is a Zniffer. */
  async greet(waitMs = SECOND): Promise<Uint8Array | undefined> {
    await this.ask(Fn.stop, [], waitMs);
    const version = await this.ask(Fn.version, [], waitMs);
    // A port that echoes gives an answer too, an empty one.
    return version && version.length >= VERSION_LENGTH ? version : undefined;
  }

  async close(): Promise<void> {
    this.#stopReading();
    // A port that is gone needs no closing.
    await this.stream.close().catch(() => {});
  }
}

/** A Zniffer answers within milliseconds, and someone is waiting to hear why the port did not connect. */
const GLANCE_MS = 150;

export async function isZniffer(port: Port, clock: Clock): Promise<boolean> {
  for (const baudRate of BAUD_RATES) {
    const line = new Line(await port.open({ baudRate }), clock);
    if (await line.greet(GLANCE_MS).finally(() => line.close())) return true;
  }
  return false;
}
