<!-- @component The latest picture of each camera of an MQTT device. -->
<script lang="ts">
  import type { Device } from '../../home/model';
  import { Card } from '../kit';

  let { device }: { device: Device } = $props();
</script>

{#each device.values.filter(({ onCard }) => onCard) as { id, label, value } (id)}
  <Card title={label}>
    {#if typeof value === 'string'}
      <img src={value} alt="The latest from {label}" />
    {:else}
      <p class="muted">It has sent no picture yet.</p>
    {/if}
  </Card>
{/each}

<style>
  img {
    display: block;
    max-width: 100%;
    max-height: 60vh;
  }
</style>
