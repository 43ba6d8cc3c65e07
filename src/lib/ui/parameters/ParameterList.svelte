<!-- @component Parameters as a list, with the parts of each together under one heading. -->
<script lang="ts" generics="T extends { number: number; mask?: number; label: string }">
  import type { Snippet } from 'svelte';
  import { groupParameters } from './groups';

  interface Props {
    parameters: T[];
    /** A group is shown with those of its members for which this holds. */
    shown?: (parameter: T) => boolean;
    /** Draws one `li`. */
    row: Snippet<[parameter: T, label: string]>;
  }

  let { parameters, shown = () => true, row }: Props = $props();
</script>

<ul class="divided" aria-label="Parameters">
  {#each groupParameters(parameters) as group (group.number)}
    {@const members = group.members.filter(({ parameter }) => shown(parameter))}
    {#snippet rows()}
      {#each members as { parameter, label } (parameter.mask)}{@render row(parameter, label)}{/each}
    {/snippet}
    {#if !group.heading}
      {@render rows()}
    {:else if members.length > 0}
      <li class="stack tight">
        <strong>{group.heading}</strong>
        <ul class="parts divided" aria-label={group.heading}>{@render rows()}</ul>
      </li>
    {/if}
  {/each}
</ul>

<style>
  .parts {
    padding-left: var(--space-4);
    border-left: 2px solid var(--border);
  }

  .parts :global(strong) {
    font-weight: 500;
  }
</style>
