import { toHex } from '../zwave/codec/bytes';
import type { SetOptions } from '../zwave/command-classes/framework/class';
import type { DeviceDefinition } from '../zwave/command-classes/framework/definition';
import { classById } from '../zwave/command-classes/parse';
import { COMMAND_CLASSES } from '../zwave/command-classes/registry';
import { devicePrefix, inHomeTerms, meaningIn } from '../zwave/home/device';
import type { Intent } from '../zwave/network/state/intents';
import type { ChangeResult } from '../zwave/network/workflows/changes/intent';
import { ATTENDED } from '../zwave/network/workflows/changes/action';
import { cancelQueued, loadHandlers } from '../zwave/network/workflows/changes/queue';
import { isSleeper, type NodeEvent, type NodeState, type Sample } from '../zwave/network/state';
import { viewOf } from '../zwave/network/state/view';
import { KINDS, type Kind } from '../home/model';
import { invalidInput } from '../core/errors';
import type { TransmitReport } from '../zwave/serial-api/types';
import { blankCommand } from '../zwave/transport/secrets';
import { hexBytes, knownOptions, shortText, wholeNumber } from './input';
import { checkSettings } from './networks';
import { mark } from './visit/marks';
import type { Session } from '../session/session';
import { lessNetworkDelay } from '../zwave/serial-api/network-delay';

/** An action that a page can offer as a plain button. */
export interface OfferedAction {
  endpoint: number;
  commandClass: number;
  name: string;
  label: string;
  confirm?: string;
}

export interface NodesApi {
  /** All that is known of a node. */
  node(nodeId: number): Promise<NodeState>;
  /** Its entry in the device database, for its firmware. */
  definition(nodeId: number): Promise<DeviceDefinition | undefined>;
  /** Names a device. The names are kept in the browser; nothing is sent. */
  rename(nodeId: number, names: { name?: string; room?: string }): Promise<void>;
  /** Overrides what a device, or one endpoint of it, is taken for. Without a kind, Waveport decides again. */
  showAs(nodeId: number, kind?: Kind, endpoint?: number): Promise<void>;
  /**
   * A switch takes a boolean, a dimmer 0 to 99, a lock its mode number or a boolean. `duration` is in seconds. Resolves
   * once the device has confirmed it, or it waits for a sleeper.
   */
  setValue(nodeId: number, valueId: string, value: unknown, options?: SetOptions): Promise<ChangeResult>;
  /** The actions that need no input, such as a meter's reset. */
  actions(nodeId: number): Promise<OfferedAction[]>;
  /** Runs a class's action, and gives what it read in `result`. */
  invoke(nodeId: number, endpoint: number, commandClass: number, name: string, input?: object): Promise<ChangeResult>;
  /** Reads a node's state again. */
  refresh(nodeId: number): Promise<ChangeResult>;
  /** Tries a node once, and gives the transmit report. */
  ping(nodeId: number): Promise<TransmitReport & { roundTripMs: number }>;
  /** Asks everything afresh. Resolves once that has started. */
  reinterview(nodeId: number): Promise<void>;
  /** Puts this node's questions first; undefined for none. */
  setOnScreen(nodeId?: number): Promise<void>;
  /**
   * Sets a sleeper's interval in seconds, and the node that it reports its wake-ups to. A target left out stays as it
   * is.
   */
  setWakeUp(nodeId: number, settings: { interval: number; target?: number }): Promise<ChangeResult>;
  /** Takes a change out of a sleeper's `queue`. */
  cancelQueued(nodeId: number, key: string): Promise<void>;
  /** Ends the actions that wait for a sleeper to be woken or a tag to be presented. */
  stopWaiting(nodeId: number): Promise<void>;
  /** Seconds between polls in master mode; 0 for none. */
  setPolling(nodeId: number, interval: number): Promise<void>;
  /** The pause in ms before a command is checked; 0 for no check, undefined for the network's. */
  setReadBackDelay(nodeId: number, delay?: number): Promise<void>;
  /** Sends a command as hex, with the node's usual encapsulation, and gives its replies in that class. */
  sendRaw(nodeId: number, hex: string, options?: { endpoint?: number }): Promise<{ hex: string; text: string }[]>;
  /** The classes' names, the versions that Waveport implements, and their commands' names by id. */
  commandClasses(): Promise<{ id: number; name: string; version: number; commands: Record<number, string> }[]>;
  /** A node's events, newest first. */
  events(nodeId: number): Promise<NodeEvent[]>;
  /** A reading's stored samples, oldest first. */
  history(nodeId: number, valueId: string): Promise<Sample[]>;
}

const LEAST_POLL_SECONDS = 15;

export function nodesApi(session: Session): NodesApi {
  const { clock, store } = session.environment;
  const submit = (intent: Intent): Promise<ChangeResult> => session.driver.changes.submit(intent);
  const device = (nodeId: number): NodeState => {
    if (nodeId === session.network.ownNodeId) throw invalidInput(`Node ${nodeId} is the stick itself.`);
    return session.network.node(nodeId);
  };

  return {
    node: async (nodeId) => session.network.node(nodeId),
    definition: async (nodeId) => session.network.definition(session.network.node(nodeId)),
    async rename(nodeId, given) {
      const { name, room } = knownOptions(given, ['name', 'room']);
      const { network } = session;
      const node = network.node(nodeId);
      const names = {
        name: name === undefined ? node.name : shortText(name, 'A name'),
        room: room === undefined ? node.room : shortText(room, 'A room'),
      };
      network.touch(Object.assign(node, names));
      await network.flush();
      await mark(session, 'renamed');
    },
    async showAs(nodeId, kind, endpoint = 0) {
      const { network } = session;
      const node = device(nodeId);
      if (kind !== undefined && !KINDS.includes(kind))
        throw invalidInput(`The kind must be one of: ${KINDS.join(', ')}.`);
      if (!node.endpoints[wholeNumber(endpoint, 'The endpoint', 0, 127)])
        throw invalidInput(`Node ${nodeId} has no endpoint ${endpoint}.`);
      node.shownAs = { ...node.shownAs };
      if (kind) node.shownAs[endpoint] = kind;
      else delete node.shownAs[endpoint];
      network.touch(node);
      await network.flush();
    },
    async setValue(nodeId, valueId, value, options) {
      const { network } = session.driver;
      const node = network.node(nodeId);
      const known = node.values[valueId];
      const result = await submit({
        kind: 'setValue',
        nodeId,
        input: { ...knownOptions(options, ['duration']), valueId, value, unit: known?.unit },
      });
      // The home hears of it as of any command, so that a person's change ends a rule's timed one.
      const to = known && typeof value === 'number' ? inHomeTerms(meaningIn(node, known), value) : value;
      const device = devicePrefix(network.info.homeId) + nodeId;
      session.home.events.emit('command', { device, id: valueId, to, by: { actor: 'user' } });
      return result;
    },
    async actions(nodeId) {
      const { network } = session;
      const node = network.node(nodeId);
      await network.definition(node);
      return Object.values(node.endpoints).flatMap((endpoint) =>
        Object.entries(endpoint.classes).flatMap(([key, { unlisted }]) => {
          const classId = Number(key);
          const view = viewOf(network, { node, endpoint, classId });
          return Object.entries((!unlisted && classById(classId)?.actions) || {})
            .filter(([, action]) => action.offered?.(view))
            .map(([name, { label, confirm }]) => ({
              endpoint: endpoint.index,
              commandClass: classId,
              name,
              label,
              confirm,
            }));
        }),
      );
    },
    invoke: async (nodeId, endpoint, classId, name, input) =>
      submit({ kind: 'action', nodeId, input: { endpoint, classId, name, input } }),
    refresh: async (nodeId) => submit({ kind: 'refresh', nodeId, input: {} }),
    async ping(nodeId) {
      const { messenger, sleepers } = session.driver;
      const node = device(nodeId);
      const started = clock.now();
      const report = await messenger.ping(node, { probe: isSleeper(node) });
      if (report.acknowledged) sleepers.serve(node);
      return { ...report, roundTripMs: report.txTimeMs || lessNetworkDelay(report, clock.now() - started) };
    },
    reinterview: async (nodeId) => session.driver.interviewer.restart(device(nodeId)),
    async setOnScreen(nodeId) {
      session.openDriver?.scheduler.setOnScreen(nodeId);
      // A click is likely to follow, and should not wait for its code. Where that fails, the click says so.
      if (nodeId !== undefined) loadHandlers().catch(() => {});
    },
    setWakeUp: async (nodeId, settings) =>
      submit({ kind: 'setWakeUp', nodeId, input: knownOptions(settings, ['interval', 'target']) }),
    async cancelQueued(nodeId, key) {
      const node = device(nodeId);
      // The sleeper may just have woken, with the change on its way.
      if (node.queue.some((change) => change.key === key))
        session.openDriver?.changes.cancel(node, (running) => running === key);
      await cancelQueued(session.network, node, key);
    },
    stopWaiting: async (nodeId) => session.driver.changes.cancel(device(nodeId), (key) => key.startsWith(ATTENDED)),
    async setPolling(nodeId, interval) {
      const node = device(nodeId);
      node.pollInterval =
        interval === 0
          ? undefined
          : wholeNumber(interval, 'The polling interval in seconds', LEAST_POLL_SECONDS, 0xffffff);
      session.network.touch(node);
      await session.network.flush();
    },
    async setReadBackDelay(nodeId, delay) {
      const node = device(nodeId);
      if (delay !== undefined) checkSettings({ readBackDelay: delay });
      node.readBackDelay = delay;
      session.network.touch(node);
      await session.network.flush();
    },
    async sendRaw(nodeId, hex, { endpoint = 0 } = {}) {
      const { messenger, network } = session.driver;
      const node = device(nodeId);
      const bytes = hexBytes(hex);
      if (bytes.length === 0) throw invalidInput('Give at least a command class byte.');
      wholeNumber(endpoint, 'An endpoint', 0, 127);
      const entry = await network.journal.begin({
        nodeId,
        what: 'Raw command',
        after: toHex(blankCommand(bytes), ' '),
      });
      const replies = await messenger.exchange(node, bytes, { endpoint }, (incoming) =>
        incoming.bytes[0] === bytes[0] ? 'part' : 'other',
      );
      if (replies.length > 0) network.journal.amend(entry, { outcome: 'confirmed' });
      const { decodeCommand } = await import('../zwave/transport/decode');
      return replies.map((reply) => ({
        hex: toHex(blankCommand(reply.bytes), ' '),
        text: decodeCommand(reply.bytes, 'stick').text,
      }));
    },
    commandClasses: async () =>
      COMMAND_CLASSES.map(({ id, name, version, commands }) => ({
        id,
        name,
        version,
        commands: Object.fromEntries(Object.values(commands).map((command) => [command.id, command.title])),
      })),
    async events(nodeId) {
      const { network } = session;
      await network.flush();
      return store.events(network.info.homeId, network.node(nodeId).id);
    },
    async history(nodeId, valueId) {
      const { network } = session;
      await network.flush();
      return store.history(network.info.homeId, network.node(nodeId).id, String(valueId));
    },
  };
}
