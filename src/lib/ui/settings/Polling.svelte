<script lang="ts">
  import { api } from '../client';
  import { attempt, Button, Card, NodeLink, NodePicker, Select } from '../kit';
  import { network } from '../network.svelte';
  import { pollChoices } from './poll-choices';

  const FIRST_INTERVAL = 1800;

  const polled = $derived(network.nodes.filter((node) => node.pollInterval));
  const idle = $derived(network.info?.settings.mode === 'master' ? '' : ' Nothing is polled while master mode is off.');

  const poll = (id: number, seconds: number): Promise<void> => attempt(() => api.setPolling(id, seconds));
</script>

<Card
  title="Polling"
  description="For a device that doesn’t report its own changes. Each poll takes radio time from the rest.{idle}"
>
  {#if polled.length > 0}
    <ul class="divided">
      {#each polled as node (node.id)}
        <li class="row tight">
          <span class="grow"><NodeLink id={node.id} /></span>
          <Select
            label="Poll {network.label(node.id)}"
            hideLabel
            options={pollChoices(node.pollInterval)}
            value={node.pollInterval}
            onchange={(seconds) => poll(node.id, seconds)}
          />
          <Button variant="quiet" aria-label="Stop polling {network.label(node.id)}" onclick={() => poll(node.id, 0)}>
            Stop
          </Button>
        </li>
      {/each}
    </ul>
  {/if}
  <NodePicker
    label="Add a device to poll"
    filter={(node) => !node.pollInterval && node.id !== network.ownNodeId}
    onchange={(id) => id && poll(id, FIRST_INTERVAL)}
  />
</Card>
