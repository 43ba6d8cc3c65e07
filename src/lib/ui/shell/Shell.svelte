<!-- @component The frame around every page: a side bar on a wide screen, and a bar with a menu on a narrow one. -->
<script lang="ts">
  import { afterNavigate } from '$app/navigation';
  import { asset } from '$app/paths';
  import Menu from '@lucide/svelte/icons/menu';
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import { Badge, Button } from '../kit';
  import { network } from '../network.svelte';
  import ConnectionBox from './ConnectionBox.svelte';
  import Jobs from './Jobs.svelte';
  import type { Destination } from './navigation';
  import Navigation from './Navigation.svelte';

  let { current, children }: { current: Destination | undefined; children: Snippet } = $props();

  let menuOpen = $state(false);
  let main = $state<HTMLElement>();

  afterNavigate(() => (menuOpen = false));
</script>

<div class="shell">
  <div class="skip"><Button onclick={() => main?.focus()}>Skip to the page</Button></div>
  <header class:open={menuOpen}>
    <div class="bar">
      <a href="#/"><img src={asset('/icon.svg')} alt="" width="28" height="28" />Waveport</a>
      {#if network.info?.demo}<Badge tone="warning">Simulated</Badge>{/if}
      <div class="opener">
        <Button
          variant="quiet"
          icon={menuOpen ? X : Menu}
          label="Menu"
          aria-expanded={menuOpen}
          onclick={() => (menuOpen = !menuOpen)}
        />
      </div>
    </div>
    <div class="menu">
      <ConnectionBox />
      <Navigation {current} />
    </div>
    <Jobs />
  </header>
  <main class="stack" tabindex="-1" bind:this={main}>{@render children()}</main>
</div>

<style>
  .shell {
    display: grid;
    grid-template-columns: 15rem minmax(0, 1fr);
    min-height: 100dvh;
  }

  .skip {
    position: fixed;
    top: var(--space-2);
    left: var(--space-2);
    z-index: 20;
  }

  .skip:not(:focus-within) {
    translate: 0 -200%;
  }

  header {
    position: sticky;
    top: 0;
    z-index: 10;
    display: flex;
    flex-direction: column;
    height: 100dvh;
    overflow-y: auto;
    border-right: 1px solid var(--border);
    background: var(--surface);
    scrollbar-width: thin;
  }

  .bar {
    display: flex;
    flex: none;
    gap: var(--space-2);
    align-items: center;
    height: 3.5rem;
    padding-inline: var(--space-4) var(--space-2);
  }

  .bar a {
    display: flex;
    gap: var(--space-2);
    align-items: center;
    color: var(--text);
    font-size: 1rem;
    font-weight: 600;
    letter-spacing: -0.01em;
    text-decoration: none;
  }

  .opener {
    display: none;
    margin-left: auto;
  }

  .menu {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-4);
    padding: 0 var(--space-3) var(--space-4);
  }

  main {
    width: 100%;
    max-width: 80rem;
    margin-inline: auto;
    padding: clamp(1rem, 2.5vw, 2rem) clamp(0.75rem, 2.5vw, 2.5rem) var(--space-6);
    outline: none;
  }

  @media (width < 56rem) {
    .shell {
      display: block;
    }

    header {
      height: auto;
      max-height: 100dvh;
      border-right: 0;
      border-bottom: 1px solid var(--border);
    }

    .opener {
      display: block;
    }

    header:not(.open) .menu {
      display: none;
    }
  }

  @media print {
    .shell {
      display: block;
    }

    header,
    .skip {
      display: none;
    }
  }
</style>
