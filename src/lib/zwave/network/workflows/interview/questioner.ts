import { fromHex, toHex } from '../../../codec/bytes';
import type { Step } from '../../../command-classes/framework/class';
import { encodeMessage, type Message } from '../../../command-classes/framework/command';
import { messageText, parseCommand } from '../../../command-classes/loaded';
import { HOUR, waitFor } from '../../../../core/clock';
import { hasCode, messageOf } from '../../../../core/errors';
import { askerWith } from '../../radio/asker';
import type { MessageOptions } from '../../radio/messenger';
import type { Radio } from '../../radio/radio';
import { SaveWithin } from '../../state/saver';
import { Priority } from '../../radio/scheduler';
import { isSleeper, type NodeState } from '../../state';
import type { Place } from '../../state/view';
import { modelKey, type ModelAnswers } from './models';

const ATTEMPTS = 2;
/** A class that leaves this many questions unanswered, and answers none, is not asked the rest. */
const SILENCES_BEFORE_SKIP = 4;
const MOST_MISSING = 100;

const STAGE_PRIORITY = {
  identified: Priority.Identify,
  usable: Priority.Usable,
  complete: Priority.Complete,
} as const;

/** Nodes that have missed a question. S0's shortcut may have been the cause, so they are asked without it. */
const askedPlainly = new WeakSet<NodeState>();

/** Runs one node's steps so that no answer is asked for twice: not after an interruption, and not of a second device. */
export class Questioner {
  constructor(
    readonly radio: Radio,
    readonly node: NodeState,
    readonly signal: AbortSignal,
    private readonly models: ModelAnswers,
  ) {}

  /** Does nothing where the step with this id is done. */
  async run(id: string, place: Place, step: Step): Promise<void> {
    const { interview } = this.node;
    if (interview.done.includes(id)) return;
    const tally = { answered: 0, silent: 0 };
    try {
      await step.run(askerWith(this.radio, place, (question) => this.#answer(id, place, step, question, tally)));
    } catch (error) {
      // What the radio or the stick reports interrupts the interview. An answer that a step can't use does not.
      if (this.signal.aborted || (error instanceof Error && 'code' in error && !hasCode(error, 'invalid-input')))
        throw error;
      this.noteMissing(place, `an answer that could not be used (${messageOf(error)})`);
    }
    this.signal.throwIfAborted();
    interview.done.push(id);
    for (const key of Object.keys(interview.answers)) if (key.startsWith(`${id}/`)) delete interview.answers[key];
    this.radio.network.touch(this.node);
  }

  noteMissing({ endpoint }: Pick<Place, 'endpoint'>, what: string, list: 'missing' | 'unasked' = 'missing'): void {
    const missing = (this.node.interview[list] ??= []);
    const text = endpoint.index ? `Endpoint ${endpoint.index}: ${what}` : what;
    if (missing.length < MOST_MISSING && !missing.includes(text)) missing.push(text);
  }

  async #answer(
    id: string,
    place: Place,
    step: Step,
    question: Message,
    tally: { answered: number; silent: number },
  ): Promise<Message[]> {
    const { interpreter, network } = this.radio;
    const { interview } = this.node;
    this.signal.throwIfAborted();
    const asked = toHex(encodeMessage(question));
    let answers = interview.answers[`${id}/${asked}`];

    if (!answers) {
      const skipped = tally.answered === 0 && tally.silent >= (step.patience ?? SILENCES_BEFORE_SKIP);
      const priority = step.describes ? Priority.Describe : STAGE_PRIORITY[step.stage];
      const options = { endpoint: place.endpoint.index, priority, signal: this.signal };
      const ask = async (): Promise<string[]> => (skipped ? [] : this.#askDevice(question, options));
      const model = step.scope === 'model' ? modelKey(place) : undefined;
      const corrected = this.#corrected(place, question);
      const result =
        corrected ??
        (model
          ? await this.models.get(`${model}/${asked}`, ask, interview.fresh === true, (other) => this.#waitFor(other))
          : { answers: await ask(), shared: false });
      this.signal.throwIfAborted();
      answers = interview.answers[`${id}/${asked}`] = result.answers;
      if (result.shared)
        for (const message of parseAll(answers)) interpreter.interpret(this.node, place.endpoint.index, message);
      if (answers.length === 0 && !step.isShortcut?.(question))
        this.noteMissing(place, messageText(question), skipped ? 'unasked' : 'missing');
      network.touch(this.node, SaveWithin.Now);
    }
    tally[answers.length > 0 ? 'answered' : 'silent']++;
    return parseAll(answers);
  }

  /** An awake sleeper holds the other device's question back, and has no time to lose, so it asks for itself. */
  async #waitFor(other: Promise<unknown>): Promise<void> {
    if (isSleeper(this.node) || this.radio.scheduler.isHurried(this.node.id)) return;
    await waitFor(this.radio.clock, HOUR, (deliver) => (void other.then(deliver), () => {}), this.signal);
  }

  async #askDevice(question: Message, options: MessageOptions): Promise<string[]> {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      try {
        const inSeries = !askedPlainly.has(this.node);
        const answers = await this.radio.messenger.answers(this.node, question, { ...options, inSeries });
        if (answers.length > 0) return answers.map(({ bytes }) => toHex(bytes));
      } catch (error) {
        if (!hasCode(error, 'no-nonce', 'undecryptable')) throw error;
      }
      askedPlainly.add(this.node);
    }
    return [];
  }

  /** The catalog's answer, for a question that this model is known to get wrong. */
  #corrected({ endpoint }: Place, { command, fields }: Message): { answers: string[]; shared: true } | undefined {
    const rule = this.radio.network
      .quirksOf(this.node)
      .answers?.find(
        (rule) =>
          rule.endpoint === endpoint.index &&
          rule.classId === command.classId &&
          rule.command === command.id &&
          Object.entries(rule.question ?? {}).every(
            ([name, value]) => (fields as Record<string, unknown>)[name] === value,
          ),
      );
    return (
      rule &&
      command.answer && {
        answers: [toHex(encodeMessage({ command: command.answer, fields: rule.report }))],
        shared: true,
      }
    );
  }
}

function parseAll(answers: string[]): Message[] {
  return answers.flatMap((hex) => parseCommand(fromHex(hex)).message ?? []);
}
