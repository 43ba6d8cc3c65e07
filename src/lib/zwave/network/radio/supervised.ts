import type { Random } from '../../../core/random';
import { applicationStatus } from '../../command-classes/application-status';
import type { Message } from '../../command-classes/framework/command';
import { supervision, SupervisionStatus } from '../../command-classes/supervision';
import { SECOND } from '../../../core/clock';
import { WaveportError } from '../../../core/errors';
import type { Incoming } from '../../transport/types';
import type { Network } from '../state/network';
import type { MessageOptions, Messenger } from './messenger';
import { refusalOf, refusalWaitMs, type OpenWrite } from './refusals';
import type { Rereads } from './rereads';
import { isSupervisable, noteSupervision } from './supervision-trust';
import { securityToSend } from '../state/security-policy';
import { nodeLabel, rootOf, type NodeState } from '../state';

const { Report } = supervision.commands;

const SESSIONS = 64;
/** Beyond this, a slow change is confirmed by reading back. */
const LONGEST_WORK_MS = 60 * SECOND;
const WORK_GRACE_MS = 5 * SECOND;

interface Parts {
  network: Network;
  messenger: Messenger;
  random: Random;
  rereads: Rereads;
}

/** Sends commands that change something, under Supervision where the node has it. */
export class SupervisedSender {
  readonly #sessions = new Map<number, number>();
  readonly #open = new Map<OpenWrite, NodeState>();

  constructor(private readonly parts: Parts) {}

  /** True where the node confirmed it, false where it has to be read back. Rejects with `rejected` where it refused. */
  async write(node: NodeState, message: Message, options: MessageOptions = {}): Promise<boolean> {
    const { endpoint = 0 } = options;
    const secured = securityToSend(node, endpoint, message.command.classId) !== undefined;
    const open: OpenWrite = { endpoint, secured, overlapped: false };
    for (const [other, its] of this.#open) if (its === node) other.overlapped = open.overlapped = true;
    this.#open.set(open, node);
    try {
      return await this.#write(node, message, options, open);
    } finally {
      this.#open.delete(open);
    }
  }

  async #write(node: NodeState, message: Message, options: MessageOptions, open: OpenWrite): Promise<boolean> {
    const { network, rereads } = this.parts;
    const { command, fields } = message;
    // A command that is answered by a report of its own must not be supervised.
    if (isSupervisable(network, node, open.endpoint) && !command.answer) {
      const status = await this.#supervise(node, message, options, open);
      if (status === undefined && open.refusal) throw open.refusal;
      noteSupervision(network, node, open.endpoint, status !== undefined);
      if (status === SupervisionStatus.Fail) {
        // A bolt or a motor may have got halfway.
        rereads.soon(node, command.classId);
        throw new WaveportError('rejected', `${nodeLabel(node)} refused the command.`);
      }
      if (status === SupervisionStatus.Busy)
        throw new WaveportError('rejected', `${nodeLabel(node)} is busy. Try again in a moment.`);
      // After a silence it may or may not have obeyed.
      const again = status === undefined ? !command.addsUp?.(fields as never) : status === SupervisionStatus.NoSupport;
      if (!again) return status === SupervisionStatus.Success;
    }
    await this.#sendPlain(node, message, options, open);
    return false;
  }

  async #sendPlain(node: NodeState, message: Message, options: MessageOptions, open: OpenWrite): Promise<void> {
    const { messenger } = this.parts;
    const refuses = (incoming: Incoming): boolean => {
      if (messenger.openQuestions(node.id) === 0) open.refusal ??= refusalOf(node, open, incoming);
      return open.refusal !== undefined;
    };
    if (!(applicationStatus.id in rootOf(node).classes)) return void (await messenger.send(node, message, options));
    // A refusal can overtake the stick's callback.
    const stopListening = messenger.listen(node.id, refuses);
    try {
      await messenger.send(node, message, options);
      if (!open.refusal) await messenger.next(node.id, refuses, refusalWaitMs(node));
    } finally {
      stopListening();
    }
    if (open.refusal) throw open.refusal;
  }

  async #supervise(
    node: NodeState,
    message: Message,
    options: MessageOptions,
    open: OpenWrite,
  ): Promise<number | undefined> {
    const { messenger, network, random } = this.parts;
    // A node ignores a session that it has just seen, so the first one must not repeat the last host's by design.
    const sessionId = ((this.#sessions.get(node.id) ?? random(1)[0] ?? 0) + 1) % SESSIONS;
    this.#sessions.set(node.id, sessionId);
    // A node lists Supervision in the clear, but only a protected report can confirm a protected command.
    const protectedBy = securityToSend(node, options.endpoint ?? 0, message.command.classId);
    const reportIn = ({ message, security }: Incoming): ReturnType<typeof Report>['fields'] | undefined => {
      const trusted = security || !protectedBy;
      return message && trusted && Report.is(message) && message.fields.sessionId === sessionId
        ? message.fields
        : undefined;
    };

    // The last report can follow the first before the stick's callback is in.
    let latest: ReturnType<typeof reportIn>;
    const stopListening = messenger.listen(node.id, (incoming) => {
      latest = reportIn(incoming) ?? latest;
      return false;
    });
    try {
      await messenger.exchange(node, message, { ...options, supervisionSession: sessionId }, (incoming) => {
        // The one open question is this command.
        if (messenger.openQuestions(node.id) === 1) open.refusal ??= refusalOf(node, open, incoming);
        return reportIn(incoming) || open.refusal ? 'last' : 'other';
      });
      // A motor that is slower than it thought says "working" again, with a new time.
      const deadline = network.clock.now() + LONGEST_WORK_MS;
      while (latest?.status === SupervisionStatus.Working && latest.moreUpdates) {
        const workMs = typeof latest.duration === 'number' ? latest.duration * SECOND : LONGEST_WORK_MS;
        const waitMs = Math.min(workMs + WORK_GRACE_MS, deadline - network.clock.now());
        if (!(await messenger.next(node.id, (incoming) => Boolean(reportIn(incoming)), waitMs, options.signal))) break;
      }
      return latest?.status;
    } finally {
      stopListening();
    }
  }
}
