/** The lines on a box's command port. Each is ASCII and ends in CR. A connector's address is `module:connector`. */
import { errorText } from './errors';

export const COMMAND_PORT = 4998;
export const CR = 0x0d;

export type Reply =
  | { kind: 'module'; module: number; connectors: number; type: string }
  | { kind: 'end-of-modules' }
  | { kind: 'state'; address: string; on: boolean }
  | { kind: 'sensor'; address: string; on: boolean }
  | { kind: 'sent' | 'busy'; address: string; id: number }
  | { kind: 'stopped'; address: string }
  | { kind: 'mode'; address: string; mode: string }
  | { kind: 'serial'; address: string; settings: string[] }
  | { kind: 'learner'; state: string }
  | { kind: 'learnt'; code: string }
  | { kind: 'error'; text: string }
  /** A version has no fixed form. */
  | { kind: 'other'; text: string };

const REPLIES: [RegExp, (...parts: string[]) => Reply][] = [
  // Boxes put a space before the type, and some documents a comma.
  [
    /^device,(\d+),(\d+)[ ,](\S+)$/,
    (module, connectors, type = '') => ({
      kind: 'module',
      module: Number(module),
      connectors: Number(connectors),
      type,
    }),
  ],
  [/^endlistdevices$/, () => ({ kind: 'end-of-modules' })],
  // A GC-100 answers `state`, and later boxes echo `setstate`.
  [/^(?:set)?state,(\d+:\d+),([01])$/, (address = '', state) => ({ kind: 'state', address, on: state === '1' })],
  [
    /^(?:statechange|sensornotify),(\d+:\d+)[,:]([01])$/,
    (address = '', state) => ({ kind: 'sensor', address, on: state === '1' }),
  ],
  [/^completeir,(\d+:\d+),(\d+)$/, (address = '', id) => ({ kind: 'sent', address, id: Number(id) })],
  [/^busyIR(?:,(\d+:\d+),(\d+))?$/, (address = '', id) => ({ kind: 'busy', address, id: Number(id ?? 0) })],
  [/^stopir,(\d+:\d+)$/, (address = '') => ({ kind: 'stopped', address })],
  [/^IR,(\d+:\d+),(\w+)$/, (address = '', mode = '') => ({ kind: 'mode', address, mode })],
  [
    /^SERIAL,(\d+:\d+),(.+)$/,
    (address = '', settings = '') => ({ kind: 'serial', address, settings: settings.split(',') }),
  ],
  [/^IR Learner (\w+)$/, (state = '') => ({ kind: 'learner', state: state.toLowerCase() })],
  [/^sendir,\d+:\d+,\d+,(.+)$/, (code = '') => ({ kind: 'learnt', code })],
];

export function parseReply(line: string): Reply {
  const text = line.trim();
  for (const [pattern, reply] of REPLIES) {
    const match = pattern.exec(text);
    if (match) return reply(...match.slice(1));
  }
  const error = errorText(text);
  return error ? { kind: 'error', text: error } : { kind: 'other', text };
}

export function replyText(reply: Reply): string {
  switch (reply.kind) {
    case 'module':
      return `Module ${reply.module} is ${reply.type}, with ${reply.connectors} connectors`;
    case 'end-of-modules':
      return 'That is all of its modules';
    case 'state':
    case 'sensor':
      return `${reply.address} is ${reply.on ? 'on' : 'off'}`;
    case 'sent':
      return `The code has left ${reply.address}`;
    case 'busy':
      return 'Another code is being sent';
    case 'stopped':
      return `${reply.address} has stopped sending`;
    case 'mode':
      return `${reply.address} is set to ${reply.mode}`;
    case 'serial':
      return `${reply.address} runs at ${reply.settings.join(', ')}`;
    case 'learner':
      return `The learner is ${reply.state}`;
    case 'learnt':
      return 'A code was learnt';
    case 'error':
      return `Refused: ${reply.text}`;
    case 'other':
      return reply.text;
  }
}

export interface Request {
  line: string;
  text: string;
  /** Whether this reply ends it. An error ends any request. */
  endsWith(reply: Reply): boolean;
  /** How long the box works before it can answer. */
  busyMs?: number;
}

const of =
  (kind: Reply['kind'], address?: string) =>
  (reply: Reply): boolean =>
    reply.kind === kind && (address === undefined || ('address' in reply && reply.address === address));

export const requests = {
  modules: (): Request => ({ line: 'getdevices', text: 'Which modules are there?', endsWith: of('end-of-modules') }),
  version: (): Request => ({ line: 'getversion', text: 'Which version is it?', endsWith: of('other') }),
  state: (address: string): Request => ({
    line: `getstate,${address}`,
    text: `Is ${address} on?`,
    endsWith: of('state', address),
  }),
  setState: (address: string, on: boolean): Request => ({
    line: `setstate,${address},${Number(on)}`,
    text: `${on ? 'Close' : 'Open'} relay ${address}`,
    endsWith: of('state', address),
  }),
  send: (address: string, id: number, code: string, busyMs: number): Request => ({
    line: `sendir,${address},${id},${code}`,
    text: `Send an infrared code from ${address}`,
    endsWith: (reply) =>
      reply.kind === 'busy' || (reply.kind === 'sent' && reply.id === id) || of('stopped', address)(reply),
    busyMs,
  }),
  stop: (address: string): Request => ({
    line: `stopir,${address}`,
    text: `Stop sending from ${address}`,
    endsWith: of('stopped', address),
  }),
  mode: (address: string): Request => ({
    line: `get_IR,${address}`,
    text: `What is ${address} set to?`,
    endsWith: of('mode', address),
  }),
  setMode: (address: string, mode: string): Request => ({
    line: `set_IR,${address},${mode}`,
    text: `Set ${address} to ${mode}`,
    endsWith: of('mode', address),
  }),
  serial: (address: string): Request => ({
    line: `get_SERIAL,${address}`,
    text: `How does ${address} run?`,
    endsWith: of('serial', address),
  }),
  learn: (on: boolean): Request => ({
    line: on ? 'get_IRL' : 'stop_IRL',
    text: `${on ? 'Start' : 'Stop'} learning`,
    endsWith: of('learner'),
  }),
};

export const BEACON = { host: '239.255.250.250', port: 9131 };

/** `AMXB<-UUID=GlobalCache_000C1E024239><-Model=iTachIP2IR>…`. Other makers' devices send such beacons too. */
export function parseBeacon(text: string): { id: string; model: string } | undefined {
  if (!text.startsWith('AMXB')) return undefined;
  const fields = new Map([...text.matchAll(/<-?([\w-]+)=([^<>]*)>/g)].map(([, name, value]) => [name, value]));
  const [id = '', model = '', make = ''] = ['UUID', 'Model', 'Make'].map((name) => fields.get(name));
  return /globalcache|zmote/i.test(`${id} ${make} ${model}`)
    ? { id: id.replace(/^GlobalCache_/, ''), model }
    : undefined;
}
