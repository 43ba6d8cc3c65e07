import type { Clock } from '../../../core/clock';
import { Emitter } from '../../../core/emitter';
import { WaveportError } from '../../../core/errors';
import type { ByteStream, ByteStreamEvents } from '../../../ports/byte-stream';
import type { SimulatedModule } from './module';

/** How long a telegram holds the bus. */
const TELEGRAM_MS = 10;
/** A gateway that has this many commands waiting for the bus drops the next. */
const BUFFER = 30;

interface Client {
  events: Emitter<ByteStreamEvents>;
  /** The lines of its login so far. */
  login: string[];
}

/** An LCN-PCHK with its bus. */
export class SimulatedGateway {
  readonly received: string[] = [];
  readonly clients = new Set<Client>();
  /** The segment that its own coupler has, where there are several. */
  segment?: number;
  licences = 1;
  loginMs = 0;
  overflows = 0;
  unplugged = false;
  #busFreeAt = 0;
  #waiting = 0;

  constructor(
    readonly modules: SimulatedModule[],
    private readonly clock: Clock,
  ) {}

  connect(): ByteStream {
    if (this.unplugged) throw new WaveportError('unreachable', 'The connection was refused.');
    const client: Client = { events: new Emitter(), login: [] };
    this.clients.add(client);
    this.#tell(client, 'LCN-PCK/IP 1.0\r\nUsername:', 1);
    let text = '';
    return {
      events: client.events,
      write: async (bytes) => {
        const lines = (text + String.fromCharCode(...bytes)).split('\n');
        text = lines.pop() ?? '';
        for (const line of lines) if (this.clients.has(client)) this.#take(client, line);
      },
      reopen: async () => {},
      close: async () => void this.clients.delete(client),
    };
  }

  /** A line from the bus, which every client hears. */
  say(line: string): void {
    const ms = this.#takeBus();
    for (const client of this.clients) if (client.login.length === 2) this.#tell(client, line, ms);
  }

  #take(client: Client, line: string): void {
    if (client.login.length < 2) return this.#logIn(client, line);
    this.received.push(line);
    if (line === '!CHD') return this.#tell(client, '(dec-mode)', 1);
    if (line.startsWith('^ping')) return this.#tell(client, `${line}-`, 1);
    const [, sort, segment, id, ack, command = ''] = /^>([MG])(\d{3})(\d{3})([.!])(.*)$/s.exec(line) ?? [];
    if (!sort) return;
    if (this.#waiting >= BUFFER) return void this.overflows++;
    this.#waiting++;
    this.clock.after(this.#takeBus(), () => {
      this.#waiting--;
      if (command === 'SK') return this.#couplersAnswer();
      const isMeant = (module: SimulatedModule): boolean =>
        module.segment === Number(segment) &&
        (sort === 'M' ? module.id === Number(id) : id === '003' || module.groups.includes(Number(id)));
      for (const module of this.modules.filter(isMeant)) this.#pass(module, command, ack === '!');
    });
  }

  #pass(module: SimulatedModule, command: string, wantsAck: boolean): void {
    if (module.dead || module.ignores.some((start) => command.startsWith(start))) return;
    const lines = module.take(command);
    if (wantsAck) this.say(`-${module.address}${lines ? '!' : '005'}`);
    for (const line of lines ?? []) this.say(line.replace('@', module.address));
  }

  #couplersAnswer(): void {
    if (this.segment === undefined) return;
    for (const segment of new Set(this.modules.map((module) => module.segment)))
      this.say(`=M${String(segment).padStart(3, '0')}005.SK${String(segment || this.segment).padStart(3, '0')}`);
  }

  #logIn(client: Client, line: string): void {
    if (client.login.push(line) === 1) return this.#tell(client, 'Password:', 1);
    if (client.login.join() !== 'lcn,secret') return this.#tell(client, 'Authentification failed.', 1);
    this.#tell(
      client,
      `OK\r\n${this.clients.size > this.licences ? '$err:(license?)' : '$io:#LCN:connected'}`,
      this.loginMs,
    );
  }

  #takeBus(): number {
    this.#busFreeAt = Math.max(this.#busFreeAt, this.clock.now()) + TELEGRAM_MS;
    return this.#busFreeAt - this.clock.now();
  }

  #tell(client: Client, text: string, ms: number): void {
    const bytes = Uint8Array.from(`${text}\r\n`, (letter) => letter.charCodeAt(0));
    this.clock.after(ms, () => this.clients.has(client) && client.events.emit('data', bytes));
  }
}
