<script lang="ts">
  import type { NodeState } from '../../zwave/network/state';
  import { api } from '../client';
  import { formatTime } from '../format';
  import { attempt, Button, Card, Field, Notice, Select } from '../kit';
  import { network } from '../network.svelte';

  let { node }: { node: NodeState } = $props();

  const MOST_KEPT = 20;

  let hex = $state('');
  let endpoint = $state(0);
  let sending = $state(false);
  let exchanges = $state.raw<{ at: number; sent: string; replies: { hex: string; text: string }[] }[]>([]);

  const endpoints = $derived(
    Object.values(node.endpoints).map(({ index }) => ({
      value: index,
      label: index ? `Endpoint ${index}` : 'Whole device',
    })),
  );

  async function send(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const [at, sent] = [Date.now(), hex.trim()];
    sending = true;
    const replies = await attempt(() => api.sendRaw(node.id, sent, { endpoint }));
    sending = false;
    if (replies) exchanges = [{ at, sent, replies }, ...exchanges].slice(0, MOST_KEPT);
  }
</script>

<Card
  title="Send raw bytes"
  description="Waveport adds the endpoint and the device’s security, and shows its replies in that class."
>
  {#snippet actions()}<Button small href="#/traffic?node={node.id}">Its traffic</Button>{/snippet}
  <Notice tone="warning">
    The bytes go out unchecked. They are entered in the journal, but can’t be undone from there.
  </Notice>
  <form class="row bottom" onsubmit={send}>
    <Field label="Command in hex">
      <input
        class="mono"
        required
        placeholder="86 11"
        autocomplete="off"
        spellcheck="false"
        size="36"
        bind:value={hex}
      />
    </Field>
    {#if endpoints.length > 1}<Select label="To" options={endpoints} bind:value={endpoint} />{/if}
    <Button type="submit" variant="primary" busy={sending} disabled={!network.connected}>Send</Button>
  </form>
  <div class="divided" role="log" aria-label="Replies">
    {#each exchanges as exchange (exchange)}
      <div class="stack tight">
        <p class="muted small">{formatTime(exchange.at)} · sent <code>{exchange.sent}</code></p>
        {#each exchange.replies as reply, index (index)}
          <p>{reply.text}</p>
          <pre>{reply.hex}</pre>
        {:else}
          <p>The device acknowledged it, and sent no reply.</p>
        {/each}
      </div>
    {/each}
  </div>
</Card>
