import { proxy } from 'comlink';

/** Functions are called back across the boundary, and a page's reactive objects can't cross it as they are. */
export function sendable(input: unknown): unknown {
  // What a callback returns or throws stays on the page, where its author can see it.
  if (typeof input === 'function') return proxy((...news: unknown[]) => queueMicrotask(() => input(...news)));
  const plain = Array.isArray(input) || (input instanceof Object && input.constructor === Object);
  return plain ? $state.snapshot(input) : input;
}
