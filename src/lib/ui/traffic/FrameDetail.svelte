<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import { toHex } from '../../zwave/codec/bytes';
  import { formatId, formatTime } from '../format';
  import { attempt, Button, Facts, Notice } from '../kit';
  import { headline, type FrameRow } from './frames';

  interface Props {
    frame: FrameRow;
    nodeName: (nodeId: number) => string;
    onclose: () => void;
    /** In place of a serial frame's facts. */
    facts?: Snippet;
    children: Snippet;
  }

  let { frame, nodeName, onclose, facts, children }: Props = $props();

  const hex = $derived(toHex(frame.bytes, ' '));
  const byte = (id: number | undefined): string | undefined => (id === undefined ? undefined : formatId(id, 2));
</script>

<section class="stack" aria-label="Selected frame">
  <div class="row spread">
    <h2 class="grow">{frame.commandClass === undefined || frame.invalid ? frame.name : headline(frame)}</h2>
    <Button variant="quiet" small icon={X} label="Close the details" onclick={onclose} />
  </div>
  {#if frame.invalid}<Notice tone="warning">{frame.invalid}</Notice>{/if}
  {#if frame.text !== frame.name || frame.meaning !== frame.name}<p>{frame.text}</p>{/if}
  <div class="small">
    {#if facts}{@render facts()}{:else}<Facts
        facts={[
          ['Time', frame.at === undefined ? undefined : formatTime(frame.at)],
          ['Direction', frame.from === 'host' ? 'Sent to the stick' : 'Received from the stick'],
          ['Device', frame.nodeId ? nodeName(frame.nodeId) : undefined],
          ['Node id', frame.nodeId],
          ['Endpoint', frame.endpoint || undefined],
          ['Class', byte(frame.commandClass)],
          ['Command', byte(frame.command)],
          ['Wrapped in', frame.encapsulations?.join(', ') || undefined],
          ['Function', frame.bytes.length > 1 ? `${frame.functionName}, ${frame.kind}` : undefined],
          ['Its fields', frame.functionText || undefined],
        ]}
      />{/if}
  </div>
  <div class="stack tight">
    <div class="row spread">
      <h3>Bytes</h3>
      <Button small icon={Copy} onclick={() => attempt(() => navigator.clipboard.writeText(hex), 'Copied the bytes.')}>
        Copy
      </Button>
    </div>
    <pre>{hex}</pre>
    {#if frame.plaintext}
      <h3>Decrypted</h3>
      <pre>{toHex(frame.plaintext, ' ')}</pre>
    {/if}
    {#if frame.secret}<p class="muted small">A key or a code in this frame has been blanked.</p>{/if}
  </div>
  {@render children()}
</section>

<style>
  section {
    flex: 1 1 22rem;
    padding: var(--space-4);
    background: var(--surface);
  }

  h2 {
    overflow-wrap: anywhere;
  }

  /* On a narrow screen it would open out of sight, below the list. */
  @media (width < 76rem) {
    section {
      position: fixed;
      inset: auto 0 0;
      z-index: 15;
      max-height: 55dvh;
      overflow-y: auto;
      border-top: 1px solid var(--border);
      box-shadow: var(--shadow-raised);
    }
  }
</style>
