/** Where other tools keep each key, for reading their files and for writing them. */
import type { KeyName } from '../zwave/transport/types';

/** In the options of Home Assistant's add-on. */
export const OPTIONS: readonly [KeyName, option: string][] = [
  ['S0_Legacy', 's0_legacy_key'],
  ['S2_Unauthenticated', 's2_unauthenticated_key'],
  ['S2_Authenticated', 's2_authenticated_key'],
  ['S2_AccessControl', 's2_access_control_key'],
  ['LR_S2_Authenticated', 'lr_s2_authenticated_key'],
  ['LR_S2_AccessControl', 'lr_s2_access_control_key'],
  ['S0_Legacy', 'network_key'],
];

/** Within the `zwave` section of Z-Wave JS UI's settings. */
export function settingsPath(name: KeyName): [section: string, key: string] {
  return name.startsWith('LR_') ? ['securityKeysLongRange', name.slice('LR_'.length)] : ['securityKeys', name];
}
