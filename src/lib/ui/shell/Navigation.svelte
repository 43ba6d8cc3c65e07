<script lang="ts">
  import { home } from '../home.svelte';
  import { network } from '../network.svelte';
  import { DESTINATIONS, GROUPS, type Destination } from './navigation';

  let { current }: { current: Destination | undefined } = $props();

  const offered = $derived(
    DESTINATIONS.filter(
      ({ standalone, anySystem }) => standalone || network.info || (anySystem && home.hasOtherSystems),
    ),
  );
</script>

<nav aria-label="Pages">
  {#each GROUPS as group (group)}
    {@const destinations = offered.filter((destination) => destination.group === group)}
    {#if destinations.length > 0}
      <div>
        <p id="group-{group}">{group}</p>
        <ul aria-labelledby="group-{group}">
          {#each destinations as destination (destination.path)}
            <li>
              <a href="#{destination.path}" aria-current={destination === current ? 'page' : undefined}>
                <destination.icon size={17} />{destination.label}
              </a>
            </li>
          {/each}
        </ul>
      </div>
    {/if}
  {/each}
</nav>

<style>
  nav {
    display: grid;
    gap: var(--space-3);
  }

  p {
    padding: 0 var(--space-3) 0.125rem;
    color: var(--muted);
    font-size: 0.75rem;
    font-weight: 500;
  }

  ul {
    padding: 0;
    list-style: none;
  }

  a {
    display: flex;
    gap: 0.625rem;
    align-items: center;
    padding: 0.3rem var(--space-3);
    border-radius: var(--radius);
    color: var(--text);
    font-size: 0.875rem;
    text-decoration: none;
  }

  a:not([aria-current]) > :global(svg) {
    color: var(--muted);
  }

  a:hover {
    background: var(--sunken);
  }

  a[aria-current] {
    background: var(--accent-tint);
    color: var(--accent);
    font-weight: 600;
  }

  @media (pointer: coarse) {
    a {
      padding-block: 0.6rem;
    }
  }
</style>
