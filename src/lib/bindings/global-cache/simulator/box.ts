/** A box behind byte streams. It reads its commands itself, and shares no parser with the driver. */
import type { Clock } from '../../../core/clock';
import { Emitter } from '../../../core/emitter';
import { WaveportError } from '../../../core/errors';
import type { ByteStream, ByteStreamEvents } from '../../../ports/byte-stream';

const FAMILIES = {
  gc100: {
    clients: 1,
    unknown: 'unknowncommand 14',
    noConnector: 'unknowncommand 4',
    badCode: 'unknowncommand 10',
    state: 'state',
  },
  itach: { clients: 8, unknown: 'ERR_0:0,001', noConnector: 'ERR_0:0,003', badCode: 'ERR_1:1,010', state: 'setstate' },
  flex: { clients: 8, unknown: 'ERR 001', noConnector: 'ERR 003', badCode: 'ERR IR006', state: 'state' },
};

interface Model {
  family: keyof typeof FAMILIES;
  version: string;
  /** From module 1 on. */
  modules: string[];
}

export const BOXES = {
  itachIR: { family: 'itach', version: '710-1005-05', modules: ['3 IR'] },
  itachSL: { family: 'itach', version: '710-1009-05', modules: ['1 SERIAL'] },
  itachCC: { family: 'itach', version: '710-1008-05', modules: ['3 RELAY'] },
  itachFlex: { family: 'flex', version: '710-3000-18', modules: ['1 IR'] },
  gc100_06: { family: 'gc100', version: 'version,0,3.2-06', modules: ['1 SERIAL', '3 IR'] },
  gc100_12: {
    family: 'gc100',
    version: 'version,0,3.2-12',
    modules: ['1 SERIAL', '1 SERIAL', '3 RELAY', '3 IR', '3 IR'],
  },
  zmote: { family: 'itach', version: 'ZMOTE 2.1', modules: ['1 IR'] },
} satisfies Record<string, Model>;

interface Client {
  /** 0 for the command port, and from 1 a serial port. */
  port: number;
  events: Emitter<ByteStreamEvents>;
}

const LATENCY_MS = 2;

export class SimulatedBox {
  readonly clients = new Set<Client>();
  readonly relays: Record<string, boolean> = {};
  readonly modes: Record<string, string> = {};
  readonly received: string[] = [];
  readonly emitted: { address: string; code: string }[] = [];
  /** Commands, by name, that it refuses or never answers. */
  readonly faults = { refuses: [] as string[], ignores: [] as string[], unplugged: false };
  /** What the device behind a serial port does with the bytes. */
  onSerial: (port: number, bytes: Uint8Array) => void = () => {};
  busyUntil = 0;
  #stopSending?: () => void;
  #learner?: Client;

  constructor(
    readonly model: Model,
    private readonly clock: Clock,
  ) {}

  connect(port: number): ByteStream {
    const others = [...this.clients].filter((client) => client.port === port).length;
    if (this.faults.unplugged || others >= FAMILIES[this.model.family].clients)
      throw new WaveportError('unreachable', 'The connection was refused.');
    const client: Client = { port, events: new Emitter() };
    this.clients.add(client);
    let text = '';
    return {
      events: client.events,
      write: async (bytes) => {
        if (!this.clients.has(client)) return;
        if (port > 0) return this.onSerial(port, bytes);
        const lines = (text + new TextDecoder().decode(bytes)).split('\r');
        text = lines.pop() ?? '';
        for (const line of lines) this.#take(client, line);
      },
      reopen: async () => {},
      close: async () => void this.clients.delete(client),
    };
  }

  /** Its relays fall open, and its clients are not told. */
  reboot(): void {
    this.clients.clear();
    for (const address of Object.keys(this.relays)) this.relays[address] = false;
  }

  serialSays(port: number, bytes: Uint8Array): void {
    for (const client of this.clients) if (client.port === port) this.#deliver(client, bytes);
  }

  pressRemote(code: string): void {
    if (this.#learner) this.#say(this.#learner, `sendir,1:1,1,${code}`);
  }

  #take(client: Client, line: string): void {
    const [name = '', address = '', ...rest] = line.split(',');
    const family = FAMILIES[this.model.family];
    this.received.push(line);
    this.#learner = undefined;
    if (this.faults.ignores.includes(name)) return;
    const answer = this.faults.refuses.includes(name) ? family.noConnector : this.#answer(client, name, address, rest);
    if (answer) this.#say(client, answer);
  }

  #answer(client: Client, name: string, address: string, rest: string[]): string | undefined {
    const { modules, version } = this.model;
    const family = FAMILIES[this.model.family];
    const [module = 0, connector = 0] = address.split(':').map(Number);
    const [count, type] = modules[module - 1]?.split(' ') ?? [];
    const on = (wanted: string, answer: () => string | undefined): string | undefined =>
      type === wanted && connector >= 1 && connector <= Number(count) ? answer() : family.noConnector;
    const learns = this.model.family === 'itach' && modules[0] === '3 IR';
    switch (name) {
      case 'getdevices': {
        const own = this.model.family === 'gc100' ? [] : ['device,0,0 ETHERNET'];
        return [...own, ...modules.map((each, at) => `device,${at + 1},${each}`), 'endlistdevices'].join('\r');
      }
      case 'getversion':
        return version;
      case 'getstate':
        return on('RELAY', () => `state,${address},${Number(this.relays[address] ?? false)}`);
      case 'setstate':
        return on('RELAY', () => `${family.state},${address},${Number((this.relays[address] = rest[0] === '1'))}`);
      case 'set_IR':
        return on('IR', () => `IR,${address},${(this.modes[address] = rest[0] ?? 'IR')}`);
      case 'get_IR':
        return on('IR', () => `IR,${address},${this.modes[address] ?? 'IR'}`);
      case 'get_SERIAL':
        return on('SERIAL', () => `SERIAL,${address},9600,FLOW_NONE,PARITY_NO`);
      case 'sendir':
        return on('IR', () => this.#send(client, address, rest));
      case 'stopir':
        this.#stopSending?.();
        this.busyUntil = 0;
        return `stopir,${address}`;
      case 'get_IRL':
        this.#learner = learns ? client : undefined;
        return learns ? 'IR Learner Enabled' : family.unknown;
      case 'stop_IRL':
        return learns ? 'IR Learner Disabled' : family.unknown;
      default:
        return family.unknown;
    }
  }

  #send(client: Client, address: string, [id, ...code]: string[]): string | undefined {
    const [carrier = 1, repeat = 1, , ...times] = code.map(Number);
    if (times.length % 2) return FAMILIES[this.model.family].badCode;
    if (this.clock.now() < this.busyUntil) return `busyIR,${address},${id}`;
    const ms = Math.floor((times.reduce((sum, time) => sum + time, 0) * repeat * 1000) / carrier);
    this.emitted.push({ address, code: code.join() });
    this.busyUntil = this.clock.now() + ms;
    this.#stopSending = this.clock.after(ms, () => this.#say(client, `completeir,${address},${id}`));
    return undefined;
  }

  #say(client: Client, line: string): void {
    this.#deliver(client, new TextEncoder().encode(`${line}\r`));
  }

  #deliver(client: Client, bytes: Uint8Array): void {
    this.clock.after(LATENCY_MS, () => this.clients.has(client) && client.events.emit('data', bytes));
  }
}
