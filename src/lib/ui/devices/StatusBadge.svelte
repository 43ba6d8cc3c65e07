<script lang="ts">
  import type { NodeStatus } from '../../zwave/network/state';
  import { network } from '../network.svelte';
  import { STATUSES } from './summary';

  /** A Z-Wave node has a status. Any other device is online or not. */
  let { status, online }: { status?: NodeStatus; online?: boolean } = $props();

  const plain = $derived(online ? STATUSES.online : { label: 'Offline', tone: 'danger' });

  /** Without the stick, nothing is known to answer now. */
  const { label, tone } = $derived(
    status === 'online' && !network.connected && !network.viaHub
      ? { label: 'Was online', tone: 'neutral' }
      : status
        ? STATUSES[status]
        : plain,
  );
</script>

<span class="status tone-{tone} {status}">{label}</span>

<style>
  .status {
    display: inline-flex;
    gap: var(--space-2);
    align-items: center;
    white-space: nowrap;
  }

  .status::before {
    width: 0.5rem;
    height: 0.5rem;
    border: 1.5px solid var(--tone);
    border-radius: 50%;
    background: var(--tone);
    content: '';
  }

  .asleep::before,
  .unknown::before {
    background: none;
  }

  .tone-danger {
    color: var(--tone);
    font-weight: 500;
  }

  .tone-danger::before {
    border-radius: 1px;
    rotate: 45deg;
  }
</style>
