<!-- @component What a hub's files know of its devices. -->
<script lang="ts">
  import type { HubPreview } from '../../api/files/types';
  import { clock } from '../clock.svelte';
  import { formatDateTime, formatId, formatRelative } from '../format';
  import { Facts } from '../kit';

  let { hub, homeId }: { hub: HubPreview; homeId: number | undefined } = $props();
</script>

<section class="stack tight">
  <h3>Devices</h3>
  <Facts
    facts={[
      ['Home id', homeId === undefined ? 'Not in these files' : formatId(homeId, 8)],
      ['Devices', `${hub.devices}, of which ${hub.sleepers} sleep`],
      ['Products known', hub.products],
      ['From', hub.sources.join(', ')],
      ['As of', hub.at && `${formatDateTime(hub.at)} (${formatRelative(hub.at, clock.now)})`],
    ]}
  />
  <p class="muted small">
    {hub.opens ? 'The network opens at once, also with no stick.' : 'They are stored without being opened.'}
    Each device is asked to confirm what it is before anything is sent to it.
  </p>
</section>
