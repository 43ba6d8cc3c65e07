/** Keeps a network's state the same as a running hub's, for as long as one connection lasts. */
import { hasCode, messageOf, WaveportError } from '../../../core/errors';
import { turns } from '../../../core/turns';
import { FIRST_LONG_RANGE_ID } from '../../codec/node-ids';
import type { Catalog } from '../../command-classes/framework/definition';
import { notification } from '../../command-classes/notification';
import { sampleOf, type NodeState } from '../../network/state';
import type { Network } from '../../network/state/network';
import { SaveWithin } from '../../network/state/saver';
import { applyHubValue, definitionFor, nodeFromHub, type HubContext } from '../convert';
import { byte, list, nodeIds, number, record } from '../loose';
import type { HubNode } from '../model';
import { readNodeState, readStatistics, readValue } from '../node-state';
import { Recorder } from '../recorder';
import { adopt } from './adopt';
import { readAssociations } from './associations';
import { Chatter } from './chatter';
import type { HubClient, Message } from './client';

const SOURCE = 'Z-Wave JS';
const STATUS_EVENTS = new Map<unknown, NodeState['status']>([
  ['alive', 'online'],
  ['wake up', 'online'],
  ['sleep', 'asleep'],
  ['dead', 'dead'],
]);

export const idsIn = (state: Message): number[] => nodeIds(list(state.nodes).map((node) => record(node).nodeId));

export class HubMirror {
  readonly chatter: Chatter;
  /** The controller's, as last told. */
  statistics: Message = {};

  readonly #hubNodes = new Map<number, HubNode>();
  /** Reading a node takes several steps, and no later event may overtake it. */
  readonly #inTurn = turns();

  constructor(
    readonly client: HubClient,
    readonly network: Network,
    private readonly catalog: Catalog,
    /** Is told of a node or an event that can't be read, which costs only itself. */
    private readonly onFault: (message: string) => void,
  ) {
    this.chatter = new Chatter(network.clock);
  }

  /** Takes the whole state in, and follows the events from then on. */
  async start(state: Message): Promise<void> {
    const ids = idsIn(state);
    this.statistics = record(record(state.controller).statistics);
    for (const id of [...this.network.nodes.keys()]) if (!ids.includes(id)) this.network.removeNode(id);
    await Promise.all(list(state.nodes).map((node) => this.#guarded(() => this.#take(node))));
    this.client.signal.throwIfAborted();
    this.client.follow((event) => void this.#inTurn(() => this.#guarded(() => this.#handle(event))));
  }

  /** The hub sends no event when an association changes. */
  rereadAssociations(node: NodeState): Promise<void> {
    return this.#inTurn(async () => {
      const hubNode = this.#hubNodes.get(node.id);
      if (!hubNode) return;
      const values = await readAssociations(this.client, hubNode);
      for (const value of values) applyHubValue(node, hubNode, value, this.#contextFor(node));
      this.network.touch(node);
    });
  }

  /** From the stick's memory, one table at a time, so that the hub's own commands get in between. */
  async readNeighbours(signal?: AbortSignal): Promise<void> {
    for (const node of [...this.network.nodes.values()].filter(({ id }) => id < FIRST_LONG_RANGE_ID)) {
      const { neighbors } = await this.client.ask('controller.get_node_neighbors', { nodeId: node.id }, signal);
      node.neighbours = { nodeIds: nodeIds(neighbors), readAt: this.network.clock.now() };
      this.network.touch(node);
    }
  }

  async #guarded(work: () => Promise<void> | void): Promise<void> {
    try {
      if (!this.client.signal.aborted) await work();
    } catch (error) {
      if (hasCode(error, 'timeout')) this.client.close(error);
      else if (!this.client.signal.aborted) this.onFault(`A message from the hub was left out. ${messageOf(error)}`);
    }
  }

  #contextFor(node?: NodeState): HubContext {
    const { clock, ownNodeId } = this.network;
    return { source: SOURCE, at: clock.now(), ownNodeId, definition: node && this.network.definitionOf(node) };
  }

  async #take(state: unknown): Promise<void> {
    const hubNode = readNodeState(state);
    await readAssociations(this.client, hubNode);
    // Without the database a device still shows what the hub knows of it.
    const definition = await definitionFor(hubNode, this.catalog).catch(() => undefined);
    const fromHub = await nodeFromHub(hubNode, { ...this.#contextFor(), definition });
    const { interviewStage } = record(state);
    if (fromHub.stage === 'complete' && typeof interviewStage === 'string' && interviewStage !== 'Complete') {
      fromHub.stage = 'identified';
    }
    this.client.signal.throwIfAborted();
    this.#hubNodes.set(hubNode.id, hubNode);
    await this.network.lookUp(adopt(this.network, fromHub));
  }

  async #handle(event: Message): Promise<void> {
    const node = this.network.nodes.get(number(event.nodeId) ?? 0);
    switch (`${event.source} ${event.event}`) {
      case 'driver driver ready':
        return this.client.close(new WaveportError('unreachable', 'The hub has restarted its driver.'));
      case 'controller statistics updated':
        this.statistics = record(event.statistics);
        return;
      case 'controller node added':
        await this.#take(event.node);
        return this.#listNodes();
      case 'controller node removed':
        return this.#remove(number(record(event.node).nodeId) ?? 0);
      case 'node ready':
        return this.#take(event.nodeState);
      case 'node interview completed':
        return this.#take((await this.client.ask('node.get_state', { nodeId: event.nodeId })).state);
      case 'node value added':
      case 'node value updated':
      case 'node value notification':
      case 'node metadata updated':
        return node && this.#takeValue(node, record(event.args));
      case 'node notification':
        return node && this.#takeNotification(node, event);
      case 'node statistics updated':
        return node && this.#takeStatistics(node, event.statistics);
      default: {
        const status = STATUS_EVENTS.get(event.event);
        if (node && status) this.network.touch(Object.assign(node, { status }));
      }
    }
  }

  #remove(id: number): void {
    this.#hubNodes.delete(id);
    this.network.removeNode(id);
    this.#listNodes();
  }

  #listNodes(): void {
    const { network } = this;
    network.update({ stick: { ...network.info.stick, nodeIds: [...network.nodes.keys()].sort((a, b) => a - b) } });
  }

  #takeValue(node: NodeState, args: Message): void {
    const { network } = this;
    const [hubNode, update] = [this.#hubNodes.get(node.id), readValue(args)];
    if (!hubNode || !update) return;
    const context = this.#contextFor(node);
    if (update.value !== undefined) this.chatter.reported(node.id, update.commandClass);
    const { valueIds, events } = applyHubValue(node, hubNode, update, context);
    for (const valueId of valueIds) {
      const reading = node.values[valueId];
      const sample = reading && sampleOf(node.id, reading, context.at);
      if (sample) network.addSample(sample);
    }
    for (const event of events) network.addEvent(event);
    network.touch(node);
  }

  /** An event with no state, such as a lock that was opened. Of its parameters, which may hold a code, only the user's number is taken. */
  #takeNotification(node: NodeState, { ccId, endpointIndex, args }: Message): void {
    const { type, event, parameters } = record(args);
    const [notificationType, eventId, userId] = [byte(type), byte(event), byte(record(parameters).userId)];
    const endpoint = node.endpoints[byte(endpointIndex) ?? 0];
    if (ccId !== notification.id || !endpoint || notificationType === undefined || eventId === undefined) return;
    const recorder = new Recorder(node, endpoint, notification.id, this.#contextFor(node));
    const eventParameters = userId === undefined ? undefined : Uint8Array.of(userId);
    const noAlarm = { alarmType: 0, alarmLevel: 0, notificationStatus: 0xff };
    const report = notification.commands.Report({ ...noAlarm, notificationType, event: eventId, eventParameters });
    recorder.record(report, this.network.clock.now());
    this.chatter.reported(node.id, notification.id);
    for (const each of recorder.events) this.network.addEvent(each);
    this.network.touch(node);
  }

  #takeStatistics(node: NodeState, given: unknown): void {
    const { statistics = {}, ...facts } = readStatistics(given);
    const before = node.statistics;
    if ((statistics.sent ?? 0) > before.sent) this.chatter.commanded(node.id);
    const [oldRoute, newRoute] = [before, statistics].map(({ lastTransmit }) => lastTransmit?.repeaters?.join());
    if (oldRoute !== undefined && newRoute !== undefined && oldRoute !== newRoute) before.routeChanges++;
    Object.assign(before, statistics);
    this.network.touch(Object.assign(node, facts), SaveWithin.Later);
  }
}
