<!-- @component What to do at the device while an action waits for it. -->
<script lang="ts">
  import { api } from '../../client';
  import { Button, Notice } from '../../kit';
  import { network } from '../../network.svelte';
  import type { Errand } from './errand.svelte';

  interface Props {
    errand: Pick<Errand<never>, 'task' | 'cancel'>;
    /** The node that the demo's button wakes or shows a tag to. */
    simulated?: number;
    oncancel?: () => unknown;
  }

  let { errand, simulated, oncancel = () => errand.cancel() }: Props = $props();
</script>

{#if errand.task}
  {@const { text, isTag } = errand.task}
  <Notice title="Waiting for the device">
    {text}
    {#snippet actions()}
      {#if simulated && network.info?.demo}
        <Button small onclick={() => api.demo(isTag ? 'presentTag' : 'wake', simulated)}>
          {isTag ? 'Present a simulated tag' : 'Wake the simulated device'}
        </Button>
      {/if}
      <Button small onclick={oncancel}>Cancel</Button>
    {/snippet}
  </Notice>
{/if}
