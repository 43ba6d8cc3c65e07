import type { CheckUp, CheckUpSummary } from '../zwave/diagnostics/check-up';
import type { JournalEntry } from '../zwave/network/state';
import type { Records } from '../zwave/network/state/store';
import { invalidInput, messageOf, WaveportError } from '../core/errors';
import { knownOptions, trueOrFalse } from './input';
import { trafficWatchOf } from './watchers/traffic';
import { mark } from './visit/marks';
import type { Session } from '../session/session';
import type { Job } from '../core/job';
import type { Sources } from './check-up-run';

declare module '../session/types' {
  interface Live {
    /** Counts up when a check-up has been stored or deleted. */
    checkUpsRevision: number;
  }
}

export interface CheckUpApi {
  /**
   * Surveys the network, or with no stick judges what a hub knew, and stores and gives `{ id, at, findings, gaps,
   * observations }`. A finding has `kind`, `severity` (`critical`, `warning`, `note`), `confidence`, `nodeIds`,
   * `title`, `evidence`, `advice` and often a `fix`. `quick` sends half the pings and waits for nothing.
   */
  checkUp(options?: { quick?: boolean }): Promise<CheckUp>;
  /** The stored check-ups, newest first, as `{ id, at, counts }`. */
  checkUps(): Promise<CheckUpSummary[]>;
  /** One stored check-up. */
  storedCheckUp(id: string): Promise<CheckUp>;
  /** Deletes a stored check-up. */
  deleteCheckUp(id: string): Promise<void>;
  /** One self-contained HTML page. `names: false` leaves names and rooms out. */
  checkUpReport(id: string, options?: { names?: boolean }): Promise<string>;
}

const KIND = 'check-up';
const MOST_STORED = 20;

async function newestFirst(records: Records): Promise<CheckUp[]> {
  return (await records.list<CheckUp>(KIND)).map(({ data }) => data).sort((a, b) => b.at - a.at);
}

export function checkUpApi(session: Session): CheckUpApi {
  const { publisher } = session;

  const journal = async (): Promise<JournalEntry[]> => {
    await session.network.flush();
    return session.environment.store.journal(session.network.info.homeId);
  };
  const storedCheckUp = async (id: string): Promise<CheckUp> => {
    const checkUp = await session.network.records.get<CheckUp>(KIND, String(id));
    if (!checkUp) throw invalidInput(`This network has no check-up ${JSON.stringify(id)}.`);
    return checkUp;
  };
  /** A result that can't be stored is still a result. */
  const keep = async (records: Records, checkUp: CheckUp, earlier: CheckUp[]): Promise<void> => {
    try {
      await records.put({ kind: KIND, id: checkUp.id, data: checkUp });
      for (const { id } of earlier.slice(MOST_STORED - 1)) await records.delete(KIND, id);
    } catch (error) {
      publisher.publish('storageError', messageOf(error));
    }
    publisher.bump('checkUpsRevision');
  };
  /** A running hub where one is followed, else the stick, and with neither what was imported from a hub. */
  const measurer = (): { signal?: AbortSignal; measure(job: Job, sources: Sources): Promise<CheckUp> } => {
    const { hub } = session.connector;
    if (hub && hub.homeId === session.network.info.homeId) {
      const { mirror } = hub;
      if (!mirror) throw new WaveportError('not-connected', 'The hub is not answering at the moment.');
      return {
        signal: mirror.client.signal,
        measure: async (job, sources) => (await import('./check-up-hub')).runHubCheckUp(mirror, job, sources),
      };
    }
    const { network } = session;
    if (!session.openDriver && network.devices().some(({ hint }) => hint))
      return { measure: async () => (await import('../zwave/hub/check-up')).checkUpOfHints(network) };
    const { driver } = session;
    const watch = trafficWatchOf(driver);
    return {
      signal: driver.signal,
      measure: async (job, sources) => (await import('./check-up-run')).runCheckUp(driver, job, watch, sources),
    };
  };

  return {
    async checkUp(options) {
      const quick = trueOrFalse(knownOptions(options, ['quick']).quick ?? false, 'The option "quick"');
      const { signal, measure } = measurer();
      const { records } = session.network;
      return session.jobs.run({ kind: KIND, title: 'Check-up', signal }, async (job) => {
        const earlier = await newestFirst(records).catch(() => []);
        const checkUp = await measure(job, { quick, earlier, journal: () => journal().catch(() => []) });
        await keep(records, checkUp, earlier);
        return checkUp;
      });
    },

    async checkUps() {
      const { countsOf } = await import('../zwave/diagnostics/check-up');
      const stored = session.openNetwork ? await newestFirst(session.openNetwork.records) : [];
      return stored.map(({ id, at, findings }) => ({ id, at, counts: countsOf(findings) }));
    },

    storedCheckUp,

    async deleteCheckUp(id) {
      await session.network.records.delete(KIND, (await storedCheckUp(id)).id);
      publisher.bump('checkUpsRevision');
    },

    async checkUpReport(id, options) {
      const names = trueOrFalse(knownOptions(options, ['names']).names ?? true, 'The option "names"');
      const { checkUpReport } = await import('../formats/check-up-report');
      const { name: networkName, demo: simulated } = session.network.info;
      const report = checkUpReport({
        checkUp: await storedCheckUp(id),
        journal: await journal(),
        networkName,
        simulated,
        names,
      });
      await mark(session, 'report-saved');
      return report;
    },
  };
}
