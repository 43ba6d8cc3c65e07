import type { Session } from '../../session/session';
import type { Driver } from '../../zwave/network/driver';
import { Inclusion } from '../../zwave/network/workflows/inclusion/inclusion';
import { isOver } from '../../zwave/network/workflows/inclusion/status';

export const JOB = 'inclusion';

const inclusions = new WeakMap<Driver, Inclusion>();

/** First called at the connect, since SmartStart and other controllers add devices with no call of the API. */
export function inclusionOf(session: Session, driver: Driver): Inclusion {
  const { connector, jobs, publisher } = session;
  const inclusion =
    inclusions.get(driver) ??
    new Inclusion(driver, {
      job: (title, work) => jobs.run({ kind: JOB, title }, work),
      publish(status) {
        publisher.publish('inclusion', isOver(status) ? undefined : status);
        if (isOver(status)) publisher.publish('lastInclusion', status);
      },
      saveKeys: (keys, homeId) => session.setNewKeys(keys, homeId),
      listChanged: () => publisher.bump('smartStartRevision'),
      reconnect: () => connector.reconnect(),
    });
  inclusions.set(driver, inclusion);
  return inclusion;
}
