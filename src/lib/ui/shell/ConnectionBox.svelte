<script lang="ts">
  import Unplug from '@lucide/svelte/icons/unplug';
  import { api } from '../client';
  import { Button } from '../kit';
  import { network } from '../network.svelte';
  import { networkName } from '../welcome/connect';
  import { CONNECTION_STATES as STATES } from './connection-states';

  const { hub } = $derived(network.live);
  const { state } = $derived(hub ?? network.connection);
  const label = $derived(hub?.state === 'connected' ? 'Reading a hub' : STATES[state].label);
  const elsewhere = $derived(hub ? hub.homeId !== network.info?.homeId : network.elsewhere);
  const mode = $derived(network.connected ? ` · ${network.info?.settings.mode}` : '');
</script>

<div class="box">
  <div class="grow">
    <a href="#/" title="Connect a stick, or open another network">
      {network.info ? networkName(network.info) : 'No network'}
    </a>
    <p class="tone-{STATES[state].tone}" role="status">
      {elsewhere ? 'Stored; another is connected' : label}{mode}
    </p>
  </div>
  {#if state !== 'idle'}
    <Button variant="quiet" small icon={Unplug} label="Disconnect" onclick={() => api.disconnect()} />
  {/if}
</div>

<style>
  .box {
    display: flex;
    align-items: center;
    padding: var(--space-2) var(--space-1) var(--space-2) var(--space-3);
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }

  a {
    display: block;
    overflow: hidden;
    color: var(--text);
    font-size: 0.875rem;
    font-weight: 600;
    text-decoration: none;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  a:hover {
    text-decoration: underline;
  }

  p {
    display: flex;
    gap: 0.4rem;
    align-items: center;
    color: var(--muted);
    font-size: var(--text-small);
  }

  p::before {
    width: 0.5rem;
    height: 0.5rem;
    border-radius: 50%;
    background: var(--tone);
    content: '';
  }
</style>
