<!-- @component The frame of the forms for a stick on the network and for a hub. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { hasCode, messageOf } from '../../core/errors';
  import type { KnownAddress } from '../../session/addresses';
  import { api } from '../client';
  import { Button, Notice } from '../kit';
  import { network } from '../network.svelte';
  import Cause from './Cause.svelte';
  import { reach } from './reach';

  interface Props {
    type: KnownAddress['type'];
    /** What the fields hold now. */
    address: () => string;
    ondone(): void;
    children: Snippet;
  }

  let { type, address, ondone, children }: Props = $props();

  let busy = $state(false);
  let error = $state<string>();
  const replaces = $derived(!busy && (network.connection.state !== 'idle' || network.live.hub !== undefined));

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    [busy, error] = [true, undefined];
    try {
      await reach({ type, address: address() });
      ondone();
    } catch (cause) {
      if (!hasCode(cause, 'cancelled')) error = messageOf(cause);
      // It is shown here, and need not stand above every page as well.
      const { state, error: shown } = network.connection;
      if (state === 'idle' && shown && !hasCode(cause, 'bootloader')) await api.disconnect();
    } finally {
      busy = false;
    }
  }
</script>

<form class="stack" onsubmit={submit}>
  {@render children()}
  {#if replaces}<p class="muted small">This ends the present Z-Wave connection.</p>{/if}
  {#if error}
    <Notice tone="danger" title="It could not be connected">
      <div class="stack tight"><Cause message={error} /></div>
    </Notice>
  {/if}
  <div><Button type="submit" variant="primary" {busy}>{type === 'hub' ? 'Read the hub' : 'Connect'}</Button></div>
</form>
