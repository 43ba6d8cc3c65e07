import { MINUTE, SECOND } from '../../../../core/clock';
import { sendData, sendDataBridge, TxStatus } from '../../../serial-api/functions';
import type { Radio } from '../../radio/radio';
import type { NodeState } from '../../state';

/** Something that a node sent unasked, or that had to be dropped. */
export type Heard = { at: number } & (
  { kind: 'report'; classId: number; commandId: number } | { kind: 'malformed' | 'refused'; reason: string }
);

export interface Stretch {
  from: number;
  heard: Heard[];
}

const MEMORY_MS = 15 * MINUTE;
const MOST_A_NODE = 200;
/** A device that the user has just switched reports that by itself, which is no chatter. */
const ECHO_MS = 2 * SECOND;

/** The driver tries such a frame again, and mostly succeeds, so only the stick's own callbacks tell. */
function tellsOfJam([, , isResponse, functionId, , status]: Uint8Array): boolean {
  return !isResponse && (functionId === sendData.id || functionId === sendDataBridge.id) && status === TxStatus.fail;
}

/** What each node has sent lately. A check-up needs that to begin before it does, and to forget what has been mended. */
export class TrafficWatch {
  readonly since: number;
  readonly #stretches = new WeakMap<NodeState, Stretch>();
  #jams: number[] = [];

  constructor(private readonly radio: Radio) {
    const { clock, events, network, stick } = radio;
    this.since = clock.now();
    events.on('command', ({ node, incoming: { bytes }, solicited }) => {
      const [classId = 0, commandId = 0] = bytes;
      if (!solicited) this.#add(node, { at: clock.now(), kind: 'report', classId, commandId });
    });
    events.on('dropped', ({ nodeId, kind, reason }) => {
      const node = network.nodes.get(nodeId);
      if (node) this.#add(node, { at: clock.now(), kind: kind === 'malformed' ? kind : 'refused', reason });
    });
    radio.listen(stick.events, 'frame', ({ from, bytes }) => {
      if (from === 'stick' && tellsOfJam(bytes)) this.#jams = [...this.#jams, clock.now()].slice(-MOST_A_NODE);
    });
  }

  /** How many frames the stick could not get on the air lately. */
  get jams(): number {
    return this.#jams.filter((at) => this.radio.clock.now() - at < MEMORY_MS).length;
  }

  /** `changedAt` is when the node was last written to: what it sent before that no longer describes it. */
  of(node: NodeState, changedAt = -Infinity): Stretch {
    const now = this.radio.clock.now();
    const stretch = this.#stretchOf(node);
    const from = Math.min(now, Math.max(stretch.from, now - MEMORY_MS, changedAt + ECHO_MS));
    return { from, heard: stretch.heard.filter(({ at }) => at >= from) };
  }

  #stretchOf(node: NodeState): Stretch {
    const stretch = this.#stretches.get(node) ?? { from: Math.max(this.since, node.addedAt ?? 0), heard: [] };
    this.#stretches.set(node, stretch);
    return stretch;
  }

  #add(node: NodeState, heard: Heard): void {
    const stretch = this.#stretchOf(node);
    if (stretch.heard.push(heard) > MOST_A_NODE) stretch.from = stretch.heard.shift()?.at ?? stretch.from;
  }
}
