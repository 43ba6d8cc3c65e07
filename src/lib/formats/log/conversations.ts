/** Ties each report in a log to the question that it answers, and counts for each node as the driver does live. */
import { isAnswerTo, type Message } from '../../zwave/command-classes/command';
import { ClassId } from '../../zwave/command-classes/ids';
import { newNode, type NodeState } from '../../zwave/network/state';
import { average, countTransmission } from '../../zwave/network/statistics';
import type { TransmitReport } from '../../zwave/serial-api/types';
import type { Part } from '../../zwave/transport/wrapping';
import { learnFrom } from './facts';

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
const LOST_IN_A_ROW_FOR_DEAD = 2;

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
  readonly nodes = new Map<number, NodeState>();
  readonly #open = new Map<number, Sent[]>();
  readonly #lostInARow = new Map<number, number>();

  constructor(private readonly unanswered: (index: number) => void) {}

  node(id: number): NodeState {
    let node = this.nodes.get(id);
    if (!node) this.nodes.set(id, (node = newNode(id, 0)));
    return node;
  }

  sent(sent: Sent): void {
    const { part, opaque, nodeId, at } = sent;
    const open = this.#expire(nodeId, at);
    const asks = part?.message && (part.message.command.answer || part.supervisionSession !== undefined);
    if ((asks || opaque) && open.push(sent) > MOST_OPEN_QUESTIONS) this.#giveUp(open.shift());
  }

  transmitted(sent: Sent, report: TransmitReport, at: number): void {
    const node = this.node(sent.nodeId);
    const { statistics } = node;
    const before = statistics.roundTripMs;
    const tookMs = Number.isNaN(at - sent.at) ? report.txTimeMs : at - sent.at;
    countTransmission(statistics, report, tookMs ?? 0);
    if (tookMs === undefined) statistics.roundTripMs = before;
    if (report.acknowledged) {
      sent.acknowledgedAt = at;
      return this.heard(node, at);
    }
    const lost = (this.#lostInARow.get(node.id) ?? 0) + 1;
    this.#lostInARow.set(node.id, lost);
    if (lost >= LOST_IN_A_ROW_FOR_DEAD || node.status === 'unknown') node.status = 'dead';
  }

  heard(node: NodeState, at: number): void {
    this.#lostInARow.delete(node.id);
    node.status = 'online';
    if (!Number.isNaN(at)) node.lastSeen = at;
  }

  /** Gives the frame that asked for this, where one did. */
  received(node: NodeState, part: Part, opaque: boolean, at: number): number | undefined {
    const { statistics } = node;
    if (part.message) learnFrom(node, part.message, at);
    const open = this.#expire(node.id, at);
    const question = open.findLast(
      (sent) => answers(sent, part, opaque) && !(opaque && at - sent.at > OPAQUE_ANSWER_WITHIN_MS),
    );
    if (question) {
      if (!part.message?.command.more?.(part.message.fields as never)) open.splice(open.indexOf(question), 1);
      const tookMs = at - (question.acknowledgedAt ?? at);
      if (tookMs >= 0) statistics.answerMs = average(statistics.answerMs, tookMs);
      question.acknowledgedAt = undefined;
    } else if (opaque || !(part.invalid || PROTOCOL_CLASSES.includes(part.classId))) {
      const key = `${part.classId}:${part.commandId ?? 0}`;
      statistics.unsolicited[key] = (statistics.unsolicited[key] ?? 0) + 1;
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
