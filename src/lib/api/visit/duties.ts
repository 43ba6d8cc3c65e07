/** What a visit has changed, and what is left to do before the stick goes back into its hub. */
import { HOUR } from '../../core/clock';
import { WaveportError } from '../../core/errors';
import type { Session } from '../../session/session';
import type { JournalEntry } from '../../zwave/network/state';
import { hasMemoryAccess } from '../../zwave/network/workflows/backup/memory';
import { UNSAVED_KEY } from '../../zwave/network/workflows/inclusion/keys';
import { journalOf } from '../journal';
import { backupsOf } from '../stick-host';
import { mark, MARK, type Mark } from './marks';
import type { Duty, HandBack, Trial, Visit } from './types';

const DUTIES: Record<Duty, string> = {
  queue: 'changes are waiting for sleepers',
  trials: 'changes are neither kept nor undone',
  backup: 'there is no fresh backup',
  report: 'the report is not saved',
  names: 'changed names are not exported',
  keys: 'new keys are not exported',
};

/** Takes the changes newest first. A setting that is back at its first value is no trial, however it got there. */
function trialsOf(changes: JournalEntry[]): Trial[] {
  const settings = new Map<string, JournalEntry[]>();
  for (const entry of changes.toReversed()) {
    const key = `${entry.nodeId} ${entry.what}`;
    if (!settings.get(key)?.push(entry)) settings.set(key, [entry]);
  }
  return [...settings.values()].flatMap((entries) => {
    const [first, last] = [entries[0], entries.at(-1)];
    const undoable = entries.filter(({ undo, undone }) => undo && !undone);
    const entry = undoable.find(({ before }) => before === first?.before) ?? undoable[0];
    if (!entry || !last || first?.before === last.after) return [];
    const { id: entryId, nodeId, what, before } = entry;
    return [{ entryId, nodeId, what, before, after: last.after, outcome: last.outcome }];
  });
}

/** A device's own settings are not in the stick's memory. Anything else may be: a heal, a route, a node that came or went. */
function mayChangeStick({ nodeId, undo }: JournalEntry): boolean {
  return nodeId === undefined || !undo || /route/i.test(undo.kind);
}

async function lastBackup(session: Session): Promise<Visit['backup']> {
  const { homeId } = session.network.info;
  const { driver } = session.connector;
  if (driver?.network === session.network && !hasMemoryAccess(driver.stick)) return 'impossible';
  const backups = await backupsOf(session).list();
  return backups.find(({ stick }) => stick.homeId === homeId)?.at;
}

export async function visitOf(session: Session): Promise<Visit> {
  const { network } = session;
  const { records } = network;
  const marks = new Map((await records.list<number>(MARK)).map(({ id, data }) => [id, data]));
  const when = (name: Mark): number => marks.get(name) ?? -Infinity;
  const since = when('handed-back');

  const journal = (await journalOf(session)).filter(({ outcome }) => outcome !== 'failed');
  const changes = journal.filter(({ at }) => at > since);
  const trials = trialsOf(changes);
  const waiting = network.devices().filter(({ queue }) => queue.some(({ sent }) => !sent));
  const added = network.devices().filter(({ includedAt = -Infinity }) => includedAt > since);
  const backup = await lastBackup(session);
  const [checkUp] = (await records.list<{ id: string; at: number }>('check-up'))
    .map(({ data }) => data)
    .filter(({ at }) => at > since)
    .sort((a, b) => b.at - a.at);

  const isNew = ({ at, nodeId, what }: JournalEntry): boolean =>
    at > when('changes-kept') && trials.some((trial) => trial.nodeId === nodeId && trial.what === what);
  // The hub has had the stick since any earlier visit.
  const visitBegan = Math.max(since, session.environment.clock.now() - 24 * HOUR);
  const isFresh = (made = -Infinity): boolean =>
    made > visitBegan && !journal.some((entry) => entry.at > made && mayChangeStick(entry));
  const isOpen: Record<Duty, boolean> = {
    queue: waiting.length > 0,
    trials: changes.some(isNew),
    backup: backup !== 'impossible' && !isFresh(backup),
    // The report holds the journal too, so a later change outdates it.
    report: when('report-saved') < Math.max(checkUp?.at ?? Infinity, changes[0]?.at ?? -Infinity),
    names: when('renamed') > when('names-saved'),
    keys: (await records.list(UNSAVED_KEY)).length > 0,
  };
  return {
    changes,
    trials,
    waiting: waiting.map(({ id }) => id),
    added: added.map(({ id }) => id),
    backup,
    checkUpId: checkUp?.id,
    open: (Object.keys(DUTIES) as Duty[]).filter((duty) => isOpen[duty]),
  };
}

export async function handBack(session: Session, confirmed: boolean): Promise<HandBack> {
  const { stick } = session.driver;
  const job = session.publisher.live.jobs?.find(({ critical }) => critical);
  if (job) throw new WaveportError('busy', `Wait until this has ended: ${job.title}.`);
  const { changes, open } = await visitOf(session);
  if (open.length && !confirmed) {
    const left = open.map((duty) => DUTIES[duty]).join('; ');
    throw new WaveportError(
      'needs-confirmation',
      `Not all is done: ${left}. Pass { confirmed: true } to hand back anyway.`,
    );
  }
  await session.connector.disconnect(() => mark(session, 'handed-back'));
  return { asFound: stick.leftAsFound, changes: changes.length, open };
}
