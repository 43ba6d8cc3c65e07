/** The library runs inside the interpreter, and this is its only way out. Only JSON passes. */

const way = (globalThis as unknown as { host(name: string, json: string): string }).host;
const { parse, stringify } = JSON;

export function call<T = void>(name: string, ...input: unknown[]): T {
  const { value, error } = parse(way(name, stringify(input))) as { value: T; error?: string };
  if (error !== undefined) throw new Error(error);
  return value;
}

const waiting = new Map<number, (value: unknown, error?: string) => unknown>();
let lastTicket = 0;

/** Gives the number by which the engine calls back, once. */
export function ticketFor(callback: (value: unknown, error?: string) => unknown): number {
  waiting.set(++lastTicket, callback);
  return lastTicket;
}

export function dropTicket(ticket: number): void {
  waiting.delete(ticket);
}

export function resume(ticket: number, value: unknown, error?: string): void {
  const callback = waiting.get(ticket);
  waiting.delete(ticket);
  callback?.(value, error ?? undefined);
}

/** Bad input throws at once, so that it is seen even where nothing awaits the outcome. */
export function ask<T>(name: string, ...input: unknown[]): Promise<T> {
  const ticket = ++lastTicket;
  call(name, ticket, ...input);
  return new Promise((resolve, reject) => {
    waiting.set(ticket, (value, error) => (error === undefined ? resolve(value as T) : reject(new Error(error))));
  });
}

/** Tells the engine when the work of a run is over, and how. */
export async function asRun(work: () => unknown): Promise<void> {
  try {
    await work();
    call('ended');
  } catch (error) {
    call('ended', error instanceof Error ? { message: error.message, stack: error.stack } : { message: String(error) });
  }
}

/** A misspelt option that was passed over would make a rule do something else than was meant. */
export function checkOptions(options: object, known: string[], of: string): void {
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown) throw new Error(`${of} has no option "${unknown}". It has ${known.join(', ')}.`);
}

/** An object whose members are looked up when they are read. */
export function directory<T>(find: (name: string) => T, names: () => string[]): Record<string, T> {
  return new Proxy({} as Record<string, T>, {
    get(_, name) {
      if (name === Symbol.iterator) return () => names().map(find).values();
      return typeof name === 'symbol' || name === 'then' || name === 'toJSON' ? undefined : find(name);
    },
    has: (_, name) => names().includes(name as string),
    ownKeys: () => [...new Set(names())],
    getOwnPropertyDescriptor: () => ({ enumerable: true, configurable: true }),
  });
}
