/** The server leaves associations out of a node's state, and gives them from its cache when asked. */
import { hasCode } from '../../../core/errors';
import { ClassId } from '../../command-classes/framework/ids';
import { byte, list, record } from '../loose';
import type { HubNode, HubValue } from '../model';
import type { HubClient, Message } from './client';

const CLASSES: number[] = [ClassId.Association, ClassId.MultiChannelAssociation, ClassId.AssociationGroupInfo];

/** As the values under which Z-Wave JS keeps them, which is how the conversion reads them. */
function asValues(endpoint: number, groups: Message, members: Message): HubValue[] {
  const values: HubValue[] = [];
  const add = (commandClass: number, property: string, propertyKey: number | undefined, value: unknown): void =>
    void values.push({ commandClass, endpoint, property, propertyKey, value });
  const ids = Object.keys(groups).flatMap((key) => byte(Number(key)) || []);
  const isMultiChannel = (id: number): boolean => record(groups[id]).multiChannel === true;

  add(ClassId.Association, 'groupCount', undefined, Math.max(0, ...ids));
  add(ClassId.MultiChannelAssociation, 'groupCount', undefined, Math.max(0, ...ids.filter(isMultiChannel)));
  for (const id of ids) {
    const { maxNodes, label, profile, issuedCommands } = record(groups[id]);
    const classId = isMultiChannel(id) ? ClassId.MultiChannelAssociation : ClassId.Association;
    add(classId, 'maxNodes', id, maxNodes);
    add(ClassId.AssociationGroupInfo, 'name', id, label);
    add(ClassId.AssociationGroupInfo, 'info', id, { profile });
    add(ClassId.AssociationGroupInfo, 'issuedCommands', id, issuedCommands);
    if (!Array.isArray(members[id])) continue;
    const targets = list(members[id]).map(record);
    const plain = targets.filter((target) => target.endpoint === undefined);
    add(
      classId,
      'nodeIds',
      id,
      plain.map(({ nodeId }) => nodeId),
    );
    add(
      classId,
      'endpoints',
      id,
      targets.filter((target) => !plain.includes(target)),
    );
  }
  return values;
}

/** Puts the node's associations among its values, and gives those values. */
export async function readAssociations(client: HubClient, node: HubNode): Promise<HubValue[]> {
  const read: HubValue[] = [];
  for (const [index, { classes }] of Object.entries(node.endpoints)) {
    if (!classes[ClassId.Association] && !classes[ClassId.MultiChannelAssociation]) continue;
    const source = { nodeId: node.id, endpoint: Number(index) };
    try {
      const [{ groups }, { associations }] = await Promise.all([
        client.ask('controller.get_association_groups', source),
        client.ask('controller.get_associations', source),
      ]);
      const values = asValues(source.endpoint, record(groups), record(associations));
      read.push(...values.filter(({ commandClass }) => classes[commandClass]));
    } catch (error) {
      // The hub refuses for a node that it has not interviewed, whose groups then stay unread.
      if (!hasCode(error, 'rejected')) throw error;
    }
  }
  node.values = [...node.values.filter(({ commandClass }) => !CLASSES.includes(commandClass)), ...read];
  return read;
}
