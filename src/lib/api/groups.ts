import type { Session } from '../session/session';
import type { Group, GroupResult } from './groups/types';

export interface GroupsApi {
  /**
   * Switches a group's lights, switches and fans with a boolean, or dims its lights with a percentage. A group is a
   * list of device ids or node ids, or `{ room }`. Gives each device's `device`, `name`, `state` and `note`; the state
   * may also be `failed` or `skipped`.
   */
  setGroup(group: Group, to: boolean | number): Promise<GroupResult[]>;
  /** Reads the state of a group's Z-Wave devices again, and gives what `setGroup` does. */
  refreshGroup(group: Group): Promise<GroupResult[]>;
  /**
   * Tries each of a group's Z-Wave devices that is awake, and gives what `setGroup` does. To heal them, use
   * `zwave.heal(nodeIds)`.
   */
  pingGroup(group: Group): Promise<GroupResult[]>;
}

export function groupsApi(session: Session): GroupsApi {
  const load = (): Promise<typeof import('./groups/commands')> => import('./groups/commands');
  return {
    setGroup: async (group, to) => (await load()).setGroup(session, group, to),
    refreshGroup: async (group) => (await load()).refreshGroup(session, group),
    pingGroup: async (group) => (await load()).pingGroup(session, group),
  };
}
