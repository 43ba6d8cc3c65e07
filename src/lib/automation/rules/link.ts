import { SECOND, type Clock } from '../../core/clock';
import { invalidInput } from '../../core/errors';
import type { FromSandbox, News, Report, Request, Sandbox, StartSandbox, Task } from './protocol';
import { answerTo, Questions } from './questions';

/** The interpreter ends a long run itself, but not inside one of its built-in functions. */
const HUNG_AFTER_MS = 6 * SECOND;

export interface LinkOwner {
  report(report: Report): void;
  answer(request: Request): Promise<unknown>;
  /** The sandbox has been ended, and all that it held is gone. `script` was running at the time. */
  lost(script: string | undefined, why: string): void;
}

/** The driver's side of the messages. It ends a sandbox that hangs or crashes. */
export class SandboxLink {
  readonly #questions = new Questions<Task>((message) => this.#sandbox?.post(message));
  #sandbox: Sandbox | undefined;
  #busy: string | undefined;
  #cancelWatch?: () => void;

  constructor(
    private readonly startSandbox: StartSandbox,
    private readonly clock: Clock,
    private readonly owner: LinkOwner,
  ) {}

  get isUp(): boolean {
    return this.#sandbox !== undefined;
  }

  async start(): Promise<void> {
    const sandbox: Sandbox = await this.startSandbox(
      (message) => this.#sandbox === sandbox && this.#take(message, sandbox),
    );
    this.#sandbox = sandbox;
  }

  tell(news: News): void {
    this.#sandbox?.post(news);
  }

  async ask(task: Task): Promise<unknown> {
    if (!this.#sandbox) throw invalidInput('The rules are starting again. Try once more.');
    return this.#questions.ask(task);
  }

  #take(message: FromSandbox, sandbox: Sandbox): void {
    if (message.type === 'answer') this.#questions.settle(message);
    else if (message.type === 'question')
      void answerTo(message.id, () => this.owner.answer(message.question)).then((answer) => sandbox.post(answer));
    else if (message.type === 'crashed') this.#end(`It broke the interpreter. ${message.why}`);
    else if (message.type === 'busy') this.#watch(message.script);
    else this.owner.report(message);
  }

  #watch(script: string | undefined): void {
    this.#busy = script;
    this.#cancelWatch?.();
    if (script === undefined) return;
    // In two steps, so that a computer which slept in mid-run gives the script time to finish.
    this.#cancelWatch = this.clock.after(HUNG_AFTER_MS / 2, () => {
      this.#cancelWatch = this.clock.after(HUNG_AFTER_MS / 2, () =>
        this.#end('It ran for too long, and could not be interrupted.'),
      );
    });
  }

  #end(why: string): void {
    const script = this.#busy;
    this.#watch(undefined);
    this.#sandbox?.end();
    this.#sandbox = undefined;
    this.#questions.abandon(invalidInput(why));
    this.owner.lost(script, why);
  }
}
