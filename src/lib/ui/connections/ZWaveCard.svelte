<script lang="ts">
  import { api } from '../client';
  import { Badge, Button, Card, Notice } from '../kit';
  import { network } from '../network.svelte';
  import { CONNECTION_STATES } from '../shell/connection-states';
  import { browserProblem, connectStick } from '../welcome/connect';

  const { state, kind, error } = $derived(network.connection);
  const { label, tone } = $derived(CONNECTION_STATES[state]);
</script>

<Card title="Z-Wave" description={state === 'idle' ? 'No stick' : kind === 'demo' ? 'The simulated stick' : 'A stick'}>
  <div class="stack">
    <div class="row spread">
      <div role="status"><Badge {tone}>{label}</Badge></div>
      {#if state !== 'idle'}
        <Button small onclick={() => api.disconnect()}>Disconnect Z-Wave</Button>
      {:else if !browserProblem()}
        <Button small onclick={connectStick}>Connect a USB stick</Button>
      {/if}
    </div>
    {#if error}<Notice tone="danger">{error.message}</Notice>{/if}
  </div>
</Card>
