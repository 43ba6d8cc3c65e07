<script lang="ts" module>
  /** Kept while a definition is open, so that going back finds the list as it was. */
  const search = $state({ query: '', importedOnly: false });
</script>

<script lang="ts">
  import { page } from '$app/state';
  import { api } from '$lib/ui/client';
  import DefinitionDetail from '$lib/ui/database/DefinitionDetail.svelte';
  import DefinitionSearch from '$lib/ui/database/DefinitionSearch.svelte';
  import { definitionLink } from '$lib/ui/database/words';
  import { plural } from '$lib/ui/format';
  import { Button, Card, confirm, PageHeader, Toggle } from '$lib/ui/kit';
  import { network } from '$lib/ui/network.svelte';
  import { query } from '$lib/ui/query.svelte';

  const id = $derived(page.params.id);
  const counts = query(
    () => api.databaseInfo(),
    () => network.live.definitionsRevision,
  );
  const info = $derived(counts.value);

  async function removeAll(count: number): Promise<void> {
    const message = 'The shipped definitions stay. You can import the files again at any time.';
    if (
      !(await confirm({
        title: `Remove ${plural(count, 'imported definition')}?`,
        message,
        action: 'Remove',
        danger: true,
      }))
    )
      return;
    await api.removeDefinitions();
    search.importedOnly = false;
  }
</script>

{#if id}
  {#key id}<DefinitionDetail {id} />{/key}
{:else}
  <PageHeader
    title="Device database"
    description="Parameters, association groups and instructions for each model. It works offline."
    back={{ href: '#/files', label: 'Files' }}
  >
    {#snippet actions()}<Button href="#/files">Import definitions</Button>{/snippet}
  </PageHeader>
  <Card>
    <div class="stack">
      {#if info?.imported}
        {@const { imported } = info}
        <div class="row spread">
          <Toggle label="Only the {plural(imported, 'imported definition')}" bind:checked={search.importedOnly} />
          <Button small onclick={() => removeAll(imported)}>Remove all imported</Button>
        </div>
      {/if}
      <DefinitionSearch bind:query={search.query} importedOnly={search.importedOnly}>
        {#snippet name(row)}<a href={definitionLink(row.id)}>{row.manufacturer} {row.product}</a>{/snippet}
      </DefinitionSearch>
    </div>
  </Card>
  {#if info}
    <p class="muted small">
      {plural(info.shipped, 'definition')} come from release {info.release} of the Z-Wave JS project's database (MIT licence).
      You can import a Z-Wave JS device file, one of openHAB's XML files, or its binding's whole JAR.
    </p>
  {/if}
{/if}
