import { DAY } from '../../../core/clock';
import type { NodeState } from '../state';
import type { Network } from '../state/network';
import type { Place } from '../state/view';

/** A device sets its clock by the answer, so telling it the time is a change, which only a master makes. */
export class TimeQuestions {
  /** A radiator valve asks at each wake-up, so the events and the journal hear of it once a day. */
  readonly #noted = new WeakMap<NodeState, { mode: string; at: number; stored: Promise<unknown> }>();

  constructor(private readonly network: Network) {}

  /** Resolves once the answer may be sent, or to false where it may not. */
  async mayAnswer(place: Place): Promise<boolean> {
    const { clock, info } = this.network;
    const { mode } = info.settings;
    let noted = this.#noted.get(place.node);
    if (noted?.mode !== mode || clock.now() - noted.at >= DAY) {
      noted = { mode, at: clock.now(), stored: mode === 'master' ? this.#journal(place) : this.#tell(place) };
      this.#noted.set(place.node, noted);
    }
    await noted.stored;
    return mode === 'master';
  }

  async #journal({ node }: Place): Promise<void> {
    try {
      await this.network.journal.begin({
        nodeId: node.id,
        what: 'Told it the time',
        after: "This computer's",
        by: 'master',
      });
    } catch (error) {
      this.#noted.delete(node);
      throw error;
    }
  }

  async #tell({ node, endpoint, classId }: Place): Promise<void> {
    this.network.addEvent({
      key: 'time-asked',
      text: 'It asked for the time, which Waveport gives only in master mode',
      at: this.network.clock.now(),
      nodeId: node.id,
      endpoint: endpoint.index,
      commandClass: classId,
    });
  }
}
