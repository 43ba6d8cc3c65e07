<!-- @component The house in a few figures. -->
<script lang="ts">
  import { isSilent, isSleeper, type NodeState } from '../../zwave/network/state';
  import { network } from '../network.svelte';

  const count = (test: (node: NodeState) => unknown): number => network.devices.filter(test).length;
  const figures = $derived([
    { label: 'Identified', value: count(({ product, manufacturerId }) => product ?? manufacturerId !== undefined) },
    {
      label: network.connected || network.viaHub ? 'Answering' : 'Were answering',
      value: count((node) => node.status === 'online' && !isSleeper(node)),
    },
    { label: 'Sleepers', value: count(isSleeper) },
    { label: 'Not answering', value: count(isSilent), bad: true },
    {
      label: 'Low battery',
      value: count(({ battery }) => battery && (battery.low || (battery.level ?? 100) <= 20)),
      bad: true,
    },
  ]);
</script>

<ul aria-label="The house at a glance">
  {#each figures as { label, value, bad } (label)}
    <li><strong class:bad={bad && value > 0}>{value}</strong> <span class="muted small">{label}</span></li>
  {/each}
</ul>

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(6.25rem, 1fr));
    gap: var(--space-3);
    padding: 0;
    list-style: none;
  }

  strong {
    display: block;
    font-size: 1.75rem;
    font-variant-numeric: tabular-nums;
    line-height: 1.2;
  }

  .bad {
    color: var(--danger);
  }
</style>
