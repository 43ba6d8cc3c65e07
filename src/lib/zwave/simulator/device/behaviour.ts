import type { AnyCommand, Command, Message } from '../../command-classes/framework/command';
import type { DeviceEndpoint } from './endpoint';
import type { Received } from './envelope';

/** Bytes are for a command that is malformed on purpose. */
export type Sendable = Message | Uint8Array;

/** The replies to send. `fail` is a refusal, which only Supervision reveals. */
export type Outcome = Sendable | Sendable[] | 'fail' | undefined;

export interface Handler {
  command: AnyCommand;
  handle(fields: never, endpoint: DeviceEndpoint, request: Received): unknown;
}

/** How a device plays one command class. It keeps nothing itself: state belongs in `endpoint.state`. */
export interface Behaviour {
  classId: number;
  handlers: Handler[];
  /** The reports that tell the endpoint's present state, for `endpoint.report(classId)` and for timed reports. */
  reports?(endpoint: DeviceEndpoint): Sendable[];
}

type Handle<F, R> = (fields: F, endpoint: DeviceEndpoint, request: Received) => R;

export function on<F extends object>(
  command: Command<F, unknown>,
  handle: Handle<F, Outcome> | Handle<F, void>,
): Handler {
  return { command, handle };
}

/** The numbers that a record is keyed by, lowest first. */
export function keysOf(record: Record<number, unknown> | undefined): number[] {
  return Object.keys(record ?? {}).map(Number);
}
