/** A small MQTT 3.1.1 broker: retained messages, wildcards and wills. It delivers at QoS 0. */
import { Emitter } from '../../../core/emitter';
import { WaveportError } from '../../../core/errors';
import type { ByteStream, ByteStreamEvents } from '../../../ports/byte-stream';
import type { NetworkAccess } from '../../../ports/network-access';
import { PacketCutter, takeText, type Packet } from '../packets';
import { hasWildcard, matches } from '../topics';

interface Client {
  events: Emitter<ByteStreamEvents>;
  filters: Set<string>;
  will?: { topic: string; payload: string; retain: boolean };
}

const TYPE = { connect: 1, publish: 3, subscribe: 8, unsubscribe: 10, ping: 12, disconnect: 14 };
const ANSWER = { connect: 0x20, publish: 0x40, subscribe: 0x90, unsubscribe: 0xb0, ping: 0xd0 };
const UNACCEPTABLE_VERSION = 1;

const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

function packetOf(first: number, ...parts: ArrayLike<number>[]): Uint8Array {
  const header = [first];
  let left = parts.reduce((size, { length }) => size + length, 0);
  const size = left;
  do {
    header.push((left & 0x7f) | (left > 0x7f ? 0x80 : 0));
    left >>= 7;
  } while (left > 0);
  const bytes = new Uint8Array(header.length + size);
  let at = 0;
  for (const part of [header, ...parts]) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

export class SimulatedBroker {
  readonly events = new Emitter<{ message: { topic: string; payload: string } }>();
  readonly retained = new Map<string, Uint8Array>();
  readonly #clients = new Set<Client>();

  readonly network: NetworkAccess = {
    port: (address) => ({ address, open: async () => this.#connect() }),
    get: () => Promise.reject(new WaveportError('unreachable', 'The simulated broker has no web page.')),
    search: async () => [],
  };

  publish(topic: string, payload: string | Uint8Array, retain = false): void {
    const bytes = typeof payload === 'string' ? encode(payload) : payload;
    if (retain && bytes.length > 0) this.retained.set(topic, bytes);
    else if (retain) this.retained.delete(topic);
    for (const client of this.#clients) {
      if (
        client.filters.has(topic) ||
        [...client.filters].some((filter) => hasWildcard(filter) && matches(filter, topic))
      )
        this.#deliver(client, topic, bytes, false);
    }
    this.events.emit('message', { topic, payload: new TextDecoder().decode(bytes) });
  }

  cutOff(): void {
    for (const client of [...this.#clients]) {
      this.#drop(client);
      client.events.emit('lost', new WaveportError('unreachable', 'The simulated broker closed the connection.'));
    }
  }

  #connect(): ByteStream {
    const client: Client = { events: new Emitter(), filters: new Set() };
    const cutter = new PacketCutter();
    this.#clients.add(client);
    return {
      events: client.events,
      write: async (bytes) => {
        for (const packet of cutter.cut(bytes)) if (this.#clients.has(client)) this.#handle(client, packet);
      },
      reopen: async () => {},
      close: async () => this.#drop(client),
    };
  }

  #drop(client: Client): void {
    const { will } = client;
    if (this.#clients.delete(client) && will) this.publish(will.topic, will.payload, will.retain);
  }

  #send({ events }: Client, bytes: Uint8Array): void {
    queueMicrotask(() => events.emit('data', bytes));
  }

  #deliver(client: Client, topic: string, payload: Uint8Array, retained: boolean): void {
    const name = encode(topic);
    this.#send(
      client,
      packetOf((TYPE.publish << 4) | Number(retained), [name.length >> 8, name.length & 0xff], name, payload),
    );
  }

  #handle(client: Client, { bytes: [first = 0], body }: Packet): void {
    const type = first >> 4;
    if (type === TYPE.connect) this.#logIn(client, body);
    if (type === TYPE.subscribe || type === TYPE.unsubscribe) this.#subscribe(client, body, type === TYPE.subscribe);
    if (type === TYPE.ping) this.#send(client, packetOf(ANSWER.ping));
    if (type === TYPE.disconnect) client.will = undefined;
    if (type !== TYPE.publish) return;
    const [topic, rest] = takeText(body);
    const hasId = (first & 0b0110) !== 0;
    if (hasId) this.#send(client, packetOf(ANSWER.publish, rest.subarray(0, 2)));
    this.publish(topic, rest.slice(hasId ? 2 : 0), (first & 1) === 1);
  }

  #logIn(client: Client, body: Uint8Array): void {
    const [, rest] = takeText(body);
    const [version, flags = 0] = rest;
    if (version === 4 && flags & 0x04) {
      const [topic, afterTopic] = takeText(takeText(rest.subarray(4))[1]);
      client.will = { topic, payload: takeText(afterTopic)[0], retain: (flags & 0x20) !== 0 };
    }
    this.#send(client, packetOf(ANSWER.connect, [0, version === 4 ? 0 : UNACCEPTABLE_VERSION]));
  }

  #subscribe(client: Client, body: Uint8Array, wanted: boolean): void {
    const filters: string[] = [];
    for (let rest = body.subarray(2); rest.length > 0;) {
      const [filter, after] = takeText(rest);
      filters.push(filter);
      client.filters[wanted ? 'add' : 'delete'](filter);
      rest = after.subarray(wanted ? 1 : 0);
    }
    const id = body.subarray(0, 2);
    if (!wanted) return this.#send(client, packetOf(ANSWER.unsubscribe, id));
    this.#send(
      client,
      packetOf(
        ANSWER.subscribe,
        id,
        filters.map(() => 0),
      ),
    );
    for (const [topic, payload] of this.retained)
      if (filters.some((filter) => matches(filter, topic))) this.#deliver(client, topic, payload, true);
  }
}
