<!-- @component Says, before anything is pressed, that a secure device would end up without its key. -->
<script lang="ts">
  import { api } from '../client';
  import { Button, Notice } from '../kit';
  import { network } from '../network.svelte';
  import { query } from '../query.svelte';

  const keys = query(
    () => api.keyStatus(),
    () => network.live.keysRevision,
  );
  const missing = $derived(keys.value?.filter(({ name, present }) => !present && !name.startsWith('LR_')) ?? []);
</script>

{#if missing.length > 0 && network.ids.length > 1}
  <Notice
    tone="warning"
    title={missing.length === 4 ? 'No security keys are entered' : 'Some security keys are missing'}
  >
    A device that needs {missing.length === 4 ? 'one' : missing.map(({ label }) => label).join(' or ')} would join with less
    security, or none. A lock may then not work at all.
    {#snippet actions()}<Button small href="#/keys">Enter keys</Button>{/snippet}
  </Notice>
{/if}
