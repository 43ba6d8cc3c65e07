import { SECOND, waitFor } from '../../core/clock';
import { invalidInput, messageOf, WaveportError } from '../../core/errors';
import type { BindingServices } from '../../home/binding';
import { DeviceSet } from '../../home/device-set';
import { keepConnected } from '../../home/keep-connected';
import type { Device } from '../../home/model';
import type { ChangeResult, System, SystemFinding, WireLine } from '../../home/system';
import type { Channel } from './components/component';
import type { Fields } from './discovery';
import { Inbound } from './inbound';
import { Link, type Message } from './link';
import { Announcer } from './out/announcer';
import { LARGEST_PACKET } from './packets';
import { Payload, withoutSecrets } from './payload';
import { Problems } from './problems';
import type { Settings } from './settings';
import { addThing, messageOfTask } from './tasks';

/** How long a device has to report the state that it was told to take. */
const CONFIRM_MS = 2 * SECOND;

const confirms = ({ tolerance = 0 }: Channel, to: unknown, value: unknown): boolean =>
  value === to ||
  (typeof to === 'number' && typeof value === 'number' && to * value > 0 && Math.abs(value - to) <= tolerance);

export class MqttSystem implements System {
  readonly events: System['events'];
  readonly #devices: DeviceSet;
  readonly #problems = new Problems();
  readonly #inbound: Inbound;
  readonly #announcer: Announcer;
  readonly #clientId: string;
  #link?: Link;
  #settled = false;
  #leaving = false;

  readonly tasks: System['tasks'] = {
    publish: (input) => this.#send([messageOfTask(input)]),
    things: async () => this.#inbound.directory.list(this.#settled),
    addThing: async (input) => {
      const key = addThing(this.#inbound.directory, input);
      await this.#inbound.apply();
      return { key, id: this.#devices.idOf(key) };
    },
    accept: (input) => this.#decide(input, (key) => this.#inbound.directory.choose(key, 'added')),
    ignore: (input) => this.#decide(input, (key) => this.#inbound.directory.choose(key, 'ignored')),
    forget: (input) => this.#decide(input, (key) => this.#inbound.directory.forget(key)),
  };

  constructor(
    readonly id: string,
    private readonly settings: Settings,
    private readonly services: BindingServices,
  ) {
    this.#devices = new DeviceSet(id, services);
    this.events = this.#devices.events;
    this.#inbound = new Inbound(settings, this.#devices, this.#problems, services, (topic, evidence) => {
      this.#problems.note('announcement', topic, evidence);
      this.#line({ direction: 'in', text: evidence, raw: '', problem: true });
    });
    this.#announcer = new Announcer(id, settings, services, {
      send: (message, device) => this.#send([message], device),
      refused: (text) => this.#line({ direction: 'in', text, raw: '', problem: true }),
    });
    // MQTT 3.1.1 promises only 23 letters and digits.
    this.#clientId = `waveport${Array.from(services.random(7), (byte) => byte.toString(16)).join('')}`;
  }

  devices(): Iterable<Device> {
    return this.#devices.all();
  }

  async run(signal: AbortSignal): Promise<void> {
    const onStatus: Parameters<typeof keepConnected>[0]['onStatus'] = (status) => this.events.emit('status', status);
    try {
      await this.#inbound.load();
      await this.#announcer.start(signal);
      await keepConnected({ clock: this.services.clock, signal, onStatus, longestPauseMs: 15 * SECOND }, (loggedIn) =>
        this.#connect(signal, loggedIn),
      );
    } finally {
      await this.#inbound.stop(!this.#leaving);
    }
  }

  async set(device: string, valueId: string, to: unknown): Promise<ChangeResult> {
    const key = this.#devices.keyOf(device);
    const channel = this.#inbound.things.get(key)?.channels.find(({ id }) => id === valueId);
    if (!channel?.send) throw invalidInput(`There is no value ${JSON.stringify(valueId)} to set.`);
    const target = channel.secret ? null : to;
    const failed = new AbortController();
    const listen = (deliver: (confirmed: true) => void): (() => void) =>
      this.events.on('value', (change) => {
        if (change.device === device && change.id === valueId && confirms(channel, to, change.value)) deliver(true);
      });
    const isHeard = !channel.optimistic && channel.readers.length > 0;
    // It rejects only where the sending has failed, which is thrown below.
    const answer = isHeard && waitFor(this.services.clock, CONFIRM_MS, listen, failed.signal).catch(() => false);
    this.#devices.mark(key, valueId, { state: 'pending', target });
    try {
      await this.#send(channel.send(to), device);
    } catch (error) {
      failed.abort();
      this.#devices.mark(key, valueId, { state: 'failed', target, error: messageOf(error) });
      throw error;
    }
    if (channel.optimistic) this.#devices.report(key, valueId, to);
    const state = (await answer) ? 'confirmed' : 'unconfirmed';
    // A later command's mark stays.
    if (this.#devices.valueOf(key, valueId)?.write?.target === target)
      this.#devices.mark(key, valueId, { state, target });
    return { state };
  }

  async invoke(device: string, actionId: string, input: object): Promise<ChangeResult> {
    const action = this.#inbound.things.get(this.#devices.keyOf(device))?.actions.find(({ id }) => id === actionId);
    if (!action) throw invalidInput(`There is no action ${JSON.stringify(actionId)}.`);
    await this.#send(action.send(input as Fields), device);
    return { state: 'unconfirmed' };
  }

  async leave(): Promise<void> {
    this.#leaving = true;
    await this.#announcer.leave();
    await this.#link?.end();
  }

  findings(): SystemFinding[] {
    const unannounced = this.#inbound.directory.list(this.#settled).filter(({ state }) => state === 'unannounced');
    const names = unannounced.slice(0, 10).map(({ name }) => name);
    const note: SystemFinding = {
      id: 'unannounced',
      severity: 'note',
      title: 'The broker no longer announces some devices',
      evidence: `${names.join(', ')}${unannounced.length > names.length ? ' and more' : ''}.`,
      advice: 'Restart them, or forget them under Connections.',
    };
    return [...this.#problems.list(), ...(names.length > 0 ? [note] : [])];
  }

  async #connect(signal: AbortSignal, loggedIn: (description: string) => void): Promise<void> {
    const { address, user, password, ca, cert, key, verify } = this.settings;
    const port = await this.services.port(address);
    const link = await Link.connect({
      clock: this.services.clock,
      signal,
      open: () => port.open({ signal, protocols: ['mqtt'], tls: { ca, cert, key, verify } }),
      login: { clientId: this.#clientId, username: user, password, will: this.#announcer.will() },
      onMessage: (topic, bytes, retained) => this.#receive(topic, new Payload(bytes), retained),
      onOversized: (topic, size) => {
        const text = `A message on ${topic} was refused: it has ${size} bytes, and the most is ${LARGEST_PACKET}.`;
        this.#problems.note('payload', topic, text);
        this.#line({ direction: 'in', text, raw: '', problem: true });
      },
    });
    this.#link = link;
    try {
      await this.#inbound.follow(link);
      await this.#announcer.follow(link);
      this.#settled = true;
      loggedIn(link.version === 5 ? 'MQTT 5' : 'MQTT 3.1.1');
      await link.lost;
    } finally {
      link.close();
      [this.#link, this.#settled] = [undefined, false];
      this.#announcer.lost();
      this.#inbound.lost();
    }
  }

  #receive(topic: string, payload: Payload, retained: boolean): void {
    const { device, problem } = this.#inbound.receive(topic, payload, retained) ?? {};
    const text = problem ?? (retained ? `${topic} (retained)` : topic);
    this.#line({ direction: 'in', device, text, raw: payload.excerpt(), problem: problem !== undefined });
    this.#announcer.receive(topic, payload, retained);
  }

  async #send(messages: Message[], device?: string): Promise<void> {
    const link = this.#link;
    if (!link) throw new WaveportError('not-connected', 'The broker is not connected, so nothing was sent.');
    for (const message of messages) {
      const { topic, payload, retain, secret } = message;
      const raw = secret ? '(not shown)' : withoutSecrets(payload.slice(0, 2000));
      this.#line({ direction: 'out', device, text: retain ? `${topic} (retained)` : topic, raw });
      await link.publish(message);
    }
  }

  async #decide({ key }: Fields, decide: (key: string) => void): Promise<void> {
    const keys: unknown[] = [key].flat();
    if (!keys.every((each) => typeof each === 'string'))
      throw invalidInput('Give the key of a device, or a list of them.');
    keys.forEach(decide);
    await this.#inbound.apply();
  }

  #line(line: Omit<WireLine, 'at'>): void {
    this.events.emit('line', { ...line, at: this.services.clock.now() });
  }
}
