<!-- @component Searches the database as the user types. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { DefinitionSummary } from '../../zwave/catalog/entry';
  import { api } from '../client';
  import { plural } from '../format';
  import { Badge, Button, Search } from '../kit';
  import { network } from '../network.svelte';
  import { query as ask } from '../query.svelte';
  import { firmwareText } from './words';

  interface Props {
    query?: string;
    importedOnly?: boolean;
    /** The link or button that names one result. */
    name: Snippet<[DefinitionSummary]>;
  }

  let { query = $bindable(''), importedOnly = false, name }: Props = $props();

  const PAGE = 30;
  const LONGEST_QUERY = 200;
  let limit = $state(PAGE);
  const search = ask(
    () => api.searchDefinitions(query.slice(0, LONGEST_QUERY), { limit, importedOnly }),
    () => [query, limit, importedOnly, network.live.definitionsRevision],
  );
  const found = $derived(search.value);
</script>

<div class="stack">
  <Search label="Maker, model or fingerprint" bind:value={query} />
  <p class="muted small" role="status">
    {#if search.error}
      The database can't be read: {search.error}
    {:else if !found}
      Loading the database…
    {:else if found.total === 0}
      Nothing matches. Try fewer words, or only the model number.
    {:else}
      {plural(found.total, 'definition')}
    {/if}
  </p>
  <ul class="divided">
    {#each found?.rows ?? [] as row (row.id)}
      <li>
        <div class="row tight">
          {@render name(row)}
          {#if row.source !== 'zwave-js'}<Badge tone="info">
              {row.source === 'openhab' ? 'openHAB' : 'Imported'}
            </Badge>{/if}
          {#if row.overrides}<Badge>Overrides</Badge>{/if}
        </div>
        <p class="muted small">
          {row.description}
          {#if firmwareText(row.firmware) !== 'Any'}· Firmware {firmwareText(row.firmware).toLowerCase()}{/if}
        </p>
      </li>
    {/each}
  </ul>
  {#if found && found.total > found.rows.length}
    <div><Button onclick={() => (limit += PAGE * 3)}>Show more</Button></div>
  {/if}
</div>
