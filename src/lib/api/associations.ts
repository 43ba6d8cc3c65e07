import { ensureLifelines } from '../zwave/network/workflows/associations/lifeline';
import type { ChangeResult } from '../zwave/network/workflows/changes/intent';
import { knownOptions } from './input';
import type { Session } from '../session/session';

export interface AssociationOptions {
  /** The endpoint whose group it is. */
  sourceEndpoint?: number;
  /** The same as `sourceEndpoint`. */
  endpoint?: number;
  /** Makes it a Multi Channel association, in which 0 is not the same as leaving it out. */
  targetEndpoint?: number;
}

export interface AssociationsApi {
  /**
   * Adds a target. Resolves once the group has been read back and the device has its return route, or it waits for a
   * sleeper.
   */
  addAssociation(
    nodeId: number,
    group: number,
    targetNodeId: number,
    options?: AssociationOptions,
  ): Promise<ChangeResult>;
  /** Removes a target, also one that no longer exists. */
  removeAssociation(
    nodeId: number,
    group: number,
    targetNodeId: number,
    options?: AssociationOptions,
  ): Promise<ChangeResult>;
  /** Reads the groups again. */
  readAssociations(nodeId: number): Promise<ChangeResult>;
  /** Puts the controller in each of the device's lifelines. */
  repairLifelines(nodeId: number): Promise<ChangeResult>;
}

export function associationsApi(session: Session): AssociationsApi {
  const change =
    (member: boolean): AssociationsApi['addAssociation'] =>
    async (nodeId, group, targetNodeId, options) => {
      const { sourceEndpoint, endpoint, targetEndpoint } = knownOptions(options, [
        'sourceEndpoint',
        'endpoint',
        'targetEndpoint',
      ]);
      const input = { endpoint: sourceEndpoint ?? endpoint, group, targetNodeId, targetEndpoint, member };
      return session.driver.changes.submit({ kind: 'setAssociation', nodeId, input });
    };

  return {
    addAssociation: change(true),
    removeAssociation: change(false),
    readAssociations: async (nodeId) => session.driver.changes.submit({ kind: 'readAssociations', nodeId, input: {} }),
    async repairLifelines(nodeId) {
      const results = await ensureLifelines(session.driver, session.network.node(nodeId), 'user');
      return results.find(({ state }) => state !== 'confirmed') ?? { state: 'confirmed' };
    },
  };
}
