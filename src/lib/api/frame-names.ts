/** The names that make a frame readable: of nodes, and of a device's parameters and groups. */
import type { DeviceDefinition } from '../zwave/command-classes/framework/definition';
import type { NodeState } from '../zwave/network/state';
import { selfDescribed } from '../zwave/network/workflows/parameters/settings';
import { readValue, settingText } from '../zwave/network/workflows/parameters/value';
import type { Names } from '../zwave/transport/words/names';

export interface Acquaintances {
  ownNodeId: number;
  nodes: ReadonlyMap<number, Partial<Pick<NodeState, 'name' | 'product' | 'endpoints'>>>;
  definitionOf(nodeId: number): DeviceDefinition | undefined;
}

export function namesFor(nodeId: number | undefined, { ownNodeId, nodes, definitionOf }: Acquaintances): Names {
  if (nodeId === undefined) return {};
  const { endpoints } = nodes.get(nodeId) ?? {};
  const definition = definitionOf(nodeId);
  return {
    endpoints,
    definition,
    node(id) {
      if (id === ownNodeId) return 'the stick';
      const { name, product } = nodes.get(id) ?? {};
      return name || (product && `${product} (node ${id})`);
    },
    group: (endpoint, id) =>
      definition?.endpoints[endpoint]?.groups.find((group) => group.id === id)?.label ||
      endpoints?.[endpoint]?.groups[id]?.name,
    parameter(endpoint, number, value) {
      const defined = definition?.endpoints[endpoint]?.parameters.filter((each) => each.number === number) ?? [];
      const { size, info } = endpoints?.[endpoint]?.parameters[number] ?? {};
      const parts = defined.length === 0 && size && info?.name ? [selfDescribed(number, size, info)] : defined;
      return parts.map((part) => ({
        label: part.label,
        text: value && settingText(part, readValue(value.raw, { ...part, size: value.size })),
      }));
    },
  };
}
