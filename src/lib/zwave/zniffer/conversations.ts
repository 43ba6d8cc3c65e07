/**
 * Folds one network's frames into conversations: a command with its hops, retries and acknowledgements.
 *
 * A Zniffer hears only its own surroundings, so nothing is concluded from a frame that is missing. A hop counts as
 * having lost a frame only where its sender was heard to send it again, or a repeater was heard to report it.
 */
import { sameBytes } from '../codec/bytes';
import type { SecurityClass } from '../command-classes/framework/model';
import { carriesCommand, type FrameKind, type RadioFrame } from './frame';
import { airTimeMs, remember, wayKey, type NetworkTally } from './tally';

/** `sent` asked for no acknowledgement. `failed` was reported lost, and `unanswered` only not heard to arrive. */
export type Outcome = 'sent' | 'acknowledged' | 'unanswered' | 'failed';

export interface Conversation {
  /** The number of its first frame, and how many frames later each of the others came. */
  id: number;
  later: number[];
  /** Of its command, or of its first frame where the command was not heard. */
  kind: FrameKind;
  homeId: number | undefined;
  from: number;
  to: number;
  /** Every repeater that was tried. */
  via: readonly number[];
  outcome: Outcome;
  /** Frames sent again on one hop, and further routes tried. */
  retries: number;
  explored: boolean;
  beamed: boolean;
  /** What was inside an encrypted or segmented command. It may hold a key or a code. */
  plaintext: Uint8Array | undefined;
  security: SecurityClass | undefined;
}

/** A conversation that may yet go on. */
interface Open {
  conversation: Conversation;
  /** The latest frame with the command, and the latest but for acknowledgements of single hops. */
  command: RadioFrame;
  last: RadioFrame;
  at: number;
  onFirstRoute: boolean;
  /** The loss of `last` has been counted. */
  counted: boolean;
}

/** A search by explorer frames leaves the longest pause within a conversation. */
const LONGEST_PAUSE_MS = 4500;
/** After an acknowledgement, only a sender that missed it sends the same frame, and does so soon. */
const LATE_COPY_MS = 500;
/** A repeater that hears nothing tries again at once. A later copy is the whole route being tried again. */
const HOP_RETRY_MS = 150;
const MOST_FRAMES = 500;
const NOBODY: readonly number[] = [];

export function conversationOf(id: number, { kind, source, destination }: RadioFrame, homeId?: number): Conversation {
  return {
    id,
    later: [],
    kind,
    homeId,
    from: source,
    to: destination,
    via: NOBODY,
    outcome: 'sent',
    retries: 0,
    explored: false,
    beamed: kind === 'beam',
    plaintext: undefined,
    security: undefined,
  };
}

export const hasRoom = ({ later }: Conversation): boolean => later.length < MOST_FRAMES;

export function join(conversation: Conversation, index: number): void {
  // `push` would reserve room for sixteen more, in each of half a million lists.
  if (index !== conversation.id) conversation.later = conversation.later.concat(index - conversation.id);
}

const sameRoute = (a: RadioFrame, b: RadioFrame): boolean =>
  a.kind === b.kind &&
  a.speed === b.speed &&
  (a.kind === 'explorer' ||
    (a.repeaters.length === b.repeaters.length && a.repeaters.every((id, at) => id === b.repeaters[at])));

export const isCopy = (a: RadioFrame, b: RadioFrame): boolean =>
  a.sender === b.sender && a.receiver === b.receiver && a.sequence === b.sequence && sameRoute(a, b);

const isAddressed = ({ kind, destination }: RadioFrame): boolean =>
  kind === 'singlecast' || kind === 'routed' || (kind === 'explorer' && destination !== 0xff);

function continues({ conversation, command, at }: Open, frame: RadioFrame, now: number): boolean {
  if (!hasRoom(conversation) || now - at > LONGEST_PAUSE_MS || !sameBytes(command.payload, frame.payload)) return false;
  const sameSequence = command.sequence === frame.sequence;
  if (conversation.outcome !== 'acknowledged') return sameSequence || !sameRoute(command, frame);
  return sameSequence && (now - at <= LATE_COPY_MS || frame.kind === 'explorer');
}

export class Folder {
  /** By the two ends of the whole way, and by those of the hop that was used last. */
  readonly #byEnds = new Map<number, Open>();
  readonly #byHop = new Map<number, Open>();
  #latest?: Open;

  constructor(
    private readonly tally: NetworkTally,
    /** Is told of each command once, with the first of its frames. */
    private readonly onCommand: (conversation: Conversation, frame: RadioFrame) => void,
  ) {}

  /** The conversation whose last repeater a beam to this node would come from, or whose sender is trying again. */
  awaiting(nodeId: number, now: number): Conversation | undefined {
    if (!this.#latest || now - this.#latest.at > LATE_COPY_MS) return undefined;
    const { conversation } = this.#latest;
    const waits = conversation.outcome === 'unanswered' || conversation.outcome === 'failed';
    return conversation.to === nodeId && waits && hasRoom(conversation) ? conversation : undefined;
  }

  /** Gives the frame's conversation. A new command takes over `beam`, which woke its receiver. */
  add(index: number, at: number, frame: RadioFrame, beam?: Conversation): Conversation {
    const { tally } = this;
    const open = carriesCommand(frame) ? this.#command(index, at, frame, beam) : this.#answer(at, frame);
    const conversation = open?.conversation ?? conversationOf(index, frame, tally.homeId);
    join(conversation, index);
    tally.frames++;
    tally.airMs += airTimeMs(frame);
    tally.node(conversation.from).airMs += airTimeMs(frame);
    tally.node(frame.sender).lastHeard = index;
    // A repeater writes an error in the name of the node that it could not reach.
    if (frame.kind !== 'routed-error') tally.node(frame.source).lastHeard = index;
    if (open && (frame.kind === 'singlecast' || frame.kind.startsWith('routed'))) this.#hop(open, at, frame);
    if (open) open.at = at;
    return conversation;
  }

  #command(index: number, at: number, frame: RadioFrame, beam?: Conversation): Open {
    let open = this.#byEnds.get(wayKey(frame.source, frame.destination));
    if (!open || !continues(open, frame, at)) {
      open = this.#begin(index, at, frame, open, beam);
    } else if (!sameRoute(open.command, frame)) {
      open.conversation.retries++;
      open.onFirstRoute = false;
      if (open.conversation.outcome === 'failed') open.conversation.outcome = 'unanswered';
    }
    const { conversation } = open;
    open.command = frame;
    if (frame.kind === 'explorer' || frame.kind === 'inclusion-request') {
      if (!conversation.explored && isAddressed(frame)) this.tally.searched(frame.source, at);
      conversation.explored = true;
      this.tally.searches.frames++;
    } else {
      for (const id of frame.repeaters)
        if (!conversation.via.includes(id)) conversation.via = conversation.via.concat(id);
    }
    return (this.#latest = open);
  }

  #begin(index: number, at: number, frame: RadioFrame, before?: Open, beam?: Conversation): Open {
    const { tally } = this;
    if (before && isAddressed(frame)) {
      const { id, from, to, outcome, retries } = before.conversation;
      tally.called(from, to, id, outcome === 'failed' || (outcome === 'unanswered' && retries >= 2));
    }
    const conversation = conversationOf(index, frame, tally.homeId);
    if (isAddressed(frame) && (frame.wantsAck || frame.kind === 'routed')) conversation.outcome = 'unanswered';
    const begun = beam ? Object.assign(beam, conversation, { id: beam.id, later: beam.later }) : conversation;
    tally.node(frame.source).commands.add(at);
    this.onCommand(begun, frame);
    const open = { conversation: begun, command: frame, last: frame, at, onFirstRoute: true, counted: false };
    return remember(this.#byEnds, wayKey(frame.source, frame.destination), open);
  }

  #answer(at: number, frame: RadioFrame): Open | undefined {
    const { kind, source, destination, repeaters } = frame;
    const recent = (open: Open | undefined): Open | undefined =>
      open && at - open.at <= LONGEST_PAUSE_MS && hasRoom(open.conversation) ? open : undefined;

    if (kind === 'ack') {
      this.tally.pair(source, destination).works = true;
      const open = recent(this.#byHop.get(wayKey(destination, source)));
      // An older device's acknowledgement has no sequence number.
      if (!open || (frame.sequence !== 0 && frame.sequence !== open.last.sequence)) return undefined;
      if (open.last.kind === 'singlecast') open.conversation.outcome = 'acknowledged';
      return open;
    }
    const open = recent(this.#byEnds.get(wayKey(destination, source)));
    if (kind === 'routed-ack') {
      [destination, ...repeaters].forEach((id, hop) => (this.tally.pair(id, repeaters[hop] ?? source).works = true));
    }
    if (!open) return undefined;
    if (kind !== 'routed-error') open.conversation.outcome = 'acknowledged';
    else if (open.conversation.outcome === 'unanswered') this.#failed(open, frame);
    return open;
  }

  #failed(open: Open, { failedLink }: RadioFrame): void {
    open.conversation.outcome = 'failed';
    if (!failedLink || !open.onFirstRoute) return;
    const pair = this.tally.pair(...failedLink);
    const heard = open.last.sender === failedLink[0] && open.last.receiver === failedLink[1];
    pair.errors++;
    if (!heard) pair.sent++;
    if (!heard || !open.counted) pair.lost++;
  }

  /** Later routes are a sender's guesses, down to the direct way to a node far out of reach, so they don't count. */
  #hop(open: Open, at: number, frame: RadioFrame): void {
    const { last } = open;
    const again = last !== frame && isCopy(last, frame);
    if (again) open.conversation.retries++;
    if (open.onFirstRoute && !again) {
      const pair = this.tally.pair(frame.sender, frame.receiver);
      pair.sent++;
      if (frame.speed < 40) pair.slow++;
    } else if (open.onFirstRoute && !open.counted && (frame.kind === 'singlecast' || at - open.at <= HOP_RETRY_MS)) {
      this.tally.pair(frame.sender, frame.receiver).lost++;
    }
    open.counted = again;
    open.last = frame;
    remember(this.#byHop, wayKey(frame.sender, frame.receiver), open);
  }
}
