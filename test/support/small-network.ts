import { DEFAULT_SETTINGS, newEndpoint, newNode } from '../../src/lib/zwave/network/state';

export const HOME_ID = 0xc0ffee01;

export const info = {
  homeId: HOME_ID,
  lastUsed: 1,
  settings: { ...DEFAULT_SETTINGS, longestAwake: 15, healHour: 3 },
  stick: {
    homeId: HOME_ID,
    ownNodeId: 1,
    nodeIds: [1, 5, 6],
    manufacturerId: 0x86,
    productType: 1,
    productId: 0x5a,
    firmware: '1.2',
    library: 'Z-Wave 6.07',
    libraryType: 1,
    primary: true,
    suc: true,
    sisPresent: true,
    longRange: false,
    functions: [2, 19],
    setupCommands: [],
    maxPayload: 46,
  },
};

/** A node as an interview leaves it, from the ids of its values, such as `1-50-1-2`. */
export function nodeWith(id: number, facts = {}, valueIds: string[] = []) {
  const node = { ...newNode(id, 0), ...facts };
  for (const valueId of valueIds) {
    const [endpoint, commandClass] = valueId.split('-').map(Number);
    const key = valueId.split('-').slice(2).join('-');
    (node.endpoints[endpoint] ??= newEndpoint(endpoint)).classes[commandClass] = { version: 1 };
    const meta = { label: key, type: 'number', category: 'reading', writable: false } as const;
    node.values[valueId] = { ...meta, id: valueId, endpoint, commandClass, key, value: 1 };
  }
  return node;
}
