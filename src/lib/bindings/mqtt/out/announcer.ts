/** The way out: keeps the broker's retained messages in step with the other systems' devices, and passes commands on. */
import { messageOf } from '../../../core/errors';
import { turns } from '../../../core/turns';
import type { BindingServices } from '../../../home/binding';
import type { DeviceEvent } from '../../../home/model';
import type { Records } from '../../../home/records';
import type { Link, LinkOptions, Message } from '../link';
import type { Payload } from '../payload';
import type { Settings } from '../settings';
import { deviceTopic, entitiesOf, retainedOf, statusTopic } from './entities';
import type { Entity } from './entity';
import { RetainedCommands } from './retained';

interface Wire {
  send(message: Message, device?: string): Promise<void>;
  refused(text: string): void;
}

/** What the broker holds of one device. It is stored, so that it can be withdrawn after a reload too. */
interface Told {
  topics: string[];
  /** It is to be withdrawn once it is not here. Any other is then only unavailable, as when its connection is paused. */
  passing?: boolean;
}

const GATHER_MS = 20;
const ORIGIN = { actor: 'mqtt' } as const;

/** For a paused connection, which then withdraws these devices at its next login. */
export async function withdrawLater(isGone: (device: string) => boolean, records: Records): Promise<void> {
  const all = (await records.get<[string, Told][]>('announced', 'all')) ?? [];
  const gone = all.filter(([id]) => isGone(id));
  for (const [, told] of gone) told.passing = true;
  if (gone.length > 0) await records.put({ kind: 'announced', id: 'all', data: all });
}

export class Announcer {
  #told = new Map<string, Told>();
  /** By topic, since the last login or the last start of Home Assistant. */
  readonly #sent = new Map<string, string>();
  readonly #commands = new Map<string, { device: string; entity: Entity }>();
  readonly #commandTopics = new Map<string, string[]>();
  readonly #changed = new Set<string>();
  readonly #inTurn = turns();
  #publishing: boolean;
  /** Only where the broker can't be asked to keep a message's retain flag. */
  #retained?: RetainedCommands;
  #connected = false;
  #unsaved = false;
  #cancelGathering?: () => void;

  constructor(
    private readonly system: string,
    private readonly settings: Settings,
    private readonly services: Pick<BindingServices, 'clock' | 'home' | 'records'>,
    private readonly wire: Wire,
  ) {
    this.#publishing = settings.publish;
  }

  will(): LinkOptions['login']['will'] {
    return this.#publishing
      ? { topic: statusTopic(this.settings), payload: 'offline', retain: true, qos: 1 }
      : undefined;
  }

  async start(signal: AbortSignal): Promise<void> {
    const { home, records } = this.services;
    this.#told = new Map(await records.get<[string, Told][]>('announced', 'all'));
    if (!this.#publishing || signal.aborted) return;
    const stops = [
      home.events.on('device', ({ id }) => this.#notice(id)),
      home.events.on('removed', (id) => this.#notice(id)),
      home.events.on('gone', (isGone) => {
        for (const [id, told] of this.#told) {
          if (!isGone(id)) continue;
          this.#unsaved = told.passing = true;
          this.#notice(id);
        }
      }),
      home.events.on('event', (event) => this.#pass(event)),
      () => this.#cancelGathering?.(),
    ];
    signal.addEventListener('abort', () => stops.forEach((stop) => stop()));
  }

  /** With publishing turned off, this withdraws what was announced before. */
  async follow(link: Link): Promise<void> {
    const { base, prefix } = this.settings;
    if (this.#publishing) {
      const commands = `${base}/+/+/+/set`;
      this.#retained = link.version === 5 ? undefined : new RetainedCommands(link, commands);
      const refused = await link.subscribe([commands], true);
      refused.push(...(await link.subscribe([`${prefix}/status`, statusTopic(this.settings)])));
      for (const filter of refused) this.wire.refused(`The broker doesn’t let Waveport read ${filter}.`);
    }
    this.#connected = true;
    await this.#announceAll();
  }

  lost(): void {
    this.#connected = false;
  }

  receive(topic: string, payload: Payload, retained: boolean): void {
    if (!this.#publishing) return;
    if (topic.startsWith(`${this.settings.base}/`) && topic.endsWith('/set')) {
      this.#obey(topic, payload, retained).catch((error: unknown) =>
        this.wire.refused(`The command on ${topic} was refused: ${messageOf(error)}`),
      );
    } else if (!retained && this.#connected) {
      const hasStarted = topic === `${this.settings.prefix}/status` && payload.excerpt() === 'online';
      // The will of an earlier connection can come after this one's login.
      const isDeclaredDead = topic === statusTopic(this.settings) && payload.excerpt() === 'offline';
      if (hasStarted || isDeclaredDead) this.#inBackground(this.#announceAll());
    }
  }

  async leave(): Promise<void> {
    if (!this.#publishing) return;
    this.#publishing = false;
    await this.#announceAll();
    await this.wire.send({ topic: statusTopic(this.settings), payload: '', retain: true, qos: 1 });
  }

  async #obey(topic: string, payload: Payload, retained: boolean): Promise<void> {
    // That is how a retained command is cleared.
    if (payload.bytes.length === 0) return this.#retained?.cleared(topic);
    if (retained && this.#retained) {
      if (!this.#retained.found(topic)) return;
      // Left there, it would make each later command on its topic look retained.
      await this.wire.send({ topic, payload: '', retain: true });
    }
    if (retained || (await this.#retained?.includes(topic)))
      throw new Error('it is retained, and would run again at each login.');
    const target = this.#commands.get(topic);
    const command = target?.entity.commands.get(topic)?.(payload.text());
    if (!target || !command) throw new Error('no device has this topic.');
    const { home } = this.services;
    await ('action' in command
      ? home.invoke(target.device, command.action, {}, ORIGIN)
      : home.set(target.device, command.value, command.to, ORIGIN));
  }

  #pass({ device, key, text, data }: DeviceEvent): void {
    if (!this.#connected || !this.#publishing || !this.#told.has(device)) return;
    const payload = JSON.stringify({ ...data, event_type: 'event', key, text });
    this.#inBackground(this.wire.send({ topic: `${deviceTopic(this.settings, device)}/event`, payload }, device));
  }

  #notice(id: string): void {
    if (id.startsWith(`${this.system}:`)) return;
    this.#changed.add(id);
    this.#cancelGathering ??= this.services.clock.after(GATHER_MS, () => this.#inBackground(this.#flush()));
  }

  #inBackground(work: Promise<void>): void {
    // Where the link has failed, its status says so, and the next login tells everything anew.
    work.catch((error: unknown) => this.#connected && this.wire.refused(`Announcing failed: ${messageOf(error)}`));
  }

  async #announceAll(): Promise<void> {
    this.#sent.clear();
    const others = this.#publishing ? this.services.home.devices().filter(({ system }) => system !== this.system) : [];
    for (const id of [...this.#told.keys(), ...others.map(({ id }) => id)]) this.#changed.add(id);
    await this.#flush();
    if (this.#publishing)
      await this.wire.send({ topic: statusTopic(this.settings), payload: 'online', retain: true, qos: 1 });
  }

  #flush(): Promise<void> {
    this.#cancelGathering?.();
    this.#cancelGathering = undefined;
    return this.#inTurn(async () => {
      for (const id of this.#changed) {
        this.#changed.delete(id);
        if (this.#connected) await this.#tell(id);
      }
      if (!this.#unsaved) return;
      this.#unsaved = false;
      await this.services.records
        .put({ kind: 'announced', id: 'all', data: [...this.#told] })
        .catch((error: unknown) => this.wire.refused(`What was announced can’t be stored: ${messageOf(error)}`));
    });
  }

  async #tell(id: string): Promise<void> {
    const { home } = this.services;
    const device = this.#publishing ? home.live(id) : undefined;
    const before = this.#told.get(id);
    const entities = device ? entitiesOf(device, this.settings) : [];
    for (const topic of this.#commandTopics.get(id) ?? []) this.#commands.delete(topic);
    this.#commandTopics.set(
      id,
      entities.flatMap(({ commands }) => [...commands.keys()]),
    );
    for (const entity of entities)
      for (const topic of entity.commands.keys()) this.#commands.set(topic, { device: id, entity });

    if (!device && this.#publishing && before && !before.passing)
      return this.#retain(id, `${deviceTopic(this.settings, id)}/availability`, 'offline');
    const retained = device ? retainedOf(device, entities, this.settings) : new Map<string, string>();
    for (const topic of before?.topics ?? []) if (!retained.has(topic)) await this.#retain(id, topic, '');
    const told: Told = { topics: [...retained.keys()], passing: device?.demo };
    if (JSON.stringify(told) !== JSON.stringify(before ?? { topics: [] })) this.#unsaved = true;
    if (retained.size > 0) this.#told.set(id, told);
    else this.#told.delete(id);
    for (const [topic, payload] of retained) await this.#retain(id, topic, payload);
  }

  async #retain(device: string, topic: string, payload: string): Promise<void> {
    if (this.#sent.get(topic) === payload) return;
    await this.wire.send({ topic, payload, retain: true }, device);
    if (payload) this.#sent.set(topic, payload);
    else this.#sent.delete(topic);
  }
}
