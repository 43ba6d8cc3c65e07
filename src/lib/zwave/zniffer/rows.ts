/** A conversation as the list and the sequence diagram show it. Every secret is blanked here. */
import { concat } from '../codec/bytes';
import type { SecurityClass } from '../command-classes/framework/model';
import { decodeCommand, type DecodedCommand } from '../transport/decode';
import { blankCommand } from '../transport/secrets';
import type { Names } from '../transport/words/names';
import { isCopy, type Conversation, type Outcome } from './conversations';
import { dbmOf } from './firmware';
import { carriesCommand, readFrame, type FrameKind, type RadioFrame } from './frame';
import { FRAME_OFFSET } from './messages';
import { messageAt, timeAt, type Recording } from './recording';

/** One frame. */
export interface Step {
  afterMs: number;
  kind: FrameKind;
  label: string;
  /** The ends of its hop, where it has them. */
  sender?: number;
  receiver?: number;
  speed: number;
  longRange: boolean;
  channel: number;
  /** At the Zniffer. A file that doesn't name its Zniffer's chip has only the raw `signal`. */
  dbm?: number;
  signal: number;
  /** Its sender was heard to send it again or to take another route, or a repeater reported its hop. */
  lost: boolean;
}

export interface ConversationRow extends Partial<Omit<DecodedCommand, 'name' | 'meaning' | 'text'>> {
  id: number;
  at: number;
  kind: FrameKind;
  homeId?: number;
  source?: number;
  destination?: number;
  destinations?: number[];
  /** Of the last route tried. */
  repeaters: readonly number[];
  outcome: Outcome;
  retries: number;
  /** The last hop that lost a frame. */
  failedLink?: [number, number];
  name: string;
  meaning: string;
  text: string;
  security?: SecurityClass;
  /** The frame with the command. Of a damaged frame only the header, since its secrets can't be found. */
  bytes: Uint8Array;
  plaintext?: Uint8Array;
  secret: boolean;
  steps: Step[];
}

const LABELS: Record<FrameKind, string> = {
  singlecast: 'Command',
  routed: 'Command',
  broadcast: 'Broadcast',
  multicast: 'Multicast',
  ack: 'Acknowledgement',
  'routed-ack': 'Routed acknowledgement',
  'routed-error': 'Routing error',
  explorer: 'Explorer frame',
  'search-result': 'Search result',
  'inclusion-request': 'Inclusion request',
  beam: 'Beam',
  'beam-end': 'End of a beam',
  'bad-checksum': 'Bad checksum',
  unknown: 'Frame of an unknown form',
};

const HEADER_BYTES = 9;
const PROTOCOL_CLASS = 0x01;

const isHop = ({ kind }: RadioFrame): boolean => kind === 'singlecast' || kind.startsWith('routed');
const isDamaged = ({ kind }: Pick<RadioFrame, 'kind'>): boolean => kind === 'bad-checksum' || kind === 'unknown';
const toAll = ({ kind, destination }: RadioFrame): boolean => kind === 'broadcast' || destination === 0xff;

export const SHOWN = {
  all: () => true,
  problems: (each) => each.retries > 0 || each.outcome === 'failed' || isDamaged(each),
  direct: ({ kind, via }) => kind === 'singlecast' && via.length === 0,
  routed: ({ kind, via }) => via.length > 0 || kind.startsWith('routed'),
  multicast: ({ kind }) => kind === 'multicast' || kind === 'broadcast',
  explorer: ({ explored, kind }) => explored || kind === 'search-result',
  beam: ({ beamed }) => beamed,
  damaged: isDamaged,
} satisfies Record<string, (conversation: Conversation) => boolean>;

export interface CaptureFilter {
  homeId?: number;
  /** As sender, receiver or repeater. */
  nodeId?: number;
  show?: keyof typeof SHOWN;
}

export function matching(
  conversations: Conversation[],
  { homeId, nodeId, show = 'all' }: CaptureFilter,
): Conversation[] {
  if (homeId === undefined && nodeId === undefined && show === 'all') return conversations;
  const passes: (conversation: Conversation) => boolean = SHOWN[show];
  return conversations.filter(
    (each) =>
      (homeId === undefined || each.homeId === homeId) &&
      (nodeId === undefined || each.from === nodeId || each.to === nodeId || each.via.includes(nodeId)) &&
      passes(each),
  );
}

function wasLost(frames: RadioFrame[], at: number): boolean {
  const frame = frames[at];
  if (!frame || !isHop(frame)) return false;
  const next = frames.find(({ kind }, index) => index > at && kind !== 'beam' && kind !== 'beam-end');
  if (!next) return false;
  if (next.failedLink && frame.kind === 'routed')
    return next.failedLink[0] === frame.sender && next.failedLink[1] === frame.receiver;
  // Where the first sender starts over, the frame may have been lost on any later hop that the Zniffer can't hear.
  const gaveUp = frame.kind === 'singlecast' && carriesCommand(next);
  const lastOfCopies =
    at > 0 && isCopy(frames[at - 1] ?? frame, frame) && carriesCommand(next) && next.sender === next.source;
  return isCopy(frame, next) || gaveUp || lastOfCopies;
}

function wordsOf(
  frame: RadioFrame,
  command: Uint8Array,
  from: 'stick' | 'host',
  names: Names,
): Omit<DecodedCommand, 'endpoint'> {
  const label = LABELS[frame.kind];
  const plain = (name: string): Omit<DecodedCommand, 'endpoint'> => ({
    name,
    meaning: name,
    text: name,
    encapsulations: [],
  });
  if (isDamaged(frame)) return { ...plain(label), invalid: `${label}.` };
  if (command.length === 0) return plain(label);
  const decoded = decodeCommand(command, from, names);
  return command[0] === PROTOCOL_CLASS ? { ...decoded, ...plain('Network management') } : decoded;
}

/** The checksum goes too, since it would give a short code away. */
function shownBytes(frame: RadioFrame, message: Uint8Array): Uint8Array {
  if (frame.kind === 'beam' || frame.kind === 'beam-end') return message.slice(7);
  const bytes = message.subarray(FRAME_OFFSET);
  if (isDamaged(frame)) return bytes.slice(0, HEADER_BYTES);
  const blanked = blankCommand(frame.payload);
  if (blanked === frame.payload) return bytes.slice();
  return concat(bytes.subarray(0, frame.payload.byteOffset - bytes.byteOffset), blanked);
}

/** `from` and `names` are as for `decodeCommand`. */
export function rowOf(
  recording: Recording,
  conversation: Conversation,
  from: 'stick' | 'host',
  names: Names,
): ConversationRow {
  const { id, later, kind, homeId, outcome, retries, plaintext, security } = conversation;
  const { generation } = recording;
  const indexes = [id, ...later.map((offset) => id + offset)];
  const frames = indexes.map((index) => readFrame(messageAt(recording, index), generation));
  const message = messageAt(recording, indexes[frames.findIndex(carriesCommand)] ?? id);
  const main = readFrame(message, generation);
  const at = timeAt(recording, id);
  const steps = frames.map((frame, place): Step => ({
    afterMs: timeAt(recording, indexes[place] ?? id) - at,
    kind: frame.kind,
    label: LABELS[frame.kind],
    sender: isDamaged(frame) ? undefined : frame.sender || undefined,
    receiver: isDamaged(frame) || toAll(frame) || frame.kind === 'explorer' ? undefined : frame.receiver || undefined,
    speed: frame.speed,
    longRange: frame.longRange,
    channel: frame.channel,
    dbm: dbmOf(frame.signal, generation),
    signal: frame.signal,
    lost: wasLost(frames, place),
  }));
  const lost = frames[steps.findLastIndex((step) => step.lost)];
  const reported = frames.findLast((frame) => frame.failedLink)?.failedLink;
  const shown = plaintext && blankCommand(plaintext);
  return {
    ...wordsOf(main, plaintext ?? main.payload, from, names),
    id,
    at,
    kind,
    homeId,
    source: isDamaged(main) ? undefined : main.source || undefined,
    destination: isDamaged(main) || toAll(main) ? undefined : main.destination || undefined,
    destinations: main.destinations,
    repeaters: frames.findLast(isHop)?.repeaters ?? [],
    outcome,
    retries,
    failedLink: reported ?? (lost && [lost.sender, lost.receiver]),
    security,
    bytes: shownBytes(main, message),
    plaintext: shown?.slice(),
    secret: shown !== plaintext || blankCommand(main.payload) !== main.payload,
    steps,
  };
}
