<script lang="ts">
  import { waveport } from '$lib/ui/client';
  import { CONNECTION_TYPES, type ConnectionType } from '$lib/ui/connections/registry';
  import SystemCard from '$lib/ui/connections/SystemCard.svelte';
  import ZWaveCard from '$lib/ui/connections/ZWaveCard.svelte';
  import { Button, Card, Dialog, PageHeader } from '$lib/ui/kit';
  import Lazy from '$lib/ui/kit/Lazy.svelte';
  import AddressList from '$lib/ui/remote/AddressList.svelte';
  import { network } from '$lib/ui/network.svelte';
  import type { SystemType } from '$lib/home/binding';

  let adding = $state.raw<ConnectionType>();

  /** The Z-Wave connection is one of the listed addresses. */
  const isRemote = $derived(
    network.live.addresses?.some(({ address }) => address === (network.live.hub ?? network.connection).address),
  );
  const systems = $derived(network.live.systems ?? []);
  const isSimulated = ({ id }: ConnectionType): boolean =>
    systems.some(({ demo, settings }) => demo && settings.type === id);
</script>

<PageHeader
  title="Connections"
  description="All that Waveport talks to. It contacts only the addresses that you enter here."
/>

{#if !isRemote}<ZWaveCard />{/if}
<AddressList />
{#each systems as system (system.id)}<SystemCard {system} />{/each}

<Card title="Add a connection">
  <ul class="divided">
    {#each CONNECTION_TYPES as type (type.id)}
      <li class="row spread">
        <div>
          <h3>{type.label}</h3>
          <p class="muted small">{type.description}</p>
        </div>
        <div class="row tight">
          {#if type.simulated && !isSimulated(type)}
            <Button
              small
              variant="quiet"
              aria-label="Try a simulated {type.label}"
              onclick={() => waveport.addSystem({ type: type.id as SystemType, address: 'demo' })}
            >
              Try a simulated one
            </Button>
          {/if}
          <Button small aria-label="Add {type.label}" onclick={() => (adding = type)}>Add</Button>
        </div>
      </li>
    {/each}
  </ul>
</Card>

{#if adding}
  <Dialog title={adding.label} onclose={() => (adding = undefined)}>
    <Lazy load={adding.form} props={{ ondone: () => (adding = undefined) }} />
  </Dialog>
{/if}

<style>
  ul {
    margin: 0;
  }

  li > :first-child {
    flex: 1 1 16rem;
  }
</style>
