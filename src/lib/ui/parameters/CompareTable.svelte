<!-- @component The parameters of several devices side by side. -->
<script lang="ts">
  import type { Setting } from '../../zwave/network/workflows/parameters/settings';
  import { settingText } from '../../zwave/network/workflows/parameters/value';
  import { Card, NodeLink, Toggle } from '../kit';

  let { columns }: { columns: { nodeId: number; settings: Setting[] }[] } = $props();

  let differingOnly = $state(true);

  const rows = $derived.by(() => {
    const all = columns.flatMap(({ settings }) => settings).filter(({ writeOnly, hidden }) => !writeOnly && !hidden);
    return [...new Map(all.map((setting) => [setting.key, setting])).values()].map((setting) => {
      const cells = columns.map(({ settings }) => settings.find(({ key }) => key === setting.key));
      const values = cells.flatMap((cell) => cell?.value ?? []);
      const count = (value: number): number => values.filter((other) => other === value).length;
      const usual = values.reduce((best, value) => (count(value) > count(best) ? value : best), values[0] ?? 0);
      return { setting, cells, usual, differs: values.some((value) => value !== usual) };
    });
  });
  const filtering = $derived(differingOnly && columns.length > 1);
  const shown = $derived(rows.filter(({ differs }) => differs || !filtering));
</script>

<Card title="Side by side" flush>
  {#snippet actions()}
    {#if columns.length > 1}<Toggle label="Only differences" bind:checked={differingOnly} />{/if}
  {/snippet}
  {#if shown.length === 0}
    <p class="same muted">These devices agree in every parameter that has been read.</p>
  {:else}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
    <div class="frame" tabindex="0" role="region" aria-label="Parameters side by side">
      <table>
        <thead>
          <tr>
            <th scope="col">Parameter</th>
            {#each columns as { nodeId } (nodeId)}<th scope="col"><NodeLink id={nodeId} tab="parameters" /></th>{/each}
          </tr>
        </thead>
        <tbody>
          {#each shown as { setting, cells, usual } (setting.key)}
            <tr>
              <th scope="row">
                {setting.number}. {setting.label}{setting.endpoint > 0 ? ` (endpoint ${setting.endpoint})` : ''}
              </th>
              {#each cells as cell, at (at)}
                {#if cell?.value === undefined}
                  <td class="muted">{cell ? 'Not read' : 'Not in this firmware'}</td>
                {:else if cell.value === usual}
                  <td>{settingText(cell, cell.value)}</td>
                {:else}
                  <td class="odd">{settingText(cell, cell.value)}<span class="visually-hidden">, differs</span></td>
                {/if}
              {/each}
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
  {/if}
</Card>

<style>
  .frame {
    position: relative;
    overflow-x: auto;
  }

  table {
    width: 100%;
    border-collapse: collapse;
  }

  th,
  td {
    min-width: 6rem;
    padding: var(--space-2) var(--space-2) var(--space-2) var(--space-4);
    font-weight: normal;
    text-align: left;
    vertical-align: top;
  }

  .same {
    padding: 0 var(--padding) var(--padding);
  }

  tbody tr {
    border-top: 1px solid var(--border);
  }

  .odd {
    background: var(--warning-tint);
    font-weight: 600;
  }
</style>
