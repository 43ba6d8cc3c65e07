<script lang="ts">
  import { goto } from '$app/navigation';
  import Cable from '@lucide/svelte/icons/cable';
  import House from '@lucide/svelte/icons/house';
  import Usb from '@lucide/svelte/icons/usb';
  import { Button, Card } from '$lib/ui/kit';
  import { network } from '$lib/ui/network.svelte';
  import { query } from '$lib/ui/query.svelte';
  import {
    browserProblem,
    chooseStick,
    connectStick,
    hasGrantedPort,
    startDemo,
    startFirstVisit,
  } from '$lib/ui/welcome/connect';
  import Problem from '$lib/ui/welcome/LazyProblem.svelte';
  import StoredNetworks from '$lib/ui/welcome/StoredNetworks.svelte';

  const unable = browserProblem();
  const arrivedAt = Date.now();

  let portChanges = $state(0);
  const granted = query(hasGrantedPort, () => [portChanges, network.connection]);
  const connecting = $derived(network.connection.state === 'connecting');

  $effect(() => {
    if (unable) return;
    const left = new AbortController();
    for (const change of ['connect', 'disconnect']) {
      navigator.serial.addEventListener(change, () => portChanges++, { signal: left.signal });
    }
    return () => left.abort();
  });

  $effect(() => {
    if ((network.connection.since ?? 0) >= arrivedAt) showOverview();
  });

  function showOverview(): void {
    // A script that connects may have moved on to another page already.
    if (!location.hash.slice(2)) void goto('#/overview');
  }

  /** What is connected already needs only to be shown. */
  function start(kind: 'stick' | 'demo'): Promise<void> | void {
    if (network.connected && network.connection.kind === kind) return showOverview();
    return kind === 'demo' ? startDemo() : connectStick();
  }
</script>

<svelte:head><title>Waveport</title></svelte:head>

<div class="welcome stack">
  <header>
    <h1>Your Z-Wave network, in a browser tab</h1>
    <p class="muted">
      Plug in the stick to see every device, what is wrong and how to fix it. Waveport changes only what you ask it to,
      and contacts no address that you did not enter. <a href="#/manual/field-visit">Read how a visit goes</a>, or
      <a href="#/manual">the whole manual</a>.
    </p>
  </header>

  {#if unable && network.connection.error?.code !== 'no-web-serial'}<Problem code={unable} />{/if}

  <div class="choices">
    <Card title="Your stick" icon={Usb}>
      <p class="muted">Any 500-, 700- or 800-series USB stick. Stop the hub that uses it, then plug it in here.</p>
      <div class="row tight">
        <Button
          variant="primary"
          disabled={!!unable}
          busy={connecting && network.connection.kind === 'stick'}
          onclick={() => start('stick')}
        >
          {granted.value ? 'Reconnect the stick' : 'Connect a stick'}
        </Button>
        {#if granted.value}
          <Button variant="quiet" disabled={connecting} onclick={() => chooseStick()}>Choose another</Button>
        {/if}
        <Button variant="quiet" disabled={!!unable || connecting} onclick={() => chooseStick({ allPorts: true })}>
          Show all ports
        </Button>
      </div>
    </Card>
    <Card title="Can’t unplug it?" icon={Cable}>
      <p class="muted">Read a running Home Assistant or Z-Wave JS UI, or use a stick on your network.</p>
      <div class="row tight"><Button href="#/connections">Connect over the network</Button></div>
    </Card>
    <Card title="No stick at hand?" icon={House}>
      <p class="muted">Explore a simulated house, with real device models and a few faults to find.</p>
      <div class="row tight">
        <Button onclick={() => start('demo')}>Try the demo</Button>
        <Button variant="quiet" onclick={startFirstVisit}>Practise a first visit</Button>
        <Button variant="quiet" href="#/files">Open a file</Button>
      </div>
    </Card>
  </div>

  <StoredNetworks />
</div>

<style>
  .welcome {
    width: min(100%, 60rem);
    margin-inline: auto;
  }

  header {
    padding-block: clamp(0.5rem, 7vh, 5rem) var(--space-4);
  }

  h1 {
    font-size: clamp(1.75rem, 4vw, 2.375rem);
    text-wrap: balance;
  }

  header p {
    max-width: 40rem;
    margin-top: var(--space-3);
    font-size: 1.0625rem;
  }

  .choices {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(15rem, 100%), 1fr));
    gap: var(--space-4);
  }

  /* Side by side, the cards' first buttons stand in one line. */
  @media (width >= 66rem) {
    .choices p {
      min-height: 3lh;
    }
  }
</style>
