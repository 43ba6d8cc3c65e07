<script lang="ts">
  import SerialCounters from '../controller/SerialCounters.svelte';
  import { Card } from '../kit';
  import { network } from '../network.svelte';
  import NoiseCard from './NoiseCard.svelte';

  const counters = $derived(network.connected ? network.live.counters : undefined);
</script>

<NoiseCard />
<Card
  title="The stick's counters"
  description="The serial line since connecting. A few collisions are normal; checksum errors point to the cable or the port."
>
  {#if counters}<SerialCounters {counters} />{:else}<p class="muted">
      They are counted while the stick is connected.
    </p>{/if}
</Card>
