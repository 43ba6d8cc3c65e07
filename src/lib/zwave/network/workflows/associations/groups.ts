/** A device's association groups as a person sees them: what the device and its definition say of each, together. */
import type { DeviceDefinition } from '../../../command-classes/framework/definition';
import { LIFELINE_PROFILE, isMultiChannelGroup } from '../../../command-classes/shared/groups';
import { ClassId } from '../../../command-classes/framework/ids';
import type { Group } from '../../../command-classes/framework/model';
import type { NodeState } from '../../state';

export interface GroupAddress {
  endpoint: number;
  group: number;
}

export interface GroupView extends GroupAddress, Pick<Group, 'capacity' | 'members' | 'commands' | 'hint'> {
  label: string;
  description?: string;
  /** The controller belongs in it. */
  lifeline: boolean;
  /** It can hold endpoints as well as nodes. */
  takesEndpoints: boolean;
}

export function groupsOf(node: NodeState, definition: DeviceDefinition | undefined): GroupView[] {
  return Object.values(node.endpoints).flatMap((endpoint) => {
    const defined = definition?.endpoints[endpoint.index]?.groups ?? [];
    // Until the device has counted its groups, the definition's stand in, so that a sleeper can be set up in advance.
    const counted = Object.keys(endpoint.groups).map(Number);
    const ids = counted.length > 0 ? counted : defined.map(({ id }) => id);
    return ids.map((id) => {
      const { name, profile, capacity, members, commands, hint } = endpoint.groups[id] ?? {};
      const own = defined.find((group) => group.id === id);
      // Z-Wave Plus makes the root's first group the lifeline. An endpoint's first group only mirrors it.
      const standard = profile === LIFELINE_PROFILE || (id === 1 && ClassId.ZWavePlusInfo in endpoint.classes);
      // A definition that names another lifeline, and another use for this group, knows better.
      const overruled = own && !/lifeline/i.test(own.label) && defined.some(({ lifeline }) => lifeline);
      return {
        endpoint: endpoint.index,
        group: id,
        label: own?.label || name || `Group ${id}`,
        description: own?.description,
        capacity: capacity ?? own?.capacity,
        members,
        commands,
        ...(hint && { hint }),
        lifeline: Boolean(own?.lifeline) || (endpoint.index === 0 && standard && !overruled),
        takesEndpoints:
          counted.length > 0 ? isMultiChannelGroup(endpoint, id) : ClassId.MultiChannelAssociation in endpoint.classes,
      };
    });
  });
}
