import { messageOf } from '../core/errors';
import type { Session } from '../session/session';
import { refuseRealNetwork } from '../session/stick-network';
import { Backups } from '../store/backups';
import type { StickHost } from '../zwave/network/workflows/stick/host';

export function backupsOf({ environment, openNetwork }: Session): Backups {
  return new Backups(environment.store, openNetwork?.info.demo === true);
}

export function stickHost(session: Session): StickHost {
  const { connector, environment, jobs, publisher } = session;
  return {
    clock: environment.clock,
    backups: () => backupsOf(session),
    radio: () => connector.driver,
    network: () => session.network,
    connectError: () => publisher.live.connection?.error,
    inBootloader() {
      const { error, health } = publisher.live.connection ?? {};
      return error?.code === 'bootloader' || health === 'bootloader';
    },
    job: (description, work) => jobs.run(description, work),
    expectAnyNetwork: () => connector.expectAnyNetwork(),
    reconnect: (between) => connector.reconnect(between),
    checkMayHold: async (homeId) => connector.demo && refuseRealNetwork(session, homeId),
    requireLastingStorage: () => environment.store.requireLasting(),
    storageFailed: (error) => publisher.publish('storageError', messageOf(error)),
    backupsChanged: () => publisher.bump('backupsRevision'),
  };
}
