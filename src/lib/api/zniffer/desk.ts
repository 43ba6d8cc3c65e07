/** A session's Zniffer and its one capture. */
import { invalidInput, WaveportError } from '../../core/errors';
import type { Job } from '../../core/job';
import { turns } from '../../core/turns';
import type { CaptureFile } from '../../formats/zlf/read';
import type { Port } from '../../ports/port';
import type { Session } from '../../session/session';
import { EVERY_NETWORK } from '../../store/database';
import { emptyRecording } from '../../zwave/zniffer/recording';
import { Zniffer } from '../../zwave/zniffer/zniffer';
import { Capture, type KeysOf } from './capture';
import { CaptureReporter } from './report';

const DEMO = 'demo';
/** The page fetches its rows and findings again each time it is told of new frames. */
const TELL_EVERY_MS = 250;

export class Desk {
  readonly reporter: CaptureReporter;
  capture?: Capture;
  #connected?: { zniffer: Zniffer; address: string };
  /** The capture that the connected Zniffer adds to. */
  #live?: Capture;
  #lastId = 0;
  #keysRevision?: number;
  #telling = false;
  readonly #inTurn = turns();

  constructor(private readonly session: Session) {
    this.reporter = new CaptureReporter(session);
  }

  connect(address: string): Promise<void> {
    return this.#change(async () => {
      if (this.#connected?.address === address && address !== DEMO) return;
      const port = await this.#port(address);
      await this.#disconnect();
      const { clock } = this.session.environment;
      const zniffer = await Zniffer.open(port, clock);
      const connected = (this.#connected = { zniffer, address });
      zniffer.line.events.on('frame', (message) => {
        this.#live?.add(clock.now(), message);
        this.#tellSoon();
      });
      zniffer.line.stream.events.on('lost', () => {
        zniffer.listening = false;
        void this.#change(async () => {
          if (this.#connected !== connected) return;
          this.#live?.notes.push('The Zniffer was unplugged. What it heard until then is kept.');
          await this.#disconnect();
        });
      });
    });
  }

  disconnect(): Promise<void> {
    return this.#change(() => this.#disconnect());
  }

  tune(settings: Parameters<Zniffer['tune']>[0]): Promise<void> {
    return this.#change(() => this.#zniffer().tune(settings));
  }

  /** Goes on after a pause, and otherwise begins a new capture. */
  start(): Promise<void> {
    return this.#change(async () => {
      const zniffer = this.#zniffer();
      if (zniffer.listening) return;
      // The first frames can come with the answer, so the capture is there before.
      const live = (this.#live ??= await this.#newLive(zniffer));
      live.resume();
      await zniffer.start();
      this.capture = live;
    });
  }

  pause(): Promise<void> {
    return this.#change(() => this.#zniffer().stop());
  }

  /** A Zniffer that is listening goes on, into an empty capture. */
  close(): Promise<void> {
    return this.#change(async () => {
      const zniffer = this.#connected?.zniffer;
      this.capture = this.#live = zniffer?.listening ? await this.#newLive(zniffer) : undefined;
    });
  }

  open({ name, recording, notes }: CaptureFile, job: Job): Promise<void> {
    return this.#change(async () => {
      if (this.#connected?.zniffer.listening)
        throw new WaveportError('busy', 'The Zniffer is capturing. Pause it, and save its capture if you need it.');
      const keysOf = await this.#keys();
      const capture = new Capture(++this.#lastId, recording, keysOf, name);
      capture.notes.push(...notes);
      await capture.analyse(keysOf, this.session.environment.clock, job);
      this.reporter.forget();
      this.#live = undefined;
      this.capture = capture;
    });
  }

  /** The open capture, read again where the keys have changed since. */
  async current(): Promise<Capture> {
    const { publisher, environment } = this.session;
    const stale = (): boolean => this.#keysRevision !== publisher.live.keysRevision;
    if (this.capture && stale())
      await this.#inTurn(async () => stale() && this.capture?.analyse(await this.#keys(), environment.clock));
    if (!this.capture) throw invalidInput('No capture is open. Start one, or open a .zlf file with importFile.');
    return this.capture;
  }

  #zniffer(): Zniffer {
    if (!this.#connected) throw new WaveportError('not-connected', 'No Zniffer is connected. Connect one first.');
    return this.#connected.zniffer;
  }

  async #port(address: string): Promise<Port> {
    const { connector, environment } = this.session;
    if (address === DEMO) {
      const { demo } = connector;
      if (!demo)
        throw new WaveportError('not-connected', 'The simulated Zniffer is in the demo house. Start the demo first.');
      return { address, open: (options) => demo.zniffer(options) };
    }
    if (address === connector.stickAddress)
      throw new WaveportError(
        'not-a-stick',
        'This is the connected Z-Wave controller, not a Zniffer. Choose the other stick.',
      );
    const port = (await environment.ports()).find((granted) => granted.address === address);
    if (!port) throw new WaveportError('no-port', `There is no port ${address}. Plug the Zniffer in, and choose it.`);
    return port;
  }

  async #disconnect(): Promise<void> {
    await this.#connected?.zniffer.close();
    this.#connected = this.#live = undefined;
  }

  async #newLive({ generation, version }: Zniffer): Promise<Capture> {
    return new Capture(++this.#lastId, { ...emptyRecording(), generation, version }, await this.#keys());
  }

  /** Keys that wait for the next stick are tried on any network. */
  async #keys(): Promise<KeysOf> {
    this.#keysRevision = this.session.publisher.live.keysRevision;
    const rows = await this.session.environment.store.allKeys();
    const byHomeId = new Map(rows.map(({ homeId, keys }) => [homeId, keys]));
    return (homeId) => ({ ...byHomeId.get(EVERY_NETWORK), ...byHomeId.get(homeId) });
  }

  #change(work: () => Promise<void>): Promise<void> {
    return this.#inTurn(work).finally(() => this.#tell());
  }

  #tellSoon(): void {
    if (this.#telling) return;
    this.#telling = true;
    this.session.environment.clock.after(TELL_EVERY_MS, () => {
      this.#telling = false;
      this.session.publisher.publish('capture', this.capture?.state);
    });
  }

  #tell(): void {
    const { publisher } = this.session;
    const { zniffer, address = '' } = this.#connected ?? {};
    publisher.publish('zniffer', zniffer && { ...zniffer.info, address, listening: zniffer.listening });
    publisher.publish('capture', this.capture?.state);
  }
}

const desks = new WeakMap<Session, Desk>();

/** Both the API and the import of a file come here. */
export function deskOf(session: Session): Desk {
  const desk = desks.get(session) ?? new Desk(session);
  desks.set(session, desk);
  return desk;
}
