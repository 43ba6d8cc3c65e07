import type { Clock } from '../../../core/clock';
import { Emitter } from '../../../core/emitter';
import { WaveportError } from '../../../core/errors';
import type { ByteStream, ByteStreamEvents } from '../../../ports/byte-stream';

export interface Client {
  events: Emitter<ByteStreamEvents>;
  /** How far its login has come. */
  stage: 'user' | 'password' | 'in';
  user?: string;
  prompts?: boolean;
}

/** What the simulated systems share: clients, lines, and the faults of any wire. */
export abstract class LineServer {
  /** Every line from a client that is logged in. */
  readonly received: string[] = [];
  readonly clients = new Set<Client>();
  readonly wire = { unplugged: false, silent: false, wrongBaudRate: false };

  constructor(protected readonly clock: Clock) {}

  /** A serial port has no login. */
  open({ serial = false } = {}): ByteStream {
    if (this.wire.unplugged) throw new WaveportError('unreachable', 'The connection was refused.');
    const client: Client = { events: new Emitter(), stage: serial ? 'in' : 'user', prompts: true };
    this.clients.add(client);
    if (!serial) this.greet(client);
    let text = '';
    return {
      events: client.events,
      write: async (bytes) => {
        const lines = (text + new TextDecoder().decode(bytes)).replaceAll('\n', '').split('\r');
        text = lines.pop() ?? '';
        for (const line of lines) this.#take(client, line);
      },
      reopen: async () => {},
      close: async () => void this.clients.delete(client),
    };
  }

  /** Says a line to every client that is logged in. */
  report(line: string): void {
    for (const client of this.clients) if (client.stage === 'in') this.say(client, line);
  }

  drop(clients: Iterable<Client> = this.clients): void {
    for (const client of [...clients]) {
      this.clients.delete(client);
      client.events.emit('lost', new WaveportError('unreachable', 'The other end closed the connection.'));
    }
  }

  protected greet(client: Client): void {
    client.stage = 'in';
  }

  protected logIn(_client: Client, _line: string): void {}

  protected abstract answer(client: Client, line: string): void;

  protected say(client: Client, line: string): void {
    this.send(client, `${line}\r\n`);
  }

  protected send(client: Client, text: string): void {
    const bytes = new TextEncoder().encode(text).map((byte) => (this.wire.wrongBaudRate ? byte | 0x80 : byte));
    this.clock.after(1, () => this.clients.has(client) && !this.wire.silent && client.events.emit('data', bytes));
  }

  #take(client: Client, line: string): void {
    if (!this.clients.has(client) || this.wire.silent) return;
    if (client.stage !== 'in') return this.logIn(client, line);
    this.received.push(line);
    this.answer(client, line);
  }
}
