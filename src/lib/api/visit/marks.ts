/** When the steps of a visit that leave no journal entry were last taken. */
import type { Session } from '../../session/session';

declare module '../../session/types' {
  interface Live {
    /** Counts up with each mark. */
    visitRevision: number;
  }
}

export const MARK = 'visit-mark';
export type Mark = 'renamed' | 'names-saved' | 'report-saved' | 'changes-kept' | 'handed-back';

export async function mark({ network, environment, publisher }: Session, id: Mark): Promise<void> {
  // A mark only serves a reminder, so full storage must not fail the step itself.
  await network.records.put({ kind: MARK, id, data: environment.clock.now() }).catch(() => {});
  publisher.bump('visitRevision');
}
