<!-- @component Calls the user over where a device waits for them while they are on another page. -->
<script lang="ts">
  import { page } from '$app/state';
  import { Button, Notice } from '../kit';
  import { network } from '../network.svelte';

  const step = $derived(network.live.inclusion?.step);
</script>

{#if (step === 'pin' || step === 'own-pin' || step === 'grant') && !page.route.id?.startsWith('/inclusion')}
  <Notice title="A new device is waiting for {step === 'grant' ? 'its security classes' : 'its PIN'}">
    {#snippet actions()}<Button small variant="primary" href="#/inclusion">Go on adding it</Button>{/snippet}
  </Notice>
{/if}
