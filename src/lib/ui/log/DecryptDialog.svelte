<!-- @component Keys for one log. They are used in the worker and never stored. -->
<script lang="ts">
  import { KEY_LABELS, KEY_NAMES } from '../../formats/keys';
  import type { Keys } from '../../zwave/transport/types';
  import { api } from '../client';
  import { Button, Dialog, Field } from '../kit';

  let { needsHomeId, onclose }: { needsHomeId: boolean; onclose: () => void } = $props();

  const keys = $state<Keys>({});
  let homeId = $state('');

  async function decrypt(): Promise<void> {
    const hex = homeId.trim().replace(/^0x/i, '');
    await api.decryptLog({ keys: $state.snapshot(keys), homeId: hex ? Number(`0x${hex}`) : undefined });
    onclose();
  }
</script>

<Dialog title="Keys for this log" {onclose}>
  <div class="stack">
    <p class="muted">They are not stored. You can also drop a file with the keys on the page.</p>
    {#if needsHomeId}
      <Field label="Home id" hint="Eight hex digits. S2 needs it, and this log doesn’t state it.">
        <input class="mono" spellcheck="false" bind:value={homeId} />
      </Field>
    {/if}
    {#each KEY_NAMES as name (name)}
      <Field label={KEY_LABELS[name]}><input type="password" autocomplete="off" bind:value={keys[name]} /></Field>
    {/each}
  </div>
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" onclick={decrypt}>Decrypt</Button>
  {/snippet}
</Dialog>
