<!-- @component What stands above every page: the trouble that concerns all of them. -->
<script lang="ts">
  import { api } from '../client';
  import Prompt from '../inclusion/Prompt.svelte';
  import { Button, Notice, toast } from '../kit';
  import { network } from '../network.svelte';
  import { trouble } from '../trouble.svelte';
  import { browserProblem, connectStick, startDemo } from '../welcome/connect';
  import Problem from '../welcome/LazyProblem.svelte';
  import AutomationBar from './AutomationBar.svelte';
  import { askBeforeClosing } from './stay-awake';

  /** The page shows a network, so it matters that its stick is away. */
  let { showsNetwork }: { showsNetwork: boolean } = $props();

  const { state, error, health } = $derived(network.connection);

  /** A hub or a stick on the network needs other words than a USB stick. */
  const isRemote = $derived.by(() => {
    const { hub, addresses = [] } = network.live;
    if (hub) return true;
    if (error) return network.connection.address !== undefined && error.code !== 'bootloader';
    return state === 'idle' && addresses.some(({ homeId }) => homeId === network.info?.homeId);
  });

  const unstored = $derived(network.live.storageError !== undefined && network.info?.demo === false);

  $effect(() => (unstored ? askBeforeClosing() : undefined));

  // Left standing, it would hide the cause of the next lost connection.
  $effect(() => {
    if (network.connected && trouble.noPortChosen) trouble.noPortChosen = false;
  });

  $effect(() => {
    const { fault } = network.live;
    if (fault) toast(`Unexpected error: ${fault.message}`, 'danger');
  });
</script>

{#if trouble.crash}
  <Notice tone="danger" title="The driver stopped unexpectedly">
    {trouble.crash.cause}
    {trouble.crash.restarted
      ? 'It was started again, and what was stored is safe. The journal shows any change that was not confirmed.'
      : 'It keeps stopping. Reload the page; what was stored is safe.'}
    {#snippet actions()}
      {#if trouble.crash?.restarted}
        <Button small onclick={() => (trouble.crash = undefined)}>Dismiss</Button>
      {:else}
        <Button small onclick={() => location.reload()}>Reload</Button>
      {/if}
    {/snippet}
  </Notice>
{/if}

{#if network.live.interruptedRestore && !network.jobs.some(({ critical }) => critical)}
  {@const restore = network.live.interruptedRestore}
  {#await import('../controller/InterruptedRestore.svelte') then { default: InterruptedRestore }}
    <InterruptedRestore {restore} />
  {/await}
{/if}

{#if (network.live.automation ?? 'off') !== 'off'}<AutomationBar />{/if}
{#if network.live.stuckCommands?.length && network.live.automation !== 'elsewhere'}
  {#await import('../automation/rules/StuckNotice.svelte') then { default: StuckNotice }}<StuckNotice />{/await}
{/if}

<Prompt />

{#if network.live.storageRefused !== undefined}
  <Notice tone="warning" title="Nothing is kept once this tab closes">
    <p>The browser’s storage can’t be used. {network.live.storageRefused}</p>
    <p>
      You can still connect and control devices. To keep the names and the journal, export the network from Files before
      you leave.
    </p>
  </Notice>
{/if}
{#if network.live.storageError}<Problem code="storage" message={network.live.storageError} />{/if}

{#if trouble.noPortChosen && !network.connected}
  <Problem code="no-port" ondismiss={() => (trouble.noPortChosen = false)} />
{:else if isRemote}
  {#await import('../remote/RemoteNotice.svelte') then { default: RemoteNotice }}
    <RemoteNotice {showsNetwork} />
  {/await}
{:else if error}
  <Problem
    code={error.code === 'no-web-serial' ? (browserProblem() ?? error.code) : error.code}
    message={error.message}
    ondismiss={state === 'idle' ? () => api.disconnect() : undefined}
  />
{:else if health === 'jammed'}
  <Notice tone="warning" title="The stick can’t transmit at the moment">
    It has locked up, or its channel is jammed. Waveport keeps trying. If this stays, unplug the stick for ten seconds,
    and move it away from other radios.
  </Notice>
{:else if health === 'unresponsive'}
  <Notice tone="warning" title="The stick is not answering">
    Waveport is trying to recover it. If this stays, unplug it for ten seconds.
  </Notice>
{:else if showsNetwork && network.elsewhere}
  <Notice tone="neutral">
    This is a stored network as it was last seen. The connected one keeps running meanwhile.
    {#snippet actions()}
      <Button small variant="primary" onclick={() => api.openNetwork(network.connection.homeId ?? 0)}>
        Back to the connected network
      </Button>
    {/snippet}
  </Notice>
{:else if showsNetwork && network.info && state !== 'connected'}
  <Notice tone="neutral">
    This is the network as it was last seen. Nothing can be switched or asked until it is connected.
    {#snippet actions()}
      {#if network.info?.demo}
        <Button small variant="primary" onclick={startDemo}>Start the demo</Button>
      {:else if !browserProblem()}
        <Button small variant="primary" busy={state === 'connecting'} onclick={connectStick}>
          Reconnect the stick
        </Button>
      {/if}
    {/snippet}
  </Notice>
{/if}
