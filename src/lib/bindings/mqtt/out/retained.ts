/**
 * Finds out over MQTT 3.1.1 whether a command was sent to be retained. There a broker passes a message on with its retain
 * flag cleared [MQTT-3.3.1-9], but sends what it retains again, with the flag, for a repeated subscription [MQTT-3.8.4-3].
 */
import type { Link } from '../link';

export class RetainedCommands {
  /** The topics on which the broker holds a command, until their clearing has come back to us. */
  readonly #held = new Set<string>();
  readonly #asking = new Set<{ topic: string; retained: boolean }>();

  constructor(
    private readonly link: Pick<Link, 'subscribe' | 'unsubscribe'>,
    private readonly filter: string,
  ) {}

  /** For a command that came without the flag. The answers come in the order of the questions. */
  async includes(topic: string): Promise<boolean> {
    const question = { topic, retained: this.#held.has(topic) };
    this.#asking.add(question);
    try {
      await this.link.subscribe([this.filter]);
      // Retained messages may follow the SUBACK. This is answered behind them, though it ends no subscription [MQTT-3.10.4-5].
      await this.link.unsubscribe([`${this.filter}/none`]);
      return question.retained;
    } finally {
      this.#asking.delete(question);
    }
  }

  /** For one that came with the flag. Says whether it is news. */
  found(topic: string): boolean {
    for (const question of this.#asking) if (question.topic === topic) question.retained = true;
    return this.#held.size < this.#held.add(topic).size;
  }

  cleared(topic: string): void {
    this.#held.delete(topic);
  }
}
