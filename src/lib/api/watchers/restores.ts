import type { Session } from '../../session/session';
import { RestoreNotes } from '../../store/restore-notes';
import type { Driver } from '../../zwave/network/driver';

/** Tells the page of a restore that never ended on a stick of the connected model. */
export function watchForRestores(session: Session): void {
  const { publisher } = session;

  async function lookForRestore({ network, stick, signal }: Driver): Promise<void> {
    const notes = new RestoreNotes(session.environment.store, network.info.demo === true);
    let note = await notes.note(stick.info);
    if (
      note?.verified &&
      (await import('../../zwave/network/workflows/backup/image')).sameNetwork(note.wanted.network, stick.info)
    ) {
      await notes.setNote(stick.info, (note = undefined));
    }
    if (!note || signal.aborted) return;
    const { at, wanted, previous, verified } = note;
    publisher.publish('interruptedRestore', { at, wanted: wanted.network, previous: previous.network, verified });
  }

  session.events.on('driver', (driver) => {
    driver.signal.addEventListener('abort', () => publisher.publish('interruptedRestore', undefined));
    driver.background(lookForRestore(driver));
  });
}
