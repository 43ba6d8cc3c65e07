<!-- @component The button that saves a problem report. Its dialog is loaded when it is pressed. -->
<script lang="ts">
  import Bug from '@lucide/svelte/icons/bug';
  import { Button } from '../kit';

  let open = $state(false);
</script>

<Button icon={Bug} onclick={() => (open = true)}>Report a problem</Button>
{#if open}
  {#await import('./ProblemDialog.svelte') then { default: ProblemDialog }}
    <ProblemDialog onclose={() => (open = false)} />
  {/await}
{/if}
