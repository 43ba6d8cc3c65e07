/** Whether a reported state is what a command asked for. A dimmer may round its level. */
export function isEcho(state: unknown, commanded: unknown): boolean {
  return (
    state === commanded ||
    (typeof state === 'number' && typeof commanded === 'number' && Math.abs(state - commanded) <= 1)
  );
}
