import type { SettingName, StickSettings } from '../zwave/network/workflows/controller/settings';
import { hasCode } from '../core/errors';
import type { Session } from '../session/session';
import { withRadioIdle } from '../zwave/network/workflows/stick/host';
import { requireConfirmation } from './input';
import { stickHost } from './stick-host';

export interface StickAbilities {
  settings: StickSettings;
  regions: { id: number; name: string }[];
  canSoftReset: boolean;
  canBackUp: boolean;
}

export interface ControllerApi {
  /** Reads `settings` from the stick, with its `regions`, `canSoftReset` and `canBackUp`. */
  stickSettings(): Promise<StickAbilities>;
  /**
   * Sets `region` (needs `confirmed`), `power`, `calibration` or `longRangePower` in dBm, or `sis`, and reads it back.
   */
  setStickSetting(name: SettingName, value: number | boolean, options?: { confirmed?: boolean }): Promise<void>;
  /** Restarts the stick. One that drops off USB is connected again when it is back. */
  softReset(): Promise<void>;
  /** Erases the network from the stick, after a backup unless `backup` is false. */
  factoryReset(options: { confirmed: true; backup?: boolean }): Promise<void>;
}

export function controllerApi(session: Session): ControllerApi {
  return {
    async stickSettings() {
      const { readRegions, readSettings, regionName } = await import('../zwave/network/workflows/controller/settings');
      const { hasMemoryAccess } = await import('../zwave/network/workflows/backup/memory');
      const { stick } = session.driver;
      return {
        settings: await readSettings(stick),
        regions: (await readRegions(stick)).map((id) => ({ id, name: regionName(id) })),
        canSoftReset: stick.canSoftReset,
        canBackUp: hasMemoryAccess(stick),
      };
    },
    async setStickSetting(name, value, options) {
      const { changes, network } = session.driver;
      if (name === 'region')
        requireConfirmation(
          options?.confirmed,
          "Another region's frequency may be illegal here, and your devices will not hear it.",
        );
      await changes.submit({ kind: 'stickSetting', nodeId: network.ownNodeId, input: { name, value } });
    },
    async softReset() {
      const { driver } = session;
      const reset = (): Promise<unknown> =>
        driver.stick.softReset().catch((error: unknown) => {
          if (!hasCode(error, 'unplugged')) throw error;
        });
      await withRadioIdle(driver, 'it is restarting', () =>
        driver.network.journal.record({ what: 'Soft reset of the stick' }, reset),
      );
    },
    async factoryReset(options) {
      requireConfirmation(options?.confirmed, 'A factory reset erases the network from the stick.');
      await (
        await import('../zwave/network/workflows/stick/factory-reset')
      ).factoryReset(stickHost(session), session.driver, options.backup !== false);
    },
  };
}
