import { SECOND, sleep, waitFor, type Clock } from '../../core/clock';
import { WaveportError } from '../../core/errors';
import { turns } from '../../core/turns';
import type { Address } from './address';
import type { Question } from './channels';
import type { Command } from './commands';
import type { Gateway } from './gateway';
import type { Report, Said } from './reports';

export const ANSWER_MS = 3.5 * SECOND;
const ATTEMPTS = 3;
/** After an answer that names no variable, the time in which a second one would show that another client asked too. */
const SECOND_ANSWER_MS = 300;

/** Talks to one module, with one question and one command open at a time, since neither's answer says what it is for. */
export class ModuleLink {
  readonly #questions = turns();
  readonly #commands = turns();
  readonly #listeners = new Set<(said: Said) => void>();

  constructor(
    private readonly gateway: Gateway,
    private readonly address: Address,
    private readonly clock: Clock,
  ) {}

  get isWaiting(): boolean {
    return this.#listeners.size > 0;
  }

  heard(report: Report): void {
    for (const listener of [...this.#listeners]) listener(report);
  }

  /** Nothing where no answer came, or none that can be trusted. */
  ask(question: Pick<Question, 'pck' | 'text' | 'answeredBy' | 'variable'>, urgent = false): Promise<Said | undefined> {
    // A question that names its answer needn't keep a person waiting behind the polls.
    return urgent && !question.variable
      ? this.#ask(question, urgent)
      : this.#questions(() => this.#ask(question, urgent));
  }

  /**
   * Resolves once the module has acknowledged it, or `shows` says that it took effect. Only a command that does no harm
   * twice is `repeatable`.
   */
  command(command: Command, { repeatable, shows }: { repeatable: boolean; shows?(): boolean }): Promise<void> {
    return this.#commands(async () => {
      for (let attempt = 0; attempt < (repeatable ? ATTEMPTS : 1); attempt++) {
        await this.gateway.send(this.address, command, { wantsAck: true, urgent: true });
        const answer = await this.next((said) => said.kind === 'ack');
        if (answer?.kind === 'ack' && answer.refusal !== undefined)
          throw new WaveportError('rejected', `The module refused the command, with code ${answer.refusal}.`);
        if (answer || shows?.()) return;
      }
      throw new WaveportError('no-ack', 'The module did not acknowledge the command.');
    });
  }

  next(wanted: (said: Said) => boolean, ms = ANSWER_MS): Promise<Said | undefined> {
    return waitFor<Said>(
      this.clock,
      ms,
      (deliver) => this.#listen((said) => wanted(said) && deliver(said)),
      this.gateway.signal,
    );
  }

  async #ask(
    { answeredBy, variable, ...command }: Parameters<ModuleLink['ask']>[0],
    urgent: boolean,
  ): Promise<Said | undefined> {
    const isUnnamed = (said: Said): boolean => said.kind === 'variables' && !said.values[0]?.variable;
    await this.gateway.send(this.address, command, { urgent });
    const answer = await this.next((said) => answeredBy(said) || (variable !== undefined && isUnnamed(said)));
    if (answer?.kind !== 'variables' || !isUnnamed(answer)) return answer;

    let doubtful = false;
    const stop = this.#listen((said) => (doubtful ||= isUnnamed(said)));
    await sleep(this.clock, SECOND_ANSWER_MS, this.gateway.signal).finally(stop);
    return doubtful
      ? undefined
      : { kind: 'variables', values: answer.values.map(({ value }) => ({ variable, value })) };
  }

  #listen(listener: (said: Said) => unknown): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }
}
