<script lang="ts">
  import type { DeviceDefinition } from '../../zwave/command-classes/framework/definition';
  import { Card } from '../kit';
  import { webLink } from './words';

  let { instructions }: { instructions: DeviceDefinition['instructions'] } = $props();

  const parts = $derived(
    [
      ['Add to a network', instructions.inclusion],
      ['Remove from a network', instructions.exclusion],
      ['Wake up', instructions.wakeUp],
      ['Reset to factory settings', instructions.reset],
      ['Notes', instructions.notes?.join('\n')],
    ].filter(([, text]) => text),
  );
  const manual = $derived(webLink(instructions.manual));
</script>

<Card title="Instructions">
  <div class="stack">
    {#each parts as [title, text] (title)}
      <section>
        <h3>{title}</h3>
        <p>{text}</p>
      </section>
    {:else}
      <p class="muted">The definition has no instructions.</p>
    {/each}
    {#if manual}<p><a href={manual} target="_blank" rel="noopener noreferrer">Open the manual on the web</a></p>{/if}
  </div>
</Card>

<style>
  p {
    max-width: 75ch;
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
</style>
