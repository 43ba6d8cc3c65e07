import type { Emitter } from '../../../core/emitter';
import { isolate } from '../../../core/isolate';
import type { Lifetime } from '../../../core/lifetime';
import type { Message } from '../../command-classes/framework/command';
import { ClassId } from '../../command-classes/framework/ids';
import { awaitedFamily, classById, commandName, loadClasses, parseCommand } from '../../command-classes/loaded';
import { supervision, SupervisionStatus } from '../../command-classes/supervision';
import { version } from '../../command-classes/version';
import { wakeUp } from '../../command-classes/wake-up';
import type { NodeInformation, ReceivedCommand } from '../../serial-api/types';
import type { Transport } from '../../transport/transport';
import type { Dropped, Incoming } from '../../transport/types';
import type { Network } from '../state/network';
import { learnNodeInformation } from '../state/endpoints';
import type { RadioEvents } from './events';
import { FollowUps } from './follow-ups';
import type { Interpreter } from './interpreter';
import { REPLY, type Messenger } from './messenger';
import type { Presence } from './presence';
import { SaveWithin } from '../state/saver';
import { Sessions } from './sessions';
import { TimeQuestions } from './time-questions';
import { securityFault } from '../state/security-policy';
import { rootOf, type NodeState } from '../state';
import { average } from '../state/statistics';
import { viewOf } from '../state/view';

interface Parts {
  network: Network;
  events: Emitter<RadioEvents>;
  transport: Transport;
  presence: Presence;
  messenger: Messenger;
  interpreter: Interpreter;
}

/** The command's own class, or the one whose version we are asked for. */
function classNeededFor({ bytes, message }: Incoming): number {
  return message && version.commands.CommandClassGet.is(message) ? message.fields.classId : (bytes[0] ?? 0);
}

/** Everything that nodes send: checked, counted, applied, and answered where the protocol asks for it. */
export class Inbox {
  readonly #sessions = new Sessions();
  readonly #followUps = new FollowUps();
  readonly #timeQuestions: TimeQuestions;

  constructor(
    private readonly parts: Parts,
    private readonly lifetime: Lifetime,
  ) {
    this.#timeQuestions = new TimeQuestions(parts.network);
  }

  /** A frame, before its encapsulation is taken off. */
  frame(command: ReceivedCommand): void {
    const { network, presence, transport } = this.parts;
    const node = network.nodes.get(command.nodeId);
    if (!node || node.id === network.ownNodeId) return;
    node.statistics.received++;
    if (command.rssi !== undefined) node.statistics.rssi = average(node.statistics.rssi, command.rssi);
    presence.heard(node);
    network.touch(node, SaveWithin.Later);
    transport.receive(command);
  }

  nodeInformation(information: NodeInformation): void {
    const { events, network, presence } = this.parts;
    const node = network.nodes.get(information.nodeId);
    if (!node) return;
    if (!node.nodeInfo) learnNodeInformation(node, information);
    presence.heard(node);
    network.touch(node);
    events.emit('announced', node);
  }

  /** `incoming` is given where only the innermost command was at fault. Unanswered, its sender would try again. */
  drop(dropped: Dropped, incoming?: Incoming): void {
    const node = this.parts.network.nodes.get(dropped.nodeId);
    if (node) node.statistics[dropped.kind === 'malformed' ? 'malformed' : 'refused']++;
    this.parts.events.emit('dropped', dropped);
    if (node && incoming && !securityFault(node, incoming)) this.#report(node, incoming, SupervisionStatus.Fail);
  }

  command(incoming: Incoming): void {
    const { events, network } = this.parts;
    const node = network.nodes.get(incoming.nodeId);
    if (!node) return;
    const fault = securityFault(node, incoming);
    if (fault) return this.drop({ nodeId: node.id, kind: 'insecure', reason: fault });

    const needed = classNeededFor(incoming);
    if (awaitedFamily(needed)) return this.lifetime.background(this.#onceLoaded(needed, incoming));

    const { message } = incoming;
    const followUp = this.#followUps.isFollowUp(node, incoming, network.clock.now());
    const repeated = this.#sessions.isRepeat(node, incoming, network.clock.now()) && !followUp;
    // No defect, in a class or in a listener, may cost the node its reply or a sleeper its visit.
    const applied = repeated || isolate(() => this.#apply(node, incoming, followUp));
    if (incoming.cast === 'singlecast') isolate(() => this.#answer(node, incoming, { repeated, applied }));
    if (message && wakeUp.commands.Notification.is(message)) events.emit('wokeUp', node);
  }

  async #onceLoaded(classId: number, incoming: Incoming): Promise<void> {
    await loadClasses([classId]);
    if (this.lifetime.signal.aborted) return;
    const { command, message, invalid } = parseCommand(incoming.bytes);
    if (!command || !invalid) return this.command({ ...incoming, message });
    this.drop({ nodeId: incoming.nodeId, kind: 'malformed', reason: `${commandName(command)}: ${invalid}` }, incoming);
  }

  /** A follow-up says nothing new, but only it may be answered or acted on. */
  #apply(node: NodeState, received: Incoming, followUp: boolean): void {
    const { events, interpreter, messenger, network } = this.parts;
    const incoming = messenger.relabelled(node, received);
    if (!incoming) return;
    const { message, bytes } = incoming;
    const { rootReportsEndpoint } = network.quirksOf(node);
    const moved =
      incoming.endpoint === 0 &&
      rootReportsEndpoint !== undefined &&
      this.#belongsTo(node, rootReportsEndpoint, bytes[0] ?? 0);
    // State first, so that whoever waits for this command finds it applied.
    const heard = { secured: incoming.security !== undefined };
    if (message && !followUp)
      interpreter.interpret(node, moved ? rootReportsEndpoint : incoming.endpoint, message, heard);
    const solicited =
      messenger.offer(incoming) || (moved && messenger.offer({ ...incoming, endpoint: rootReportsEndpoint }));
    if (!solicited) {
      const kind = `${bytes[0]}:${bytes[1]}`;
      node.statistics.unsolicited[kind] = (node.statistics.unsolicited[kind] ?? 0) + 1;
    }
    events.emit('command', { node, incoming, solicited });
  }

  #belongsTo(node: NodeState, endpoint: number, classId: number): boolean {
    const hasState = classById(classId)?.interview?.some(({ scope }) => scope === 'state');
    return Boolean(hasState) && (classId === ClassId.Basic || classId in (node.endpoints[endpoint]?.classes ?? {}));
  }

  /** Answers a supervised command. */
  #report(node: NodeState, incoming: Incoming, own: number): void {
    const { supervisionSession: sessionId, cast } = incoming;
    if (sessionId === undefined || cast !== 'singlecast') return;
    const status = this.#sessions.outcome(node, incoming, own);
    if (status === undefined) return;
    const wakeUpRequest = node.queue.length > 0 && node.wakeUp?.onDemand === true;
    const report = supervision.commands.Report({ moreUpdates: false, wakeUpRequest, sessionId, status, duration: 0 });
    this.reply(node, incoming, report);
  }

  #answer(node: NodeState, incoming: Incoming, { repeated, applied }: { repeated: boolean; applied: boolean }): void {
    const { message } = incoming;
    const outcome = applied ? SupervisionStatus.Success : SupervisionStatus.Fail;
    this.#report(node, incoming, message ? outcome : SupervisionStatus.NoSupport);
    if (!message || repeated) return;
    const place = {
      node,
      endpoint: node.endpoints[incoming.endpoint] ?? rootOf(node),
      classId: message.command.classId,
    };
    const controller = {
      stick: this.parts.network.info.stick,
      versionOf: (id: number) => classById(id)?.version ?? 0,
    };
    const commandClass = classById(place.classId);
    const reply = commandClass?.reply?.(message, viewOf(this.parts.network, place), controller);
    if (!reply) return;
    if (!commandClass?.actions?.setClock) return this.reply(node, incoming, reply);
    this.lifetime.background(
      this.#timeQuestions.mayAnswer(place).then((may) => may && this.reply(node, incoming, reply)),
    );
  }

  /** Answers in the encapsulation that the question came in. */
  reply(node: NodeState, { endpoint, destinationEndpoint, security, crc16 }: Incoming, message: Message): void {
    const envelope = { sourceEndpoint: destinationEndpoint, crc16 };
    this.lifetime.background(
      this.parts.messenger.send(node, message, {
        endpoint,
        envelope,
        security: security ?? 'none',
        ...REPLY,
      }),
    );
  }
}
