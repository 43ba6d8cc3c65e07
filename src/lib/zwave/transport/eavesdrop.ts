/** Decrypts a log. It follows the nonces that both sides hand out, so it has to see the commands in their order. */
import { security } from '../command-classes/security';
import { security2 } from '../command-classes/security-2';
import { parseCommand } from '../command-classes/parse';
import { isSegment, parseSegment } from '../command-classes/transport-service';
import type { SecurityClass } from '../command-classes/framework/model';
import { isS0Encapsulation, openS0, s0NonceId } from './crypto/s0';
import { isS2Encapsulation, openS2, parseS2, type S2Content, type S2Frame } from './crypto/s2-frame';
import { Reassembly } from './datagrams';
import { KeyRing, type Protection } from './key-ring';
import { S0Sequence } from './s0';
import { S0_KEY_FRAME_LENGTH } from './secrets';
import { MulticastGroups, startSpan, type Route, type Span } from './span';
import type { Keys } from './types';

export interface Overheard {
  /** The command inside. It may hold a key or a code, so pass it through `blankCommand` before it is shown. */
  bytes: Uint8Array;
  /** Undefined for a datagram that was only put together, and for S0's key exchange. */
  security?: SecurityClass;
}

/** What one side of a conversation has sent. */
interface Side {
  s0Nonces: Map<number, Uint8Array>;
  s0Sequence: S0Sequence;
  entropy?: Uint8Array;
  groups: MulticastGroups;
  datagram?: Reassembly;
}

interface Conversation {
  stick: Side;
  host: Side;
  span?: Span;
  /** The span's nonces around the last one used. Frames cross, repeat and get lost, and a log shows all of that. */
  window: Uint8Array[];
  /** The place in the window after the last one used. */
  due: number;
}

const NONCES_BEHIND = 4;
const NONCES_AHEAD = 8;
const WINDOW = NONCES_BEHIND + NONCES_AHEAD;

const newSide = (): Side => ({ s0Nonces: new Map(), s0Sequence: new S0Sequence(), groups: new MulticastGroups() });

export class Eavesdropper {
  readonly #keys: KeyRing;
  readonly #conversations = new Map<number, Conversation>();

  /** S0 needs no home id. */
  constructor(private readonly network: { keys: Keys; homeId: number; ownNodeId: number }) {
    this.#keys = new KeyRing(() => network.keys);
  }

  /** Takes each command of the log, as its frame carried it. Gives what was inside, once that is whole and readable. */
  hear(nodeId: number, from: 'stick' | 'host', bytes: Uint8Array): Overheard | undefined {
    const conversation = this.#conversations.get(nodeId) ?? { stick: newSide(), host: newSide(), window: [], due: 0 };
    this.#conversations.set(nodeId, conversation);
    const [sender, receiver] = [conversation[from], conversation[from === 'host' ? 'stick' : 'host']];
    const { homeId, ownNodeId } = this.network;
    const route = {
      homeId,
      sender: from === 'host' ? ownNodeId : nodeId,
      receiver: from === 'host' ? nodeId : ownNodeId,
    };

    const command = isSegment(bytes) ? assemble(sender, bytes) : bytes;
    if (!command) return undefined;
    if (isS0Encapsulation(command)) return this.#openS0(nodeId, sender, receiver, route, command);
    if (isS2Encapsulation(command)) {
      const frame = parseS2(command);
      return frame && this.#openS2(nodeId, conversation, sender, receiver, route, frame);
    }
    const { message } = parseCommand(command);
    if (message && security.commands.NonceReport.is(message)) {
      sender.s0Nonces.set(message.fields.nonce[0] ?? 0, message.fields.nonce);
    } else if (message && security2.commands.NonceReport.is(message)) {
      sender.entropy = message.fields.entropy ?? sender.entropy;
    }
    return command === bytes ? undefined : overheard(command);
  }

  #openS0(nodeId: number, sender: Side, receiver: Side, route: Route, frame: Uint8Array): Overheard | undefined {
    const receiverNonce = receiver.s0Nonces.get(s0NonceId(frame) ?? -1);
    for (const protection of ['S0_Legacy', 'temporary'] as const) {
      if (protection === 'temporary' && frame.length !== S0_KEY_FRAME_LENGTH) break;
      const keys = this.#keys.s0(nodeId, protection);
      const content =
        keys && receiverNonce && openS0({ sender: route.sender, receiver: route.receiver, keys, receiverNonce }, frame);
      const whole = content && sender.s0Sequence.add(content);
      if (whole) return overheard(whole, protection);
    }
    return undefined;
  }

  #openS2(
    nodeId: number,
    conversation: Conversation,
    sender: Side,
    receiver: Side,
    route: Route,
    frame: S2Frame,
  ): Overheard | undefined {
    let content: S2Content | undefined;
    if (frame.senderEntropy && receiver.entropy) {
      const candidates = this.#keys.candidates(nodeId, 'S2');
      const started = startSpan(candidates, (name) => this.#keys.s2(nodeId, name), receiver.entropy, route, frame);
      Object.assign(conversation, { span: started?.span, window: [], due: 0 });
      content = started?.content;
    } else {
      content = openInWindow(conversation, route, frame);
    }
    if (content && conversation.span) {
      sender.groups.follow(conversation.span, content);
      return content.bytes.length ? overheard(content.bytes, conversation.span.security) : undefined;
    }
    const multicast = frame.group === undefined ? undefined : sender.groups.open(route, frame);
    return multicast && overheard(multicast.content.bytes, multicast.security);
  }
}

function overheard(bytes: Uint8Array, protection?: Protection): Overheard {
  return { bytes, security: protection === 'temporary' ? undefined : protection };
}

function assemble(sender: Side, bytes: Uint8Array): Uint8Array | undefined {
  const segment = parseSegment(bytes).fields;
  if (!segment) return undefined;
  const datagram = sender.datagram?.takes(segment) ? sender.datagram : new Reassembly(segment.sessionId, segment.size);
  datagram.add(segment);
  const whole = datagram.gap === undefined;
  sender.datagram = whole ? undefined : datagram;
  return whole ? datagram.bytes : undefined;
}

/** Each try costs a decryption, so the nonce that is due comes first. */
function openInWindow(
  conversation: Conversation,
  { homeId, sender, receiver }: Route,
  frame: S2Frame,
): S2Content | undefined {
  const { span, window, due } = conversation;
  for (let step = 0; span && step < WINDOW; step++) {
    const at = (due + step) % WINDOW;
    const content = openS2({ homeId, sender, receiver, keys: span.keys, nonce: (window[at] ??= span.next()) }, frame);
    if (!content) continue;
    window.splice(0, Math.max(0, at + 1 - NONCES_BEHIND));
    conversation.due = Math.min(at + 1, NONCES_BEHIND);
    return content;
  }
  return undefined;
}
