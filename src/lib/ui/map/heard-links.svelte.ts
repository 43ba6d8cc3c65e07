import { api } from '../client';
import { network } from '../network.svelte';
import { query } from '../query.svelte';

/** The open network's links that the Zniffer's capture shows at work. Call it while a component is set up. */
export function heardLinks(): { readonly current: [number, number][] } {
  const links = query(
    async () => {
      const homeId = network.info?.homeId;
      // With no capture, nothing of the Zniffer is loaded.
      const report = network.live.capture && (await api.captureReport(homeId));
      return report?.networks.find((heard) => heard.homeId === homeId)?.links;
    },
    () => network.live.capture,
  );

  return {
    get current() {
      return links.value ?? [];
    },
  };
}
