import { createSubscriber } from 'svelte/reactivity';

const TICK_MS = 10_000;

const subscribe = createSubscriber((update) => {
  const timer = setInterval(update, TICK_MS);
  return () => clearInterval(timer);
});

/** The time, for texts such as "5 min ago": whatever reads it is drawn again every few seconds. */
export const clock = {
  get now(): number {
    subscribe();
    return Date.now();
  },
};
