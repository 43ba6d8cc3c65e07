import type { Emitter } from '../../../core/emitter';
import type { Lifetime } from '../../../core/lifetime';
import type { Message } from '../../command-classes/framework/command';
import { valueId, type Change, type Endpoint, type Value } from '../../command-classes/framework/model';
import { classById } from '../../command-classes/parse';
import { SECOND } from '../../../core/clock';
import { addClasses, homeOf, mirroredEndpoints, rootRepeats, setVersion } from '../state/endpoints';
import type { Network } from '../state/network';
import type { RadioEvents } from './events';
import type { Messenger } from './messenger';
import { refreshState } from './refresh';
import { SaveWithin } from '../state/saver';
import { Priority } from './scheduler';
import { hasHistory, isSleeper, newEndpoint, type NodeState } from '../state';
import { viewOf, type Place } from '../state/view';

type ValueChange = Extract<Change, { kind: 'value' }>;

/** A device's hints make us ask at most this often, so that a chatty one can't double its own traffic. */
const REREAD_GAP_MS = { control: 2 * SECOND, other: 60 * SECOND };

interface Parts {
  network: Network;
  events: Emitter<RadioEvents>;
  messenger: Messenger;
}

/** Turns commands into changes, and changes into the network's state. */
export class Interpreter {
  readonly #reverts = new Map<string, () => void>();
  readonly #rereads = new Map<string, { again: boolean }>();

  constructor(
    private readonly parts: Parts,
    private readonly lifetime: Lifetime,
  ) {}

  interpret(node: NodeState, index: number, received: Message): void {
    const { network } = this.parts;
    // An endpoint that the interview didn't find has no state, but its events are still worth seeing.
    const endpoint = node.endpoints[index] ?? newEndpoint(index);
    const placeOf = ({ command }: Message): Place => ({ node, endpoint, classId: command.classId });
    const message =
      classById(received.command.classId)?.translate?.(received, viewOf(network, placeOf(received))) ?? received;
    const place = placeOf(message);
    const changes = classById(place.classId)?.changes?.(message, viewOf(network, place)) ?? [];
    this.apply(place, index in node.endpoints ? changes : changes.filter(({ kind }) => kind === 'event'));
  }

  apply(place: Place, changes: readonly Change[]): void {
    for (const change of changes) this.#applyOne(place, change);
    const onlyReadings = changes.every(({ kind }) => kind === 'value' || kind === 'event' || kind === 'facts');
    this.parts.network.touch(place.node, onlyReadings ? SaveWithin.Later : SaveWithin.Soon);
  }

  #applyOne(place: Place, change: Change): void {
    const { node, endpoint, classId } = place;
    const { network } = this.parts;
    switch (change.kind) {
      case 'value':
        return this.#applyValue(place, change);
      case 'event':
        return network.addEvent({
          ...change.event,
          at: network.clock.now(),
          nodeId: node.id,
          endpoint: endpoint.index,
          commandClass: classId,
        });
      case 'facts':
        return void Object.assign(((endpoint.classes[classId] ??= { unlisted: true }).facts ??= {}), change.facts);
      case 'device':
        return void Object.assign(node, change.facts);
      case 'parameter': {
        const known = endpoint.parameters[change.number];
        const info = change.parameter.info && { info: { ...known?.info, ...change.parameter.info } };
        endpoint.parameters[change.number] = { ...known, ...change.parameter, ...info };
        return;
      }
      case 'group':
        endpoint.groups[change.id] = { ...endpoint.groups[change.id], ...change.group };
        return;
      case 'version':
        return setVersion(node, change.classId, change.version);
      case 'endpoint': {
        const { index, genericClass, specificClass, classIds } = change;
        return addClasses(
          Object.assign((node.endpoints[index] ??= newEndpoint(index)), { genericClass, specificClass }),
          classIds,
        );
      }
      case 'refresh':
        return this.#reread(node, undefined, REREAD_GAP_MS.control);
    }
  }

  #applyValue(place: Place, { key, value, meta, revert, impossible }: ValueChange): void {
    const { node, endpoint, classId } = place;
    const { messenger, network } = this.parts;
    const { clock } = network;
    if (this.#mirrors(place).some(({ index }) => valueId(index, classId, key) in node.values)) {
      // The root device doesn't say which endpoint it speaks for, so they are asked. A sleeper can't be, and its
      // report is kept as the root's. One that comes while we ask in its class is a misaddressed answer.
      if (!isSleeper(node)) {
        const gap = meta.category === 'control' ? REREAD_GAP_MS.control : REREAD_GAP_MS.other;
        if (value !== undefined && !messenger.isWaitingFor(node.id, classId)) this.#reread(node, classId, gap);
        return;
      }
    }

    const home = homeOf(node, endpoint.index, classId, key, network.quirksOf(node));
    const id = valueId(home, classId, key);
    const known = node.values[id] ?? this.#takeFromRoot(place, key);
    if (home !== endpoint.index) delete node.values[valueId(endpoint.index, classId, key)];
    const identity = { id, endpoint: home, commandClass: classId, key, writable: meta.writable ?? false };
    if (impossible !== undefined) {
      node.values[id] = { value: null, ...known, ...meta, ...identity, impossible, ...(value === null && { value }) };
      node.statistics.malformed++;
      const reason = `${meta.label} can't be ${impossible} ${meta.unit ?? ''}`.trim();
      return this.parts.events.emit('dropped', { nodeId: node.id, kind: 'malformed', reason });
    }
    if (value === undefined) {
      node.values[id] = { value: null, ...known, ...meta, ...identity, ...(known?.alert && { alert: true }) };
      return;
    }

    // The outcome of an old write says nothing about a new state.
    const open = known?.write?.state === 'pending' || known?.write?.state === 'queued';
    const write = open || known?.value === value ? known?.write : undefined;
    node.values[id] = { ...meta, ...identity, value, updated: clock.now(), ...(write && { write }) };
    if (typeof value === 'number' && hasHistory(meta)) {
      network.addSample({ nodeId: node.id, valueId: id, at: clock.now(), value, unit: meta.unit });
    }

    const timer = `${node.id}/${id}`;
    this.#reverts.get(timer)?.();
    this.#reverts.delete(timer);
    if (!revert) return;
    const idle: Change = { kind: 'value', key, value: revert.value, meta: { ...meta, alert: false } };
    const told: Change[] = revert.event ? [{ kind: 'event', event: revert.event }] : [];
    this.#reverts.set(
      timer,
      this.lifetime.after(revert.afterMs, () => this.apply(place, [idle, ...told])),
    );
  }

  /** Where an endpoint turns out to have a state that the root has told of, the root's goes. */
  #takeFromRoot({ node, endpoint, classId }: Place, key: string): Value | undefined {
    const id = valueId(0, classId, key);
    const twin = node.values[id];
    if (endpoint.index === 0 || !rootRepeats(classId, this.parts.network.quirksOf(node))) return undefined;
    delete node.values[id];
    return twin;
  }

  #mirrors({ node, endpoint, classId }: Place): Endpoint[] {
    const commandClass = classById(classId);
    return endpoint.index === 0 && commandClass
      ? mirroredEndpoints(node, commandClass, this.parts.network.quirksOf(node))
      : [];
  }

  /** Reads now, or where it has just done so, once more when the gap has passed. */
  #reread(node: NodeState, classId: number | undefined, gapMs: number): void {
    const key = `${node.id}/${classId}`;
    const recent = this.#rereads.get(key);
    if (recent) return void (recent.again = true);
    const reread = { again: false };
    this.#rereads.set(key, reread);
    const classIds = classId === undefined ? undefined : [classId];
    const done = (): void =>
      void this.lifetime.after(gapMs, () => {
        this.#rereads.delete(key);
        if (reread.again) this.#reread(node, classId, gapMs);
      });
    const asking = { ...this.parts, interpreter: this };
    this.lifetime.background(refreshState(asking, node, { classIds, priority: Priority.OnScreen }).finally(done));
  }
}
