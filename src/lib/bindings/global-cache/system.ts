import { MINUTE, SECOND, sleep, waitFor } from '../../core/clock';
import { hasCode, invalidInput, messageOf, WaveportError } from '../../core/errors';
import { turnsByKey } from '../../core/turns';
import type { BindingServices } from '../../home/binding';
import { DeviceSet } from '../../home/device-set';
import { keepConnected } from '../../home/keep-connected';
import type { Device } from '../../home/model';
import type { ChangeResult, System, SystemFinding, SystemStatus } from '../../home/system';
import { Codes } from './codes';
import { codeText, durationMs, parseCode } from './infrared';
import { MODELS, MODES, readLayout, shapeOf, type ConnectorDetail, type Layout } from './layout';
import { Link } from './link';
import { decodePercent, encodePercent } from './percent';
import { requests, type Reply } from './protocol';
import { SerialPort } from './serial-port';
import { serialAddress, type Settings } from './settings';

/** The protocol has no keep-alive, and tells of no relay that another client has switched. */
const CHECK_EVERY_MS = MINUTE;
const DEFAULT_PULSE_MS = 750;
const BUSY_PAUSE_MS = 250;
const BUSY_ATTEMPTS = 12;
const LEARN_MS = 30 * SECOND;
const TERMINAL_LINES = 50;
const LAYOUT = ['layout', 'box'] as const;
/** A relay that a pulse has closed, by address, until it is open again. */
const PULSE = 'pulse';

/** One box. Each of its connectors is a device. */
export class GlobalCacheSystem implements System {
  readonly events: System['events'];
  readonly tasks: System['tasks'];
  readonly #devices: DeviceSet;
  readonly #codes: Codes;
  readonly #serial = new Map<string, SerialPort>();
  /** Why a two-way serial port could not be opened, by address. */
  readonly #deaf = new Map<string, string>();
  readonly #atConnector = turnsByKey();
  readonly #pulsing = new Set<string>();
  #layout?: Layout;
  #link?: Link;
  #status: SystemStatus = { state: 'connecting' };
  #lastId = 0;

  constructor(
    readonly id: string,
    private readonly settings: Settings,
    private readonly services: BindingServices,
  ) {
    this.#devices = new DeviceSet(id, services);
    this.events = this.#devices.events;
    this.#codes = new Codes(services.records, () => this.#describe());
    this.tasks = { ...this.#codes.tasks, learn: ({ name }) => this.#learn(String(name ?? '').trim()) };
  }

  devices(): Iterable<Device> {
    return this.#devices.all();
  }

  async run(signal: AbortSignal): Promise<void> {
    const { clock, records } = this.services;
    this.#layout = await records.get<Layout>(...LAYOUT);
    await this.#codes.load(this.services.demo ? this.settings.map : undefined);
    const onStatus = (status: SystemStatus): void => this.events.emit('status', (this.#status = status));
    await keepConnected({ clock, signal, onStatus }, (loggedIn) => this.#serve(signal, loggedIn));
  }

  async set(device: string, value: string, to: unknown): Promise<ChangeResult> {
    const address = this.#devices.keyOf(device);
    if (value === 'command' || value === 'direct') return this.#sendSerial(address, String(to), value === 'command');
    if (value === 'code') return this.#atConnector(address, () => this.#sendCode(address, String(to)));
    await this.#atConnector(address, () => this.#switch(address, to === true));
    return { state: 'confirmed' };
  }

  async invoke(device: string, action: string, input: { ms?: number; mode?: number }): Promise<ChangeResult> {
    const address = this.#devices.keyOf(device);
    if (action === 'stop') {
      await this.#connected().interrupt(requests.stop(address));
      return { state: 'unconfirmed' };
    }
    if (action === 'pulse') await this.#atConnector(address, () => this.#pulse(address, input.ms ?? DEFAULT_PULSE_MS));
    else await this.#connected().ask(requests.setMode(address, MODES[input.mode ?? 0] ?? 'IR'));
    return { state: 'confirmed' };
  }

  findings(): SystemFinding[] {
    const { state, error } = this.#status;
    if (state === 'lost') {
      const advice =
        'Check its power and its address. A GC-100 takes one client at a time, so stop any hub that uses it.';
      return [
        {
          id: 'unreachable',
          severity: 'critical',
          title: 'The Global Caché box does not answer',
          evidence: error?.message ?? '',
          advice,
        },
      ];
    }
    const unused = this.#layout?.connectors.filter(({ type }) => type === 'unused') ?? [];
    return [
      ...[...this.#deaf].map(([address, evidence]): SystemFinding => ({
        id: 'serial-port-closed',
        severity: 'warning',
        device: this.#devices.idOf(address),
        title: `Serial port ${address} can’t be opened`,
        evidence,
        advice:
          'It has a TCP port of its own, which the relay must allow too, and which another client may be holding.',
      })),
      ...unused.map(({ address, setting }): SystemFinding => ({
        id: 'not-an-emitter',
        severity: 'note',
        title: `Connector ${address} sends no infrared`,
        evidence: `It is set to ${setting}.`,
        advice: 'To send from it, set it to an emitter or a blaster on the box’s own web page.',
      })),
    ];
  }

  async #serve(signal: AbortSignal, loggedIn: (description: string) => void): Promise<void> {
    const { clock, records } = this.services;
    const link = new Link(await this.services.port(this.settings.address), clock, signal);
    const states = new Map<string, boolean>();
    link.events.on('line', (line) => this.events.emit('line', { ...line, at: clock.now() }));
    link.events.on('reply', (reply) => {
      if (reply.kind === 'state') states.set(reply.address, reply.on);
      this.#heard(reply);
    });
    try {
      const layout = (this.#layout = await readLayout(link, this.settings));
      link.shared = layout.model.startsWith('gc100');
      this.#link = link;
      this.#describe();
      this.#devices.setAllOnline(true);
      for (const [address, on] of states) this.#devices.report(address, 'relay', on);
      await this.#makeSerialPorts(layout, signal);
      // It only lets the devices be listed while the box is away.
      await records.put({ kind: LAYOUT[0], id: LAYOUT[1], data: layout }).catch(() => {});
      loggedIn([MODELS[layout.model], layout.version].filter(Boolean).join(', '));
      for (;;) {
        await this.#check(link, layout);
        const lost = await waitFor<Error>(clock, CHECK_EVERY_MS, (deliver) => link.events.on('lost', deliver), signal);
        if (lost) throw lost;
      }
    } finally {
      this.#link = undefined;
      link.close();
      for (const port of this.#serial.values()) port.close();
      this.#devices.setAllOnline(false);
    }
  }

  async #check(link: Link, { connectors }: Layout): Promise<void> {
    // A pulse that an outage or a closed tab cut short has left its relay closed.
    for (const { id: address } of await this.services.records.list(PULSE))
      if (!this.#pulsing.has(address)) await this.#endPulse(address);
    const relays = connectors.filter(({ type }) => type === 'relay').map(({ address }) => requests.state(address));
    for (const request of relays.length > 0 ? relays : [requests.version()]) {
      await link.ask(request).catch((error: unknown) => {
        if (!hasCode(error, 'rejected', 'busy')) throw error;
      });
    }
    for (const [address, port] of this.#serial) {
      await port.listen().then(
        () => this.#deaf.delete(address),
        (error: unknown) => this.#deaf.set(address, messageOf(error)),
      );
    }
  }

  #heard(reply: Reply): void {
    if (reply.kind === 'state') this.#devices.report(reply.address, 'relay', reply.on);
    const connector =
      reply.kind === 'mode' && this.#layout?.connectors.find(({ address }) => address === reply.address);
    if (reply.kind !== 'mode' || !connector) return;
    connector.setting = reply.mode;
    this.#describe();
  }

  #describe(): void {
    const layout = this.#layout;
    const shapes = new Map(layout?.connectors.map((each) => [each.address, shapeOf(layout, each, this.#codes.all)]));
    for (const address of this.#devices.keys()) if (!shapes.get(address)) this.#devices.remove(address);
    for (const [address, shape] of shapes) if (shape) this.#devices.describe(address, shape);
  }

  #connected(): Link {
    if (!this.#link) throw new WaveportError('not-connected', 'The box is not connected.');
    return this.#link;
  }

  async #switch(address: string, on: boolean): Promise<void> {
    const reply = (await this.#connected().ask(requests.setState(address, on))).at(-1);
    if (reply?.kind !== 'state' || reply.on !== on) throw new WaveportError('rejected', 'The relay did not switch.');
  }

  async #pulse(address: string, ms: number): Promise<void> {
    const { clock, records } = this.services;
    this.#connected();
    this.#pulsing.add(address);
    try {
      await records.put({ kind: PULSE, id: address, data: true });
      // A lost answer doesn't mean that the relay stayed open, so it is opened either way.
      await this.#switch(address, true)
        .then(() => sleep(clock, ms))
        .finally(() => this.#endPulse(address));
    } finally {
      this.#pulsing.delete(address);
    }
  }

  async #endPulse(address: string): Promise<void> {
    if (this.#devices.valueOf(address, 'relay')) await this.#switch(address, false);
    await this.services.records.delete(PULSE, address);
  }

  async #sendCode(address: string, given: string): Promise<ChangeResult> {
    const code = parseCode(this.#codes.find(given, 'infrared') ?? given);
    for (let attempt = 0; attempt < BUSY_ATTEMPTS; attempt++) {
      // A box takes the same id and code again as "go on repeating", and not as a second press.
      this.#lastId = (this.#lastId % 0xffff) + 1;
      const request = requests.send(address, this.#lastId, codeText(code), durationMs(code));
      const { kind } = (await this.#connected().ask(request)).at(-1) ?? {};
      if (kind !== 'busy') return { state: kind === 'sent' ? 'confirmed' : 'unconfirmed' };
      await sleep(this.services.clock, BUSY_PAUSE_MS);
    }
    throw new WaveportError('busy', 'The box is still sending another client’s code.');
  }

  async #learn(name: string): Promise<{ code: string }> {
    if (!name) throw invalidInput('Give the code a name first.');
    const link = this.#connected();
    const started = await link.ask(requests.learn(true)).catch((error: unknown) => {
      if (hasCode(error, 'rejected')) return [];
      throw error;
    });
    if (!started.some((reply) => reply.kind === 'learner' && reply.state === 'enabled'))
      throw new WaveportError(
        'unsupported',
        'This box has no learner, or one of its connectors is set to LED lighting.',
      );
    try {
      const listen = (deliver: (code: string) => void): (() => void) =>
        link.events.on('reply', (reply) => reply.kind === 'learnt' && deliver(reply.code));
      const code = await waitFor(this.services.clock, LEARN_MS, listen);
      if (!code)
        throw new WaveportError(
          'timeout',
          'No code came. Hold the remote close to the box’s learner, and press a key.',
        );
      await this.#codes.add(name, code);
      return { code };
    } finally {
      // Any later command ends the learning too.
      await link.ask(requests.learn(false)).catch(() => {});
    }
  }

  async #makeSerialPorts({ connectors }: Layout, signal: AbortSignal): Promise<void> {
    const { settings, services } = this;
    this.#serial.clear();
    for (const [index, { address }] of connectors.filter(({ type }) => type === 'serial').entries()) {
      const port = new SerialPort(await services.port(serialAddress(settings, index + 1)), {
        clock: services.clock,
        signal,
        twoWay: index === 0 ? settings.enableTwoWay1 : settings.enableTwoWay2,
        delimiter: decodePercent(index === 0 ? settings.eomDelimiter1 : settings.eomDelimiter2),
        onMessage: (bytes) => {
          const text = this.#noteSerial(address, 'in', bytes);
          this.#devices.report(address, 'received', text);
          this.#devices.happened(address, { key: 'received', text: `Received ${text}`, data: { text } });
        },
      });
      this.#serial.set(address, port);
    }
  }

  async #sendSerial(address: string, given: string, named: boolean): Promise<ChangeResult> {
    this.#connected();
    const text = named ? this.#codes.find(given, 'serial') : given;
    if (text === undefined) throw invalidInput(`The MAP file has no serial command ${JSON.stringify(given)}.`);
    const bytes = decodePercent(text);
    this.#noteSerial(address, 'out', bytes);
    await this.#serial.get(address)?.send(bytes);
    // Nothing says whether the device behind the port has taken it.
    return { state: 'unconfirmed' };
  }

  #noteSerial(address: string, direction: 'in' | 'out', bytes: Uint8Array): string {
    const text = encodePercent(bytes);
    const detail = this.#devices.get(address)?.detail as ConnectorDetail | undefined;
    const terminal = [...(detail?.terminal ?? []), { direction, text }].slice(-TERMINAL_LINES);
    this.#devices.update(address, { detail: { ...detail, terminal } });
    const device = this.#devices.idOf(address);
    this.events.emit('line', {
      at: this.services.clock.now(),
      direction,
      device,
      raw: text,
      text: `Serial data: ${text}`,
    });
    return text;
  }
}
