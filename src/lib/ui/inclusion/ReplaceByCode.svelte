<!-- @component Replaces a failed Long Range device, whose successor can join only by SmartStart. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { goto } from '$app/navigation';
  import { messageOf } from '../../core/errors';
  import { api } from '../client';
  import { Button, Dialog, Notice, toast } from '../kit';
  import { network } from '../network.svelte';
  import CodeReader, { type ReadCode } from './CodeReader.svelte';

  let { nodeId, warning, onclose }: { nodeId: number; warning: string; onclose(): void } = $props();

  // The node is gone a moment before the dialog is.
  const name = untrack(() => network.label(nodeId));
  let code = $state.raw<ReadCode>();
  let error = $state<string>();

  async function replace({ text }: ReadCode): Promise<void> {
    try {
      await api.replaceBySmartStart(nodeId, text);
    } catch (cause) {
      error = messageOf(cause);
      return;
    }
    toast('The replacement is on the list. Power it up, and it joins by itself.');
    await goto('#/inclusion/smart-start');
  }
</script>

<Dialog title="Replace {name}?" {onclose}>
  <div class="stack">
    <p>Read the new device’s QR code. It joins by SmartStart with this name and room, under a new id.</p>
    <CodeReader onread={(read) => ([code, error] = [read, undefined])} />
    {#if code}
      {@const read = code}
      <p role="status">The stick forgets the old device, and waits for {read.product ?? 'the new one'}. {warning}</p>
      {#if error}<Notice tone="danger">{error}</Notice>{/if}
      <div><Button variant="danger" onclick={() => replace(read)}>Replace</Button></div>
    {/if}
  </div>
</Dialog>
