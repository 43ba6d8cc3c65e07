import { messageOf } from '../../core/errors';
import type { Answer } from './protocol';

/** Pairs the questions that one worker asks the other with their answers. */
export class Questions<Question> {
  readonly #open = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  #lastId = 0;

  constructor(private readonly post: (message: { type: 'question'; id: number; question: Question }) => void) {}

  ask(question: Question): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const id = ++this.#lastId;
      this.#open.set(id, { resolve, reject });
      this.post({ type: 'question', id, question });
    });
  }

  settle({ id, result, error }: Answer): void {
    const open = this.#open.get(id);
    this.#open.delete(id);
    if (error) open?.reject(Object.assign(new Error(error.message), { name: error.name }));
    else open?.resolve(result);
  }

  abandon(error: Error): void {
    for (const { reject } of this.#open.values()) reject(error);
    this.#open.clear();
  }
}

export async function answerTo(id: number, work: () => unknown): Promise<Answer> {
  try {
    return { type: 'answer', id, result: await work() };
  } catch (error) {
    const name = error instanceof Error ? error.name : 'Error';
    return { type: 'answer', id, error: { name, message: messageOf(error) } };
  }
}
