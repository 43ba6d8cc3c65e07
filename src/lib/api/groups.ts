import type { Session } from '../session/session';
import type { Group, GroupResult } from './groups/types';

export interface GroupsApi {
  /** Switches the lights, switches and fans of a group, or with a percentage dims its lights. */
  setGroup(group: Group, to: boolean | number): Promise<GroupResult[]>;
  /** Reads the state of its Z-Wave devices again. */
  refreshGroup(group: Group): Promise<GroupResult[]>;
  /** Tries each of its Z-Wave devices that is awake. */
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
