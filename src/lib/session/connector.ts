import type { Driver } from '../zwave/network/driver';
import type { ByteStream } from '../ports/byte-stream';
import { WaveportError } from '../core/errors';
import { turns } from '../core/turns';
import type { Keys } from '../zwave/transport/types';
import type { Port } from '../ports/port';
import { EVERY_NETWORK } from '../store/database';
import type { Demo } from './environment';
import type { Jobs } from './jobs';
import { StickLine, type LineParts } from './stick-line';
import type { Connection } from './types';
import type { HubFollower } from './hub-follower';

interface Parts extends LineParts {
  jobs: Jobs;
}

/** Puts connects and disconnects in order, one at a time: of a stick, the demo or a running hub. */
export class Connector {
  hub?: HubFollower;
  /** What the user asks for waits for jobs to end, and a job may need a turn to end, so the two are separate queues. */
  readonly #inOrder = turns();
  readonly #inTurn = turns();
  readonly #line: StickLine;
  /** Ends every connect that was asked for before the next disconnect. */
  #wanted = new AbortController();

  constructor(private readonly parts: Parts) {
    this.#line = new StickLine(parts, this.#inTurn, () => this.#wanted.signal);
    this.#line.publish({ state: 'idle' });
  }

  get driver(): Driver | undefined {
    return this.#line.driver;
  }

  get demo(): Demo | undefined {
    return this.#line.target?.demo;
  }

  /** Of the port that the connected stick is on. */
  get stickAddress(): string | undefined {
    return this.driver && this.#line.target?.address;
  }

  /** `index` picks among the granted ports; otherwise the one used last is tried first. */
  connect(keys: Keys, index?: number): Promise<void> {
    const { signal } = this.#wanted;
    return this.#inOrder(async () => {
      if ((await this.#connectedTo()) === 'stick' && index === undefined) return this.#stay(keys);
      await this.#leaveFor(() => this.#line.startGranted(keys, signal, index));
    });
  }

  /** Connects a stick on the network. */
  connectTo(found: Promise<Port>, keys: Keys): Promise<void> {
    const { signal } = this.#wanted;
    return this.#inOrder(async () => {
      const port = await found;
      if ((await this.#connectedTo()) && this.#line.target?.remote?.address === port.address) return this.#stay(keys);
      await this.#leaveFor(() => this.#line.startRemote(port, keys, signal));
    });
  }

  /** Gives the stick's place to a running hub, once `reach` has had its answer. */
  followHub(reach: (signal: AbortSignal) => Promise<HubFollower>): Promise<void> {
    const { signal } = this.#wanted;
    return this.#inOrder(async () => {
      const hub = await reach(signal);
      await this.#leaveFor(async () => {
        this.#line.publish({ state: 'idle' });
        this.hub = hub;
        await hub.start().catch(async (error: unknown) => {
          await this.#leave();
          throw error;
        });
      });
    });
  }

  connectDemo(firstVisit = false): Promise<void> {
    const { signal } = this.#wanted;
    return this.#inOrder(async () => {
      if ((await this.#connectedTo()) === 'demo' && !firstVisit) return this.#stay({});
      await this.#leaveFor(() => this.#line.startDemo(firstVisit, signal));
    });
  }

  /** No connect starts before `then` has ended, so that it can open or drop a network undisturbed. */
  disconnect(then?: () => Promise<unknown>): Promise<void> {
    this.#wanted.abort(new WaveportError('cancelled', 'The connect was cancelled.'));
    this.#wanted = new AbortController();
    return this.#inOrder(async () => {
      await this.#connectedTo();
      await this.#leaveFor(async () => this.#line.publish({ state: 'idle' }));
      await then?.();
    });
  }

  /** Runs `task` while no connect is under way. */
  betweenConnects<T>(task: () => Promise<T>): Promise<T> {
    return this.#inOrder(task);
  }

  /**
   * Stores keys, and hands them to the driver where they are its network's. With no home id they go to the connected
   * network, or else wait for the next stick. A key given as undefined is removed.
   */
  async setKeys(keys: Keys, homeId = this.driver?.network.info.homeId ?? EVERY_NETWORK): Promise<void> {
    const { clock, store } = this.parts.environment;
    const all = await store.mergeKeys(homeId, keys, clock.now());
    if (this.driver?.network.info.homeId === homeId) this.driver.setKeys(all);
    this.parts.publisher.bump('keysRevision');
  }

  /**
   * Closes the connection, lends the bare port to `task`, and connects again: for the bootloader, or with no task after
   * the stick's memory has changed. Running jobs are left alone, since one of them is the caller.
   */
  reconnect<T>(task?: (stream: ByteStream) => Promise<T>): Promise<T | undefined> {
    return this.#inTurn(() => this.#line.reconnect(task));
  }

  /** Before the stick's memory is written: from then on its home id no longer tells it from another stick. */
  expectAnyNetwork(): void {
    if (this.#line.target) this.#line.target.rewritten = true;
  }

  /** Waits for a restart or a replug that is under way. */
  #connectedTo(): Promise<Connection['kind']> {
    return this.#inTurn(async () => this.driver && (this.demo ? 'demo' : 'stick'));
  }

  /** Answers a connect to what is connected already. */
  async #stay(keys: Keys): Promise<void> {
    if (this.driver) await this.parts.networks.show(this.driver.network.info.homeId);
    if (Object.keys(keys).length) await this.setKeys(keys);
  }

  async #leaveFor(next: () => Promise<void>): Promise<void> {
    if (this.driver ?? this.hub) await this.parts.jobs.cancelAll();
    await this.#inTurn(() => this.#leave().then(next));
  }

  async #leave(): Promise<void> {
    await this.#line.stop(new WaveportError('not-connected', 'The stick was disconnected.'));
    await this.hub?.stop();
    this.hub = undefined;
    await this.#line.forget();
  }
}
