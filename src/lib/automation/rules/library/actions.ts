/** Logging, the shared cache, and what a rule can do besides commanding devices. */
import { ask, call, checkOptions } from './host';

const LEVELS = ['debug', 'info', 'warn', 'error'];

function inWords(part: unknown): string {
  const value: unknown = typeof part === 'function' ? part() : part;
  if (Array.isArray(value)) return `[${value.map(inWords).join(', ')}]`;
  if (typeof value !== 'object' || value === null || Object.getPrototypeOf(value) !== Object.prototype)
    return String(value);
  return `{ ${Object.entries(value)
    .map(([key, each]) => `${key}: ${inWords(each)}`)
    .join(', ')} }`;
}

/** A function is called for its message only where its level is shown. */
const writer =
  (level: string) =>
  (...parts: unknown[]): void => {
    if (LEVELS.indexOf(level) >= LEVELS.indexOf(log.level)) call('log', level, parts.map(inWords).join(' '));
  };

export const log: ((...parts: unknown[]) => void) & { level: string } = Object.assign(writer('info'), {
  level: 'info',
  log: writer('info'),
  ...Object.fromEntries(LEVELS.map((level) => [level, writer(level)])),
});

export const cache = {
  get(key: string, fallback?: unknown): unknown {
    const value = call<unknown>('cached', `own:${key}`);
    if (value !== undefined) return value;
    return typeof fallback === 'function' ? fallback() : fallback;
  },
  has: (key: string): boolean => cache.get(key) !== undefined,
  set(key: string, value: unknown): unknown {
    call('cache', `own:${key}`, value);
    return value;
  },
  delete: (key: string): void => call('cache', `own:${key}`),
};

export const notify = (text: unknown): Promise<void> => ask('announce', 'notify', inWords(text));
export const say = (text: unknown): Promise<void> => ask('announce', 'say', inWords(text));
export const sound = (name = 'chime'): Promise<void> => ask('announce', 'sound', name);

export const scenes = {
  recall: (name: string): Promise<unknown> => ask('scene', name),
  names: (): Promise<string[]> => ask('scenes'),
};

export const mqtt = {
  publish(topic: string, payload: unknown = '', options: { retain?: boolean } = {}): Promise<void> {
    checkOptions(options, ['retain'], 'mqtt.publish()');
    const isData = Array.isArray(payload) || Object.getPrototypeOf(payload ?? '') === Object.prototype;
    return ask('publish', topic, isData ? JSON.stringify(payload) : String(payload), options.retain === true);
  },
};
