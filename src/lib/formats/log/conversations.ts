/** Ties each report in a log to the question that it answers, and counts for each node as the driver does live. */
import type { Transmission } from '../../zwave/diagnostics/observations';
import { isAnswerTo, type Message } from '../../zwave/command-classes/framework/command';
import { ClassId } from '../../zwave/command-classes/framework/ids';
import { newNode, type NodeState } from '../../zwave/network/state';
import { TxStatus } from '../../zwave/serial-api/functions';
import type { Part } from '../../zwave/transport/wrapping';
import { learnFrom } from './facts';

export interface LoggedNode extends NodeState {
  /** The frames that tell how each transmission to it ended. */
  outcomes: number[];
  /** The latest, oldest first. They are read from `outcomes` when the pass ends. */
  transmissions: Transmission[];
  /** The stick woke it with a beam, as only a FLiRS device needs. */
  beamed?: boolean;
  /** Of the commands that it sent. */
  classIds: Set<number>;
  /** How many of each command it sent unasked, by class id times 256 plus command id. */
  unsolicited: Map<number, number>;
  /** How often it spoke unasked. */
  occasions: number;
  lastOccasion?: number;
}

/** A command that the host sent, from its frame until its answer. */
export interface Sent {
  index: number;
  at: number;
  nodeId: number;
  part?: Part;
  /** It could not be decrypted, so whether it asks anything is unknown. */
  opaque?: boolean;
  acknowledgedAt?: number;
}

/** The longest that either host waits for a report. */
const ANSWER_WITHIN_MS = 10_000;
/** An encrypted frame this soon after an encrypted command is taken for its answer. */
const OPAQUE_ANSWER_WITHIN_MS = 2000;
const MOST_OPEN_QUESTIONS = 8;
/** Reports that come within this of each other are one occasion. */
const OCCASION_MS = 1000;

/** What nodes send to keep a conversation going, which says nothing of how chatty they are. */
const PROTOCOL_CLASSES: (number | undefined)[] = [
  ClassId.Security,
  ClassId.Security2,
  ClassId.TransportService,
  ClassId.Supervision,
];

function answers({ part: question, opaque }: Sent, report: Part, reportIsOpaque: boolean): boolean {
  if (opaque || reportIsOpaque) return Boolean(opaque) && reportIsOpaque;
  if (!question || !report.message) return false;
  if (report.classId === ClassId.Supervision) {
    return question.supervisionSession === (report.message.fields as { sessionId?: number }).sessionId;
  }
  return question.destination === report.source && isAnswerTo(question.message as Message, report.message);
}

export class Conversations {
  readonly nodes = new Map<number, LoggedNode>();
  /** Transmissions that the stick could not get on the air. */
  jams = 0;
  readonly #open = new Map<number, Sent[]>();

  constructor(private readonly unanswered: (index: number) => void) {}

  node(id: number): LoggedNode {
    let node = this.nodes.get(id);
    if (!node) {
      node = {
        ...newNode(id, 0),
        outcomes: [],
        transmissions: [],
        classIds: new Set(),
        unsolicited: new Map(),
        occasions: 0,
      };
      this.nodes.set(id, node);
    }
    return node;
  }

  sent(sent: Sent): void {
    const { part, opaque, nodeId, at } = sent;
    const open = this.#expire(nodeId, at);
    const asks = part?.message && (part.message.command.answer || part.supervisionSession !== undefined);
    if ((asks || opaque) && open.push(sent) > MOST_OPEN_QUESTIONS) this.#giveUp(open.shift());
  }

  transmitted(sent: Sent, status: number, at: number, outcome: number): void {
    if (status === TxStatus.fail || status === TxStatus.notIdle) return void this.jams++;
    const node = this.node(sent.nodeId);
    node.outcomes.push(outcome);
    node.statistics.sent++;
    if (status !== TxStatus.ok) return void node.statistics.failed++;
    sent.acknowledgedAt = at;
    this.heard(node, at);
  }

  heard(node: LoggedNode, at: number): void {
    node.status = 'online';
    if (!Number.isNaN(at)) node.lastSeen = at;
  }

  /** Gives the frame that asked for this, where one did. */
  received(node: LoggedNode, part: Part, opaque: boolean, at: number): number | undefined {
    if (part.message) learnFrom(node, part.message, at);
    if (part.classId) node.classIds.add(part.classId);
    const open = this.#expire(node.id, at);
    const question = open.findLast(
      (sent) => answers(sent, part, opaque) && !(opaque && at - sent.at > OPAQUE_ANSWER_WITHIN_MS),
    );
    if (question) {
      if (!part.message?.command.more?.(part.message.fields as never)) open.splice(open.indexOf(question), 1);
      question.acknowledgedAt = undefined;
    } else if (opaque || !(part.invalid || PROTOCOL_CLASSES.includes(part.classId))) {
      const key = (part.classId ?? 0) * 256 + (part.commandId ?? 0);
      node.unsolicited.set(key, (node.unsolicited.get(key) ?? 0) + 1);
      const isSameOccasion = node.lastOccasion !== undefined && at - node.lastOccasion < OCCASION_MS;
      if (!isSameOccasion) {
        node.occasions++;
        node.lastOccasion = at;
      }
    }
    return question?.index;
  }

  end(at: number): void {
    for (const nodeId of this.#open.keys()) this.#expire(nodeId, at);
  }

  #expire(nodeId: number, now: number): Sent[] {
    let open = this.#open.get(nodeId);
    if (!open) this.#open.set(nodeId, (open = []));
    while (open[0] && now - open[0].at > ANSWER_WITHIN_MS) this.#giveUp(open.shift());
    return open;
  }

  #giveUp(sent: Sent | undefined): void {
    // One that never arrived is counted as failed already.
    if (sent?.acknowledgedAt === undefined || sent.opaque) return;
    this.node(sent.nodeId).statistics.unanswered++;
    this.unanswered(sent.index);
  }
}
