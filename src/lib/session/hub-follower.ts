/** Follows a running hub in place of a stick, and gets it back after an outage. Load it with `import()`. */
import { SECOND, sleep } from '../core/clock';
import type { Emitter } from '../core/emitter';
import { hasCode, messageOf, WaveportError } from '../core/errors';
import type { Port } from '../ports/port';
import { HubClient, type Message } from '../zwave/hub/running/client';
import { stickOf } from '../zwave/hub/running/controller';
import { HubMirror, idsIn } from '../zwave/hub/running/mirror';
import { record } from '../zwave/hub/loose';
import type { StickInfo } from '../zwave/serial-api/types';
import type { Environment } from './environment';
import type { SessionEvents } from './events';
import type { Networks } from './networks';
import type { Publisher } from './publisher';
import { makeWayFor, networkOf } from './stick-network';
import type { HubConnection } from './types';

interface Parts {
  environment: Environment;
  events: Emitter<SessionEvents>;
  networks: Networks;
  publisher: Publisher;
}

/** A connection whose state has arrived, and has not been taken in yet. */
interface Greeted {
  client: HubClient;
  state: Message;
  stick: StickInfo;
}

const RETRY_MS = { first: SECOND, longest: 10 * SECOND };
/** The tables of a large or busy network go on arriving after the hub counts as read. */
const NEIGHBOURS_MS = 3 * SECOND;

async function greet({ clock }: Environment, port: Port, signal: AbortSignal): Promise<Greeted> {
  const client = new HubClient(await port.open({ text: true, signal }), clock, port.address);
  const cancel = (): void => client.close(signal.reason);
  signal.addEventListener('abort', cancel);
  client.signal.addEventListener('abort', () => signal.removeEventListener('abort', cancel));
  try {
    signal.throwIfAborted();
    const state = await client.start();
    return { client, state, stick: stickOf(record(state.controller), idsIn(state)) };
  } catch (error) {
    client.close();
    throw error;
  }
}

/** Sticks before the 700 series can hang where a frame arrives during that read, and the hub's radio must stay on. */
const givesNeighboursSafely = ({ sdkVersion = '0' }: StickInfo): boolean => parseInt(sdkVersion) >= 7;

export class HubFollower {
  /** While the hub is connected. */
  mirror?: HubMirror;
  readonly homeId: number;
  readonly #stop = new AbortController();
  #following?: Promise<void>;
  #release?: () => void;

  private constructor(
    private readonly parts: Parts,
    private readonly port: Port,
    private first: Greeted | undefined,
    homeId: number,
  ) {
    this.homeId = homeId;
  }

  /** Changes nothing here, so that an address that leads nowhere costs no running connection. */
  static async reach(parts: Parts, port: Port, signal: AbortSignal): Promise<HubFollower> {
    const greeted = await greet(parts.environment, port, signal);
    return new HubFollower(parts, port, greeted, greeted.stick.homeId);
  }

  /** Opens the hub's network, and resolves once it is read. */
  async start(): Promise<void> {
    const { first, parts, homeId } = this;
    if (!first) return;
    this.#release = await parts.networks.custody.hold(homeId);
    await makeWayFor(parts, homeId, undefined);
    await this.#takeIn(first);
    this.first = undefined;
    this.#following = this.#follow(first.client);
  }

  async stop(): Promise<void> {
    this.#stop.abort(new WaveportError('not-connected', 'The hub was disconnected.'));
    this.first?.client.close();
    this.mirror?.client.close();
    await this.#following;
    await this.parts.networks.running?.flush();
    this.#release?.();
    this.parts.publisher.publish('hub', undefined);
  }

  async #takeIn({ client, state, stick }: Greeted): Promise<void> {
    const { environment, publisher } = this.parts;
    const { clock, catalog, store } = environment;
    // What the stick itself once told, and the hub doesn't, is kept.
    const known = (await store.network(stick.homeId))?.stick;
    const isSame = known?.productId === stick.productId && known.firmware === stick.firmware;
    const network = await networkOf(this.parts, isSame ? { ...known, ...stick } : stick, false);
    const onFault = (message: string): void => publisher.publish('fault', { at: clock.now(), message });
    const mirror = new HubMirror(client, network, catalog, onFault);
    await mirror.start(state);
    if (givesNeighboursSafely(stick)) {
      // The map does without them, and a check-up asks again.
      const reading = mirror.readNeighbours().catch(() => {});
      await Promise.race([reading, sleep(clock, NEIGHBOURS_MS, client.signal)]);
    }
    client.signal.throwIfAborted();
    this.mirror = mirror;
    this.parts.events.emit('hub', { network, signal: client.signal });
    const { schema, serverVersion, driverVersion } = client;
    this.#publish({ state: 'connected', since: clock.now(), schema, serverVersion, driverVersion });
  }

  async #follow(first: HubClient): Promise<void> {
    for (let client: HubClient | undefined = first; client;) {
      const { signal } = client;
      if (!signal.aborted) await new Promise((ended) => signal.addEventListener('abort', ended));
      this.mirror = undefined;
      client = await this.#regain(signal.reason);
    }
  }

  /** Gives undefined once the following has been ended. */
  async #regain(cause: unknown): Promise<HubClient | undefined> {
    const { environment } = this.parts;
    const { signal } = this.#stop;
    for (let pause = RETRY_MS.first; ; pause = Math.min(2 * pause, RETRY_MS.longest)) {
      if (signal.aborted || hasCode(cause, 'cancelled')) return undefined;
      this.#publish({ state: 'lost', error: messageOf(cause) });
      let greeted: Greeted | undefined;
      try {
        await sleep(environment.clock, pause, signal);
        greeted = await greet(environment, this.port, signal);
        if (greeted.stick.homeId !== this.homeId) {
          throw new WaveportError('other-stick', 'The hub at this address has another network now.');
        }
        await this.#takeIn(greeted);
        return greeted.client;
      } catch (error) {
        greeted?.client.close();
        cause = error;
      }
    }
  }

  #publish(state: Omit<HubConnection, 'address' | 'homeId'>): void {
    this.parts.publisher.publish('hub', { address: this.port.address, homeId: this.homeId, ...state });
  }
}
