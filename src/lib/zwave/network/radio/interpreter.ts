import type { Emitter } from '../../../core/emitter';
import type { Lifetime } from '../../../core/lifetime';
import type { Message } from '../../command-classes/framework/command';
import { valueId, type Change, type Endpoint, type Value } from '../../command-classes/framework/model';
import { classById, loadedClasses } from '../../command-classes/loaded';
import { addClasses, homeOf, mirroredEndpoints, rootRepeats, setVersion, supports } from '../state/endpoints';
import type { Network } from '../state/network';
import type { RadioEvents } from './events';
import type { Messenger } from './messenger';
import { REREAD_GAP_MS, Rereads } from './rereads';
import { SaveWithin } from '../state/saver';
import { securityToSend } from '../state/security-policy';
import { isSleeper, newEndpoint, sampleOf, type NodeState } from '../state';
import { viewOf, type Place } from '../state/view';

type ValueChange = Extract<Change, { kind: 'value' }>;

interface Parts {
  network: Network;
  events: Emitter<RadioEvents>;
  messenger: Messenger;
}

/** Turns commands into changes, and changes into the network's state. */
export class Interpreter {
  readonly #reverts = new Map<string, () => void>();
  readonly rereads: Rereads;

  constructor(
    private readonly parts: Parts,
    private readonly lifetime: Lifetime,
  ) {
    this.rereads = new Rereads({ ...parts, interpreter: this }, lifetime);
  }

  /** `heard` is given for a command that has just come, as opposed to a kept answer. */
  interpret(node: NodeState, index: number, received: Message, heard?: { secured: boolean }): void {
    const { network } = this.parts;
    // An endpoint that the interview didn't find has no state, but its events are still worth seeing.
    const endpoint = node.endpoints[index] ?? newEndpoint(index);
    const placeOf = ({ command }: Message): Place => ({ node, endpoint, classId: command.classId });
    const message =
      classById(received.command.classId)?.translate?.(received, viewOf(network, placeOf(received))) ?? received;
    const place = placeOf(message);
    if (heard && message === received) this.#restoreClass(place, message);
    if (this.#isPhantom(place)) return;
    const changes = classById(place.classId)?.changes?.(message, viewOf(network, place)) ?? [];
    this.apply(place, index in node.endpoints ? changes : changes.filter(({ kind }) => kind === 'event'));
    // A lock answers a question with its last event, which says nothing of the present.
    if (heard && !this.parts.messenger.isWaitingFor(node.id, place.classId)) this.#imply(place, message, heard.secured);
  }

  /** A version of 0 takes a class away, and that may have been one damaged frame. */
  #restoreClass({ node, endpoint, classId }: Place, { command }: Message): void {
    if (endpoint.index !== 0 || supports(endpoint, classId) || !command.title.endsWith('Report')) return;
    const unwanted = this.parts.network.quirksOf(node).removeClasses?.some((removed) => removed.classId === classId);
    if (!unwanted && node.nodeInfo?.supported.includes(classId)) addClasses(endpoint, [classId]);
  }

  #isPhantom(place: Place): boolean {
    const { node, endpoint, classId } = place;
    if (!classById(classId)?.listedOnly || node.stage !== 'complete' || !node.nodeInfo) return false;
    if (this.parts.network.quirksOf(node).unlistedReadings) return false;
    // The root device may speak for an endpoint.
    const speakers = endpoint.index === 0 ? Object.values(node.endpoints) : [endpoint];
    return !speakers.some((speaker) => supports(speaker, classId));
  }

  #imply({ node, endpoint: source }: Place, message: Message, secured: boolean): void {
    const meant = source.index === 0 ? Object.values(node.endpoints) : [source];
    for (const { id: classId, follows } of loadedClasses()) {
      if (!follows) continue;
      const endpoints = meant.filter((endpoint) => supports(endpoint, classId));
      for (const endpoint of endpoints) {
        const place = { node, endpoint, classId };
        const changes = follows(message, viewOf(this.parts.network, place));
        if (changes.length === 0) continue;
        // Anyone can send a frame in the clear, so it is only a reason to ask a secure class.
        const trusted = secured || !securityToSend(node, endpoint.index, classId);
        if (trusted && endpoints.length === 1) this.apply(place, changes);
        else this.rereads.soon(node, classId);
      }
    }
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
      case 'forget':
        return void delete node.values[valueId(endpoint.index, classId, change.key)];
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
        if (change.parameter.raw !== undefined) delete endpoint.parameters[change.number]?.hint;
        return;
      }
      case 'group':
        endpoint.groups[change.id] = { ...endpoint.groups[change.id], ...change.group };
        if (change.group.members) delete endpoint.groups[change.id]?.hint;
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
        return change.ownClass ? this.rereads.soon(node, classId) : this.rereads.touched(node);
      case 'moving':
        return this.rereads.follow(place, change.forMs);
      case 'resting':
        return this.rereads.stopFollowing(place);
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
        if (value !== undefined && !messenger.isWaitingFor(node.id, classId)) this.rereads.soon(node, classId, gap);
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
    const sample = sampleOf(node.id, node.values[id], clock.now());
    if (sample) network.addSample(sample);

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
}
