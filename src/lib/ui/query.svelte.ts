import { messageOf } from '../core/errors';

export interface Query<T> {
  /** The latest answer; it stands while the next is fetched. */
  readonly value: T | undefined;
  readonly error: string | undefined;
}

/**
 * Asks the worker, and asks again whenever something that `ask` or `when` reads has changed. One question is open at a
 * time, so a fast-changing input costs no more than the worker can answer. Call it while a component is set up.
 */
export function query<T>(ask: () => Promise<T>, when?: () => unknown): Query<T> {
  let answer = $state.raw<{ value?: T; error?: string }>({});
  let retries = $state(0);
  let open = false;
  let stale = false;

  $effect(() => {
    void [retries, when?.()];
    stale = open;
    if (open) return;
    open = true;
    ask()
      .then(
        (value) => (answer = { value }),
        (error: unknown) => (answer = { error: messageOf(error) }),
      )
      .finally(() => {
        open = false;
        if (stale) retries++;
      });
  });

  return {
    get value() {
      return answer.value;
    },
    get error() {
      return answer.error;
    },
  };
}
