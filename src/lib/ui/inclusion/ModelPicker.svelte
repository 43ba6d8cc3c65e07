<!-- @component Looks a model up, so that its own instructions are at hand. -->
<script lang="ts">
  import BookOpen from '@lucide/svelte/icons/book-open';
  import DefinitionSearch from '../database/DefinitionSearch.svelte';
  import { Button, Dialog, Notice } from '../kit';
  import { flow } from './flow.svelte';

  let { action }: { action: 'inclusion' | 'exclusion' } = $props();

  let searching = $state(false);

  async function choose(id: string): Promise<void> {
    await flow.chooseModel(id);
    searching = false;
  }
</script>

{#if flow.model}
  <Notice tone="neutral" title={flow.model.name}>
    <span class="text">
      {flow.model[action] ?? 'The database has no instructions for it. Try one press, then three quick ones.'}
    </span>
    {#snippet actions()}<Button small onclick={() => (searching = true)}>Another model</Button>{/snippet}
  </Notice>
{:else}
  <div><Button icon={BookOpen} onclick={() => (searching = true)}>Look up which button to press</Button></div>
{/if}

{#if searching}
  <Dialog title="Find your model" onclose={() => (searching = false)}>
    <DefinitionSearch>
      {#snippet name({ id, manufacturer, product })}
        <Button small onclick={() => choose(id)}>{manufacturer} {product}</Button>
      {/snippet}
    </DefinitionSearch>
  </Dialog>
{/if}

<style>
  .text {
    white-space: pre-line;
  }
</style>
