export type Turns = <T>(task: () => Promise<T>) => Promise<T>;

/** Gives a function that runs tasks one after another, whether they succeed or fail. */
export function turns(): Turns {
  let last: Promise<unknown> = Promise.resolve();
  return (task) => {
    const done = last.then(task);
    last = Promise.allSettled([done]);
    return done;
  };
}

/** The same among the tasks that share a key. One with nothing before it starts at once. */
export function turnsByKey(): <T>(key: unknown, task: () => Promise<T>) => Promise<T> {
  const last = new Map<unknown, Promise<unknown>>();
  return async (key, task) => {
    const done = last.get(key)?.then(task, task) ?? task();
    last.set(key, done);
    try {
      return await done;
    } finally {
      if (last.get(key) === done) last.delete(key);
    }
  };
}
