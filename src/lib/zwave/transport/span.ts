/** The nonces that two S2 nodes share, and the rules for finding the one that a frame was sealed with. */
import { openS2, type S2Content, type S2Context, type S2Frame } from './crypto/s2-frame';
import { mpan, span, type Nonces, type S2Keys } from './crypto/s2-keys';
import type { Protection } from './key-ring';

export type Route = Pick<S2Context, 'homeId' | 'sender' | 'receiver'>;

/** Frames get lost, so a receiver tries this many nonces before it gives up. */
const LOOK_AHEAD = 5;

function openWithNext(keys: S2Keys, next: Nonces, route: Route, frame: S2Frame, tries: number): S2Content | undefined {
  for (let left = tries; left > 0; left--) {
    const content = openS2({ ...route, keys, nonce: next() }, frame);
    if (content) return content;
  }
  return undefined;
}

export class Span {
  readonly next: Nonces;

  constructor(
    readonly security: Protection,
    readonly keys: S2Keys,
    senderEntropy: Uint8Array,
    receiverEntropy: Uint8Array,
  ) {
    this.next = span(keys, senderEntropy, receiverEntropy);
  }

  /** After a failure the nonces are spent, and the span is of no more use. */
  open(route: Route, frame: S2Frame): S2Content | undefined {
    return openWithNext(this.keys, this.next, route, frame, frame.senderEntropy ? 1 : LOOK_AHEAD);
  }
}

/** Finds the key with which a frame starts a new span. */
export function startSpan(
  candidates: Protection[],
  keysOf: (security: Protection) => S2Keys | undefined,
  receiverEntropy: Uint8Array,
  route: Route,
  frame: S2Frame,
): { span: Span; content: S2Content } | undefined {
  for (const security of candidates) {
    const keys = keysOf(security);
    if (!keys || !frame.senderEntropy) continue;
    const span = new Span(security, keys, frame.senderEntropy, receiverEntropy);
    const content = span.open(route, frame);
    if (content) return { span, content };
  }
  return undefined;
}

/** The multicast groups of one sender. It tells us a group's nonces in a singlecast frame, when we say that we lack them. */
export class MulticastGroups {
  readonly #groups = new Map<number, { security: Protection; keys: S2Keys; next: Nonces }>();

  /** Takes note of a singlecast frame. Gives true where it follows a multicast that we can't read. */
  follow({ security, keys }: Span, content: S2Content): boolean {
    // The sender steps its nonces on after the follow-ups, so that a multicast that was held back can't be played later.
    if (content.group !== undefined) this.#groups.get(content.group)?.next();
    // As in libs2, nonces that come in a follow-up have had that step already.
    if (content.mpan) this.#groups.set(content.mpan.group, { security, keys, next: mpan(keys, content.mpan.state) });
    return content.group !== undefined && !this.#groups.has(content.group);
  }

  open(route: Omit<Route, 'receiver'>, frame: S2Frame): { security: Protection; content: S2Content } | undefined {
    const receiver = frame.group ?? -1;
    const group = this.#groups.get(receiver);
    const content = group && openWithNext(group.keys, group.next, { ...route, receiver }, frame, LOOK_AHEAD);
    if (!content) this.#groups.delete(receiver);
    return content && { security: group.security, content };
  }
}
