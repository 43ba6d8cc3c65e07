<!-- @component Why there is no connection, and the next step. -->
<script lang="ts">
  import { Button, Notice } from '../kit';
  import { network } from '../network.svelte';
  import { browserProblem, chooseStick, connectStick, startDemo } from './connect';
  import { adviceFor, type ProblemCode } from './problems';

  let { code, message, ondismiss }: { code?: ProblemCode; message?: string; ondismiss?: () => unknown } = $props();

  const advice = $derived(adviceFor(network.connection.portGone && code !== 'storage' ? 'port-gone' : code));
  const demo = $derived(network.connection.kind === 'demo');
</script>

<Notice tone={code === browserProblem() || code === 'no-port' ? 'warning' : 'danger'} title={advice.title}>
  <div class="stack tight">
    {#if message && !advice.whole}<p>{message}</p>{/if}
    {#each advice.steps as step (step)}<p>{step}</p>{/each}
    {#if advice.next || ondismiss}
      <div class="row tight">
        {#if advice.next === 'retry'}
          <Button small onclick={demo ? startDemo : connectStick}>Try again</Button>
        {/if}
        {#if code === 'bootloader'}<Button small href="#/controller">Rescue the stick</Button>{/if}
        {#if advice.next === 'choose' || code === 'port-busy'}
          <Button small onclick={() => chooseStick({ allPorts: true })}>Choose from all ports</Button>
        {/if}
        {#if ondismiss}<Button small variant="quiet" onclick={ondismiss}>Dismiss</Button>{/if}
      </div>
    {/if}
  </div>
</Notice>
