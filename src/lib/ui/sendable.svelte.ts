import { proxy } from 'comlink';

/** Functions are called back across the boundary, and a page's reactive objects can't cross it as they are. */
export function sendable(input: unknown): unknown {
  if (typeof input === 'function') return proxy(input);
  const plain = Array.isArray(input) || (input instanceof Object && input.constructor === Object);
  return plain ? $state.snapshot(input) : input;
}
