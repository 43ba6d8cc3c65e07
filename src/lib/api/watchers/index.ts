/** What the API's areas do by themselves. It can't wait until an area is loaded. */
import type { Session } from '../../session/session';
import { healNightly } from '../../zwave/network/workflows/heal/nightly';
import { followWaiting } from '../files/waiting';
import { useImportedDefinitions } from './definitions';
import { inclusionOf } from './inclusion';
import { watchPlaces } from './places';
import { watchForRestores } from './restores';
import { trafficWatchOf } from './traffic';

export function startWatchers(session: Session): void {
  const { events, publisher } = session;
  events.on('driver', (driver) => {
    inclusionOf(session, driver);
    trafficWatchOf(driver);
    healNightly(driver, async () =>
      (await import('../heal')).runHeal(session, driver, driver.network.devices(), 'master'),
    );
  });
  events.on('network', () => {
    publisher.publish('lastInclusion', undefined);
    publisher.publish('heal', undefined);
    publisher.bump('checkUpsRevision');
  });
  useImportedDefinitions(session);
  watchPlaces(session);
  watchForRestores(session);
  followWaiting(session);
}
