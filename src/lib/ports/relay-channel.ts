/** One request to the relay. bin/relay/channel.js describes the messages, and how credit passes back-pressure on. */
import { WaveportError, type ErrorCode } from '../core/errors';
import { opened, type Sockets } from './web-socket';
import type { Wire } from './wire';

export interface RelayHost extends Sockets {
  fetch(url: string): Promise<Response>;
}

export interface ChannelListener {
  data?(bytes: Uint8Array): void;
  answer?(answer: { host: string; port: number; bytes: string }): void;
  /** After the request was taken. With no error, it has run its course. */
  ended(error?: Error): void;
}

interface RelayInfo {
  /** How the server was started, without `--allow`. */
  command: string;
  allow: string[];
  /** Missing while the relay is off. */
  token?: string;
}

interface RelayMessage {
  open?: unknown;
  taken?: number;
  answer?: Parameters<NonNullable<ChannelListener['answer']>>[0];
  end?: true;
  error?: { code: ErrorCode; message: string; allow?: string };
}

const WINDOW = 256 * 1024;
const LARGEST_MESSAGE = 64 * 1024;
const REPORT_EVERY = WINDOW / 4;

/** A shell would read the brackets of an IPv6 address as a pattern. */
function commandWith({ command, allow }: RelayInfo, where: string): string {
  const flags = [...new Set([...allow, where])].map((each) => `--allow ${each.includes('[') ? `"${each}"` : each}`);
  return [command, ...flags].join(' ');
}

async function findRelay(host: RelayHost, where: string): Promise<RelayInfo> {
  // A static host answers with an error or a page, and an installed app may have no server at all.
  const info: Partial<RelayInfo> | undefined = await host
    .fetch(`${host.root}relay`)
    .then((response) => response.json())
    .catch(() => undefined);
  const needs = `A browser can reach ${where} only through Waveport's relay`;
  if (typeof info?.command !== 'string' || !Array.isArray(info.allow)) {
    const { hostname, port } = new URL(host.root);
    const local = ['localhost', '127.0.0.1'].includes(hostname) && port && port !== '8232';
    const command = commandWith({ command: local ? `npx waveport --port ${port}` : 'npx waveport', allow: [] }, where);
    throw new WaveportError('no-relay', `${needs}. Run this, and open the address that it prints: ${command}`);
  }
  if (info.token) return info as RelayInfo;
  const command = commandWith(info as RelayInfo, where);
  throw new WaveportError('no-relay', `${needs}, which is off. Stop Waveport's server, and run: ${command}`);
}

export class RelayChannel implements Wire {
  readonly #writes: { rest: Uint8Array; resolve(): void; reject(error: Error): void }[] = [];
  readonly #begun: Promise<unknown>;
  #begin?: { resolve(details: unknown): void; reject(error: unknown): void };
  #over?: Error;
  #untaken = 0;
  #unreported = 0;

  private constructor(
    private readonly socket: WebSocket,
    private readonly info: RelayInfo,
    private readonly where: string,
    private readonly listener: ChannelListener,
  ) {
    this.#begun = new Promise((resolve, reject) => (this.#begin = { resolve, reject }));
    socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>) => {
      if (this.#over) return;
      if (typeof data === 'string') this.#read(JSON.parse(data));
      else this.#deliver(new Uint8Array(data));
    };
    socket.onclose = () => this.#end(stopped(where));
  }

  /** Resolves once the relay has reached `where`, which is HOST:PORT, with the details that it gives. */
  static async open<Details>(
    host: RelayHost,
    where: string,
    request: object,
    listener: ChannelListener,
    signal?: AbortSignal,
  ): Promise<{ channel: RelayChannel; details: Details }> {
    const message = JSON.stringify(request);
    if (message.length > LARGEST_MESSAGE) {
      throw new WaveportError('invalid-input', `The address, login or certificates for ${where} are too long.`);
    }
    // Asked each time, because a server that was restarted has a new token and perhaps a new list.
    const info = await findRelay(host, where);
    const socket = host.openSocket(`${host.root.replace(/^http/, 'ws')}relay?token=${info.token}`);
    if (!(await opened(host.clock, socket, signal))) throw stopped(where);
    const channel = new RelayChannel(socket, info, where, listener);
    const cancel = (): void => channel.#end(signal?.reason);
    signal?.addEventListener('abort', cancel);
    socket.send(message);
    const details = await channel.#begun.finally(() => signal?.removeEventListener('abort', cancel));
    return { channel, details: details as Details };
  }

  /** Sends at once where there is credit, so that a `close` right after it loses nothing. */
  write(bytes: Uint8Array): Promise<void> {
    if (this.#over) return Promise.reject(this.#over);
    return new Promise((resolve, reject) => {
      this.#writes.push({ rest: bytes, resolve, reject });
      this.#pump();
    });
  }

  async close(): Promise<void> {
    this.#stop(new WaveportError('not-connected', `The connection to ${this.where} is closed.`));
  }

  #pump(): void {
    for (let write = this.#writes[0]; write && this.#untaken < WINDOW; write = this.#writes[0]) {
      const part = write.rest.subarray(0, LARGEST_MESSAGE);
      write.rest = write.rest.subarray(LARGEST_MESSAGE);
      this.#untaken += part.length;
      this.socket.send(part as Uint8Array<ArrayBuffer>);
      if (write.rest.length === 0) this.#writes.shift()?.resolve();
    }
  }

  #read({ open, taken, answer, end, error }: RelayMessage): void {
    if (open) {
      this.#begin?.resolve(open);
      this.#begin = undefined;
    } else if (taken) {
      this.#untaken -= taken;
      this.#pump();
    } else if (answer) this.listener.answer?.(answer);
    else if (end) this.#end();
    else if (error) {
      const advice = error.allow ? ` Stop Waveport's server, and run: ${commandWith(this.info, error.allow)}` : '';
      this.#end(new WaveportError(error.code, error.message + advice));
    }
  }

  #deliver(bytes: Uint8Array): void {
    this.#unreported += bytes.length;
    if (this.#unreported >= REPORT_EVERY) {
      this.socket.send(JSON.stringify({ taken: this.#unreported }));
      this.#unreported = 0;
    }
    this.listener.data?.(bytes);
  }

  #end(error?: Error): void {
    if (this.#over) return;
    this.#stop(error ?? hungUp(this.where));
    if (this.#begin) this.#begin.reject(this.#over);
    else this.listener.ended(error);
  }

  #stop(reason: Error): void {
    this.#over ??= reason;
    for (const { reject } of this.#writes.splice(0)) reject(reason);
    this.socket.close();
  }
}

export const hungUp = (where: string): WaveportError =>
  new WaveportError('unreachable', `${where} closed the connection.`);

const stopped = (where: string): WaveportError =>
  new WaveportError('no-relay', `Waveport's server, whose relay leads to ${where}, has stopped.`);
