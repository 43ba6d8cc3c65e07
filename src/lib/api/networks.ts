import { forgetRestoreNotes } from '../store/restore-notes';
import { devicePrefix } from '../zwave/home/device';
import type { NetworkSettings } from '../zwave/network/state';
import { invalidInput } from '../core/errors';
import { oneOf, shortText, wholeNumber } from './input';
import { forgetStick } from '../session/stick-ports';
import type { Session } from '../session/session';
import { publishAddresses } from './addresses';

export interface NetworksApi {
  /** Opens a stored network without its stick. A connected one keeps running. */
  openNetwork(homeId: number): Promise<void>;
  /** Removes everything stored for a network, its keys and backups included. */
  forgetNetwork(homeId: number): Promise<void>;
  /** Names the open network. */
  renameNetwork(name: string): Promise<void>;
  /**
   * Sets any of `mode` (`visitor`, `master`), `defaultWakeUpInterval` (s), `longestAwake` (s), `readBackDelay` (ms),
   * `healHour`, `inclusionMode` (`low-power`, `high-power`, `network-wide`), `inclusionTimeout` (s) and
   * `securityPolicy` (`best`, `s0-for-all`, `none`).
   */
  setSettings(changes: Partial<NetworkSettings>): Promise<void>;
}

const SETTINGS: { [K in keyof Required<NetworkSettings>]: (input: unknown) => NetworkSettings[K] } = {
  mode: (input) => oneOf(input, 'The mode', ['visitor', 'master']),
  defaultWakeUpInterval: (input) => wholeNumber(input, 'The default wake-up interval in seconds', 60, 0xffffff),
  longestAwake: (input) => wholeNumber(input, 'The longest awake time in seconds', 1, 600),
  readBackDelay: (input) => wholeNumber(input, 'The read-back delay in ms', 0, 60_000),
  healHour: (input) =>
    input === undefined || input === null ? undefined : wholeNumber(input, 'The hour of the heal', 0, 23),
  inclusionMode: (input) => oneOf(input, 'The inclusion mode', ['low-power', 'high-power', 'network-wide']),
  inclusionTimeout: (input) => wholeNumber(input, 'The inclusion time-out in seconds', 5, 600),
  securityPolicy: (input) => oneOf(input, 'The security policy', ['best', 's0-for-all', 'none']),
};

export function checkSettings(changes: Partial<NetworkSettings>): Partial<NetworkSettings> {
  const checked = Object.entries(changes ?? {}).map(([name, input]) => {
    if (!Object.hasOwn(SETTINGS, name)) throw invalidInput(`The settings are ${Object.keys(SETTINGS).join(', ')}.`);
    return [name, SETTINGS[name as keyof NetworkSettings](input)];
  });
  return Object.fromEntries(checked);
}

export function networksApi(session: Session): NetworksApi {
  const { clock, store } = session.environment;
  return {
    async openNetwork(homeId) {
      const network = await session.open(wholeNumber(homeId, 'A home id', 1, 0xffffffff));
      if (session.custody.owns(homeId)) network.update({ lastUsed: clock.now() });
    },
    async forgetNetwork(homeId) {
      wholeNumber(homeId, 'A home id', 1, 0xffffffff);
      const forget = async (): Promise<void> => {
        await session.drop(homeId);
        await store.forget(homeId);
        await forgetRestoreNotes(store, homeId);
        await forgetStick(store, homeId);
        await publishAddresses(session);
        await session.home.forget(devicePrefix(homeId));
      };
      await session.edit(
        () =>
          session.networks.running?.info.homeId === homeId
            ? session.connector.disconnect(forget)
            : session.connector.betweenConnects(forget),
        homeId,
      );
      session.publisher.bump('networksRevision');
    },
    async renameNetwork(name) {
      session.network.update({ name: shortText(name, 'A name') || undefined });
      await session.network.flush();
      session.publisher.bump('networksRevision');
    },
    async setSettings(changes) {
      const { network } = session;
      const before = network.info.settings;
      const settings = { ...before, ...checkSettings(changes) };
      network.update({ settings });
      if (settings.mode !== before.mode)
        await network.journal.record({ what: 'Mode', before: before.mode, after: settings.mode }, async () => true);
      await network.flush();
    },
  };
}
