import { MINUTE, SECOND, sleep } from '../../core/clock';
import { hasCode, invalidInput, messageOf, WaveportError } from '../../core/errors';
import type { BindingServices } from '../../home/binding';
import { DeviceSet } from '../../home/device-set';
import { keepConnected } from '../../home/keep-connected';
import type { Device } from '../../home/model';
import type { ChangeResult, System, SystemFinding, SystemStatus } from '../../home/system';
import { hostAndPort, parseAddress } from '../../ports/address';
import type { ByteStream } from '../../ports/byte-stream';
import { Health } from './health';
import { Inventory } from './inventory';
import { Link } from './link';
import { readProject } from './project';
import type { ActionInput, Meaning, Protocol, Request } from './protocol';
import { grafikEye } from './protocols/grafik-eye';
import { homeWorks } from './protocols/homeworks';
import { leap } from './protocols/leap';
import { lip } from './protocols/lip';
import { radioRa } from './protocols/radiora';
import { isSerial, tlsOf, type Settings } from './settings';
import { checkThing, keyOf, type ProtocolName, type Thing } from './things';

const PROTOCOLS: Record<ProtocolName, Protocol> = {
  lip,
  leap,
  radiora: radioRa,
  homeworks: homeWorks,
  grafikeye: grafikEye,
};

/** How long the login waits for the project and the first states. They go on coming after that. */
const SURVEY_MS = 2 * SECOND;
const SILENCE_MS = 30 * SECOND;
const TICK_MS = 5 * SECOND;
const LONGEST_RAW = 2000;

/** Neither green mode nor a GRAFIK Eye's zones tell of a change. */
function pollMs({ type, pollInterval = 15, polling = 30 }: Thing): number {
  if (type === 'greenmode') return pollInterval * MINUTE;
  return type === 'grafikeye' ? polling * SECOND : 0;
}

/** One bridge, repeater, processor or interface. */
export class LutronSystem implements System {
  readonly events: System['events'];
  readonly tasks: System['tasks'];
  readonly #protocol: Protocol;
  readonly #devices: DeviceSet;
  readonly #things: Inventory;
  readonly #health: Health;
  readonly #askedAt = new Map<string, number>();
  #link?: Link;
  #exported?: string;

  constructor(
    readonly id: string,
    private readonly settings: Settings,
    private readonly services: BindingServices,
  ) {
    this.#protocol = PROTOCOLS[settings.protocol];
    this.#devices = new DeviceSet(id, services);
    this.#things = new Inventory(this.#devices, services.records, settings.protocol);
    this.#health = new Health(services.clock);
    this.events = this.#devices.events;
    this.tasks = {
      loadProject: ({ text }) => this.#loadProject(String(text ?? '')),
      discover: () => this.#discoverNow(),
      setDevice: (input) => this.#setThing(checkThing(input, settings.protocol)),
      forgetDevice: async ({ device }) => this.#things.forget(this.#devices.keyOf(String(device))),
    };
  }

  devices(): Iterable<Device> {
    return this.#devices.all();
  }

  findings(): SystemFinding[] {
    return this.#health.findings([...this.devices()]);
  }

  async run(signal: AbortSignal): Promise<void> {
    const { protocol, reconnect, retryPolling, things } = this.settings;
    await this.#things.load(things);
    const onStatus = (status: SystemStatus): void => this.events.emit('status', (this.#health.status = status));
    const longestPauseMs = protocol === 'grafikeye' ? retryPolling * SECOND : reconnect * MINUTE;
    const keeping = { clock: this.services.clock, signal, onStatus, longestPauseMs };
    await keepConnected(keeping, (loggedIn) => this.#serve(signal, loggedIn));
  }

  async set(device: string, value: string, to: unknown): Promise<ChangeResult> {
    const [key, thing] = this.#thingOf(device);
    if (this.#devices.valueOf(key, value)?.step === 1 && !Number.isInteger(to))
      throw invalidInput(`That takes a whole number, not ${to}.`);
    const request = this.#protocol.set(thing, value, to, this.#things);
    this.#devices.mark(key, value, { state: 'pending', target: to });
    try {
      const result = await this.#write(thing, value, to, request);
      this.#devices.mark(key, value, { state: result.state, target: to });
      return result;
    } catch (error) {
      this.#devices.mark(key, value, { state: 'failed', target: to, error: messageOf(error) });
      throw error;
    }
  }

  async invoke(device: string, action: string, input: ActionInput): Promise<ChangeResult> {
    const [, thing] = this.#thingOf(device);
    const link = this.#connected();
    if (action === 'refresh') {
      if (await this.#refresh(link, thing)) return { state: 'confirmed' };
      throw new WaveportError('no-answer', 'The device does not answer. Check its id.');
    }
    const request = this.#protocol.act(thing, action, input);
    if (action === 'setLevel') return this.#write(thing, 'lightlevel', input.level, request);
    const answer = await link.ask(request);
    // While it moves, a shade gives its target or its old level.
    if (/stop$/i.test(action)) this.#inBackground(link, () => this.#refresh(link, thing));
    return { state: answer ? 'confirmed' : 'unconfirmed' };
  }

  #thingOf(device: string): [key: string, thing: Thing] {
    const key = this.#devices.keyOf(device);
    return [key, this.#things.get(key) as Thing];
  }

  #connected(): Link {
    if (!this.#link) throw new WaveportError('not-connected', 'The Lutron system is not connected.');
    return this.#link;
  }

  /** Sends it once. It is confirmed by a report, and where none comes, as for a level that was set already, by asking. */
  async #write(thing: Thing, value: string, to: unknown, request: Request): Promise<ChangeResult> {
    const [link, key] = [this.#connected(), keyOf(thing)];
    const isPercent = this.#devices.valueOf(key, value)?.unit === '%';
    let reached = false;
    const stopListening = this.events.on('value', ({ device, id, value: now }) => {
      const isNear = isPercent && typeof now === 'number' && Math.abs(now - Number(to)) <= 1;
      if (device === this.#devices.idOf(key) && id === value && (now === to || isNear)) reached = true;
    });
    try {
      const answer = await link.ask(request);
      if (request.assumed) {
        if (request.answeredBy && !answer) throw new WaveportError('no-answer', 'The command got no answer.');
        for (const state of request.assumed) this.#devices.report(key, value, state);
        return { state: request.lines.length > 0 ? 'unconfirmed' : 'confirmed' };
      }
      for (const query of this.#protocol.queries(thing, value)) if (!reached) await this.#answers(link, query);
      return { state: reached ? 'confirmed' : 'unconfirmed' };
    } finally {
      stopListening();
    }
  }

  async #open(signal: AbortSignal): Promise<ByteStream> {
    const { address, protocol, baudRate } = this.settings;
    const tls = protocol === 'leap' ? tlsOf(this.settings) : undefined;
    const port = await this.services.port(address);
    return port.open({ signal, baudRate, tls }).catch((error: unknown) => {
      if (protocol !== 'lip' || !hasCode(error, 'unreachable')) throw error;
      const hint = 'A Caseta bridge takes this protocol only as the Pro model with Telnet turned on; others need LEAP.';
      throw new WaveportError('unreachable', `${error.message} ${hint}`);
    });
  }

  async #serve(signal: AbortSignal, loggedIn: (description: string) => void): Promise<void> {
    const { clock } = this.services;
    const stream = await this.#open(signal);
    const read = (line: string): Meaning => this.#protocol.read(line, this.#things);
    const link = new Link(stream, { protocol: this.#protocol, json: this.#protocol === leap, clock, read });
    const cancel = (): void => link.end(new WaveportError('cancelled', 'The connection was closed.'));
    signal.addEventListener('abort', cancel);
    link.gapMs = this.settings.delay;
    link.events.on('out', (line) => this.events.emit('line', { ...line, direction: 'out', at: clock.now() }));
    link.events.on('in', ({ raw, meaning, asked }) => this.#heard(link, raw, meaning, asked));
    try {
      signal.throwIfAborted();
      const description = await this.#protocol.logIn(link, this.settings);
      link.loggedIn();
      this.#link = link;
      this.#devices.setAllOnline(true);
      await Promise.race([this.#inBackground(link, () => this.#survey(link)), sleep(clock, SURVEY_MS)]);
      link.ended.throwIfAborted();
      loggedIn(description);
      await this.#watch(link).finally(() => this.#health.dropped());
    } finally {
      signal.removeEventListener('abort', cancel);
      cancel();
      this.#link = undefined;
      this.#devices.setAllOnline(false);
      // One that is gone can't be closed, and needn't be.
      await stream.close().catch(() => {});
    }
  }

  /** Runs until the connection is lost. */
  async #watch(link: Link): Promise<void> {
    const { clock } = this.services;
    for (let pingedAt = clock.now(); ;) {
      await sleep(clock, TICK_MS, link.ended);
      for (const thing of [...this.#things.all()]) {
        const due = (this.#askedAt.get(keyOf(thing)) ?? 0) + (pollMs(thing) || Infinity);
        if (clock.now() >= due) await this.#refresh(link, thing);
      }
      if (clock.now() - pingedAt < this.settings.heartbeat * MINUTE) continue;
      pingedAt = clock.now();
      await this.#answers(link, this.#protocol.ping(), SILENCE_MS);
      if (link.heardAt < pingedAt) throw new WaveportError('no-answer', 'The Lutron system has fallen silent.');
    }
  }

  /** A failure there ends the connection, which shows its cause and starts afresh. */
  #inBackground(link: Link, work: () => Promise<unknown>): Promise<unknown> {
    return work().catch((error: Error) => hasCode(error, 'busy') || link.end(error));
  }

  #heard(
    link: Link,
    raw: string,
    { text, updates = [], refusal, followUps = [], exported }: Meaning,
    asked: boolean,
  ): void {
    for (const { thing, value, to, event } of updates) {
      const key = keyOf(thing);
      this.#things.notice(thing);
      if (!this.#things.get(key)) continue;
      this.#setOnline(key, true);
      if (value) this.#devices.report(key, value, to);
      if (event) this.#devices.happened(key, event);
    }
    const [key, ...others] = new Set(updates.map(({ thing }) => keyOf(thing)));
    const device = key && others.length === 0 ? this.#devices.idOf(key) : undefined;
    const at = this.services.clock.now();
    this.events.emit('line', { at, direction: 'in', device, text, raw: raw.slice(0, LONGEST_RAW), problem: refusal });
    if (!asked) this.#health.heardUnasked(text);
    for (const request of followUps) this.#inBackground(link, () => this.#answers(link, request));
    const isNew = exported !== undefined && exported !== this.#exported;
    this.#exported = exported ?? this.#exported;
    if (isNew && link === this.#link) this.#inBackground(link, () => this.#survey(link));
  }

  #setOnline(key: string, online: boolean): void {
    this.#devices.update(key, { online });
    if (online) this.#health.silent.delete(this.#devices.idOf(key));
    else this.#health.silent.add(this.#devices.idOf(key));
  }

  /** A refusal counts as no answer. */
  async #answers(link: Link, request: Request, ms?: number): Promise<boolean> {
    try {
      return (await link.ask(request, ms)) !== undefined;
    } catch (error) {
      if (hasCode(error, 'rejected')) return false;
      throw error;
    }
  }

  /** Asks a device for all that it can tell, and gives whether it is there. */
  async #refresh(link: Link, thing: Thing): Promise<boolean> {
    const key = keyOf(thing);
    this.#askedAt.set(key, this.services.clock.now());
    const [first, ...others] = this.#protocol.queries(thing);
    const online = !first || (await this.#answers(link, first)) || (await this.#answers(link, first));
    this.#setOnline(key, online);
    for (const request of online ? others : []) await this.#answers(link, request);
    return online;
  }

  async #refreshAll(link: Link): Promise<void> {
    link.ended.throwIfAborted();
    const things = [...this.#things.all()];
    for (const key of things.map(keyOf)) this.#setOnline(key, !this.#health.silent.has(this.#devices.idOf(key)));
    for (const request of this.#protocol.subscriptions?.() ?? []) await this.#answers(link, request);
    // The loads come first, since a keypad's LEDs can take a hundred questions.
    const questions = (thing: Thing): number => this.#protocol.queries(thing).length;
    for (const thing of things.sort((a, b) => questions(a) - questions(b))) await this.#refresh(link, thing);
  }

  async #survey(link: Link): Promise<void> {
    const { project } = this.#things;
    const isCurrent = project?.fromFile || (project?.exported !== undefined && project.exported === this.#exported);
    if (this.#protocol.discover) await this.#discover(link);
    else if (this.#projectAddress() && !isCurrent) {
      // The states of what is known don't wait for a web server that may never answer.
      const fetching = this.#discover(link).then(
        () => true,
        (error: unknown) => {
          if (!link.ended.aborted && !this.#things.project) this.#health.projectError = messageOf(error);
          return false;
        },
      );
      await this.#refreshAll(link);
      if (!(await fetching)) return;
    }
    await this.#refreshAll(link);
  }

  #projectAddress(): string | undefined {
    const { protocol, address, projectAddress } = this.settings;
    if (protocol !== 'lip') return undefined;
    if (projectAddress || isSerial(this.settings)) return projectAddress;
    return `http://${hostAndPort({ ...parseAddress(address), port: 80 }).replace(/:80$/, '')}/DbXmlInfo.xml`;
  }

  async #discover(link: Link): Promise<void> {
    if (this.#protocol.discover) return this.#things.setProject({ things: await this.#protocol.discover(link) });
    const address = this.#projectAddress();
    if (!address) throw new WaveportError('unsupported', 'This connection has no list of devices to read.');
    const before = this.#things.project;
    const { body = new Uint8Array() } = await this.services.network.get(address, { signal: link.ended });
    // The user may have loaded a file meanwhile.
    if (this.#things.project === before)
      await this.#things.setProject({ things: readProject(new TextDecoder().decode(body)), exported: this.#exported });
    this.#health.projectError = undefined;
  }

  async #discoverNow(): Promise<{ count: number }> {
    await this.#discover(this.#connected());
    return this.#projectChanged();
  }

  async #loadProject(text: string): Promise<{ count: number }> {
    if (this.#protocol !== lip) throw invalidInput('A project file has the ids of the integration protocol only.');
    await this.#things.setProject({ things: readProject(text), fromFile: true });
    this.#health.projectError = undefined;
    return this.#projectChanged();
  }

  #projectChanged(): { count: number } {
    const link = this.#link;
    if (link) this.#inBackground(link, () => this.#refreshAll(link));
    return { count: this.#things.project?.things.length ?? 0 };
  }

  async #setThing(thing: Thing): Promise<{ device: string }> {
    await this.#things.setOwn(thing);
    if (this.#link) await this.#refresh(this.#link, this.#things.resolve(thing));
    return { device: this.#devices.idOf(keyOf(thing)) };
  }
}
