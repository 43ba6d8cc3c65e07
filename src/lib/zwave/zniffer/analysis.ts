/** One pass over a recording, which can be continued as it grows: conversations, and a tally for each network. */
import { ClassId } from '../command-classes/framework/ids';
import { isS0Encapsulation } from '../transport/crypto/s0';
import { isS2Encapsulation } from '../transport/crypto/s2-frame';
import type { Keys } from '../transport/types';
import { conversationOf, Folder, hasRoom, join, type Conversation } from './conversations';
import { carriesCommand, hashFits, readFrame, type RadioFrame } from './frame';
import { Opener } from './opener';
import { messageAt, timeAt, type Recording } from './recording';
import { NetworkTally } from './tally';

const MOST_NETWORKS = 64;
/** The longest beam takes 1.1 s, and a beam in fragments 3 s, with a start for each. */
const BEAM_PAUSE_MS = 1500;
const S2_NONCE_REPORT = 0x02;

/** A Nonce Report with its "singlecast out of sync" flag. */
const startsS2Afresh = (bytes: Uint8Array): boolean =>
  bytes[0] === ClassId.Security2 && bytes[1] === S2_NONCE_REPORT && ((bytes[3] ?? 0) & 1) === 1;

export class Analysis {
  /** Oldest first. */
  conversations: Conversation[] = [];
  readonly networks = new Map<number, { tally: NetworkTally; folder: Folder }>();
  readonly counts = { damaged: 0, encrypted: 0, decrypted: 0 };
  /** From the first frame to the last, without the pauses. */
  listenedMs = 0;
  /** The number of the next frame to look at. */
  next: number;
  #lastAt?: number;
  #beam?: { conversation: Conversation; frame: RadioFrame; from: number; until: number };

  constructor(
    readonly recording: Recording,
    private readonly keysOf: (homeId: number) => Keys,
    /** The numbers of the frames that came first after a pause. */
    private readonly resumptions: ReadonlySet<number> = new Set(),
  ) {
    this.next = recording.first;
  }

  /** Looks at up to `most` more frames. True where none is left. */
  advance(most = Infinity): boolean {
    const { recording } = this;
    if ((this.conversations[0]?.id ?? Infinity) < recording.first)
      this.conversations = this.conversations.filter(({ id }) => id >= recording.first);
    this.next = Math.max(this.next, recording.first);
    for (const end = Math.min(recording.end, this.next + most); this.next < end; this.next++) {
      const at = timeAt(recording, this.next);
      if (!this.resumptions.has(this.next)) this.listenedMs += Math.max(0, at - (this.#lastAt ?? at));
      this.#lastAt = at;
      const conversation = this.#place(this.next, at, readFrame(messageAt(recording, this.next), recording.generation));
      if (conversation.id === this.next) this.conversations.push(conversation);
    }
    return this.next === recording.end;
  }

  #place(index: number, at: number, frame: RadioFrame): Conversation {
    if (this.#beam && at - this.#beam.until > BEAM_PAUSE_MS) this.#beam = undefined;
    if (frame.kind === 'beam' || frame.kind === 'beam-end') return this.#placeBeam(index, at, frame);
    if (frame.kind === 'bad-checksum' || frame.kind === 'unknown') {
      this.counts.damaged++;
      return conversationOf(index, frame);
    }
    const { tally, folder } = this.networks.get(frame.homeId) ?? this.#addNetwork(frame.homeId);
    const beam = this.#beam;
    if (
      !beam ||
      !carriesCommand(frame) ||
      beam.frame.receiver !== frame.receiver ||
      !hashFits(beam.frame, frame.homeId)
    )
      return folder.add(index, at, frame);

    // Only the frame that follows a beam tells who sent it.
    this.#beam = undefined;
    const conversation = folder.add(
      index,
      at,
      frame,
      beam.conversation.kind === 'beam' ? beam.conversation : undefined,
    );
    const woken = tally.node(frame.receiver);
    conversation.beamed = true;
    woken.beams.add(at);
    woken.beamedBy = frame.source;
    tally.node(frame.source).beamMs += Math.max(0, beam.until - beam.from);
    return conversation;
  }

  #placeBeam(index: number, at: number, frame: RadioFrame): Conversation {
    let beam = this.#beam;
    if (!beam || !hasRoom(beam.conversation) || (frame.kind === 'beam' && frame.receiver !== beam.frame.receiver)) {
      if (frame.kind === 'beam-end') return conversationOf(index, frame);
      const fitting = [...this.networks.values()].filter(({ tally }) => hashFits(frame, tally.homeId));
      const waiting = fitting.map(({ folder }) => folder.awaiting(frame.receiver, at)).find(Boolean);
      const homeId = fitting.length === 1 && frame.homeIdHash !== undefined ? fitting[0]?.tally.homeId : undefined;
      beam = this.#beam = { conversation: waiting ?? conversationOf(index, frame, homeId), frame, from: at, until: at };
    }
    beam.until = at;
    join(beam.conversation, index);
    return beam.conversation;
  }

  #addNetwork(homeId: number): { tally: NetworkTally; folder: Folder } {
    if (this.networks.size >= MOST_NETWORKS) {
      const quietest = [...this.networks.values()].reduce((a, b) => (b.tally.frames < a.tally.frames ? b : a));
      this.networks.delete(quietest.tally.homeId);
    }
    const tally = new NetworkTally(homeId);
    const opener = new Opener(homeId, this.keysOf(homeId));
    const folder = new Folder(tally, (conversation, frame) => {
      const { source, destination, payload } = frame;
      const found = opener.open(frame);
      conversation.plaintext = found?.bytes;
      conversation.security = found?.security;
      if (startsS2Afresh(payload)) tally.pair(source, destination).resyncs++;
      else if (isS2Encapsulation(payload)) tally.pair(source, destination).encrypted++;
      if (!isS2Encapsulation(payload) && !isS0Encapsulation(payload)) return;
      this.counts.encrypted++;
      if (found) this.counts.decrypted++;
    });
    this.networks.set(homeId, { tally, folder });
    return { tally, folder };
  }
}
