/** Causes that code or a page acts on. The message is what a person reads. */
export type ErrorCode =
  // Reaching the stick
  | 'no-web-serial'
  | 'no-port'
  | 'port-busy'
  | 'other-tab'
  | 'other-stick'
  | 'not-a-stick'
  | 'bootloader'
  | 'unplugged'
  | 'not-connected'
  // Reaching an address
  | 'no-relay'
  | 'not-allowed'
  | 'unreachable'
  | 'login-refused'
  // The stick
  | 'stick-unresponsive'
  | 'stick-restarted'
  | 'stick-refused'
  | 'jammed'
  | 'unsupported'
  // A node
  | 'no-ack'
  | 'no-answer'
  | 'asleep'
  | 'rejected'
  | 'missing-key'
  | 'no-nonce'
  | 'undecryptable'
  // Anything
  | 'invalid-input'
  | 'needs-confirmation'
  | 'automation-off'
  | 'busy'
  | 'cancelled'
  | 'timeout'
  | 'storage';

/** The code doubles as the error's name, because only name, message and stack cross Comlink. */
export class WaveportError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
    this.name = code;
  }
}

export function hasCode(error: unknown, ...codes: ErrorCode[]): error is WaveportError {
  return error instanceof Error && codes.includes(error.name as ErrorCode);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function invalidInput(message: string): WaveportError {
  return new WaveportError('invalid-input', message);
}
