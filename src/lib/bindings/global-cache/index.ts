import { SECOND } from '../../core/clock';
import type { Binding } from '../../home/binding';
import { BEACON, COMMAND_PORT, parseBeacon } from './protocol';
import { checkSettings, type Settings } from './settings';
import { GlobalCacheSystem } from './system';

/** Boxes announce themselves every 10 to 20 seconds. */
const SEARCH_MS = 21 * SECOND;

export interface FoundBox {
  id: string;
  model: string;
  address: string;
}

export const binding: Binding<Settings> = {
  check: checkSettings,
  create: (id, settings, services) => new GlobalCacheSystem(id, settings, services),
  tasks: {
    async search({ host = BEACON.host, port = BEACON.port }, network): Promise<FoundBox[]> {
      const answers = await network.search({ host: String(host), port: Number(port), listen: true, ms: SEARCH_MS });
      const boxes = answers.flatMap(({ host: from, bytes }) => {
        const beacon = parseBeacon(new TextDecoder().decode(bytes));
        // The sender's address, and not one that the beacon names, which could be anywhere.
        return beacon ? [[from, { ...beacon, address: `tcp://${from}:${COMMAND_PORT}` }] as const] : [];
      });
      return [...new Map(boxes).values()];
    },
  },
};
