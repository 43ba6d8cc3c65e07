import { SECOND } from '../../core/clock';
import type { Binding } from '../../home/binding';
import { checkSettings, type Settings } from './settings';
import { LutronSystem } from './system';

/** RadioRA 2 repeaters and HomeWorks QS processors answer this. Caseta doesn't. */
const SEARCH = { host: '224.0.37.42', port: 2647, question: '<LUTRON=1>' };

export interface FoundBridge {
  model: string;
  address: string;
}

export const binding: Binding<Settings> = {
  check: checkSettings,
  secrets: ['cert', 'key', 'ca'],
  create: (id, settings, services) => new LutronSystem(id, settings, services),
  tasks: {
    async search({ host = SEARCH.host, port = SEARCH.port }, network): Promise<FoundBridge[]> {
      const send = new TextEncoder().encode(SEARCH.question);
      const answers = await network.search({ host: String(host), port: Number(port), send, ms: 3 * SECOND });
      const bridges = answers.flatMap(({ host: from, bytes }) => {
        const text = new TextDecoder().decode(bytes);
        const field = (name: string): string | undefined => new RegExp(`<${name}=([^>]{1,40})>`).exec(text)?.[1];
        const model = [field('PRODFAM')?.replace('Gulliver', 'HomeWorks QS'), field('PRODTYPE')].join(' ').trim();
        // The sender's address, and not the one that the answer names, which could be anywhere.
        return field('SERNUM') ? [[from, { model: model || 'Lutron', address: `tcp://${from}:23` }] as const] : [];
      });
      return [...new Map(bridges).values()];
    },
  },
};
