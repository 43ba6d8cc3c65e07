import type { Session } from '../../session/session';
import { Backups } from '../../store/backups';
import type { Driver } from '../../zwave/network/driver';

/** Tells the page of a restore that never ended on a stick of the connected model. */
export function watchForRestores(session: Session): void {
  const { publisher } = session;

  async function lookForRestore({ network, stick, signal }: Driver): Promise<void> {
    const backups = new Backups(session.environment.store, network.info.demo === true);
    let note = await backups.note(stick.info);
    if (
      note?.verified &&
      (await import('../../zwave/network/workflows/backup/image')).sameNetwork(note.wanted.network, stick.info)
    ) {
      await backups.setNote(stick.info, (note = undefined));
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
