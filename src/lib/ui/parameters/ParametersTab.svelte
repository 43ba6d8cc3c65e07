<script lang="ts">
  import Columns from '@lucide/svelte/icons/columns-3';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import { differsFromDefault, settingsOf, type Setting } from '../../zwave/network/workflows/parameters/settings';
  import type { NodeState } from '../../zwave/network/state';
  import { api } from '../client';
  import { definitions } from '../database/definitions.svelte';
  import { Button, Card, EmptyState, Notice, Search, toast, Toggle } from '../kit';
  import { network } from '../network.svelte';
  import ByNumber from './ByNumber.svelte';
  import ParameterList from './ParameterList.svelte';
  import ParameterRow from './ParameterRow.svelte';

  let { node }: { node: NodeState } = $props();

  let query = $state('');
  let changedOnly = $state(false);

  const settings = $derived(settingsOf(node, definitions.of(node)).filter(({ hidden }) => !hidden));
  const shown = $derived(
    settings.filter((setting) => matches(setting) && (!changedOnly || differsFromDefault(setting))),
  );
  const endpoints = $derived([...new Set(shown.map(({ endpoint }) => endpoint))]);

  function matches(setting: Setting): boolean {
    const wanted = query.trim().toLowerCase();
    if (/^\d+$/.test(wanted)) return setting.number === Number(wanted);
    const words = [
      setting.number,
      setting.label,
      setting.description,
      ...(setting.options ?? []).map(({ label }) => label),
    ];
    const text = words.join(' ').toLowerCase();
    return wanted.split(/\s+/).every((word) => text.includes(word));
  }

  async function readAgain(): Promise<void> {
    const { state } = await api.readParameters(node.id);
    toast(state === 'queued' ? 'The parameters will be read when the device wakes.' : 'The parameters have been read.');
  }
</script>

{#if definitions.ready(node)}
  <div class="stack">
    {#if node.definitionId === undefined}
      <Notice tone="info" title="This model is not in the database">
        Only what the device says of its own parameters is shown.
        {#snippet actions()}<Button small href="#/devices/{node.id}/model">
            Borrow or import a definition
          </Button>{/snippet}
      </Notice>
    {/if}
    {#if settings.length > 0}
      <div class="row">
        <Search label="Search parameters" bind:value={query} />
        <Toggle label="Only changed ({settings.filter(differsFromDefault).length})" bind:checked={changedOnly} />
        <Button icon={RefreshCw} disabled={!network.connected} onclick={readAgain}>Read again</Button>
        <Button icon={Columns} href="#/compare/{node.id}">Compare and copy</Button>
      </div>
      {#each endpoints as endpoint (endpoint)}
        <Card title={endpoint > 0 ? `Endpoint ${endpoint}` : undefined}>
          {#key node.id}<ParameterList
              parameters={settings.filter((setting) => setting.endpoint === endpoint)}
              shown={(setting) => shown.includes(setting)}
            >
              {#snippet row(setting, title)}<ParameterRow {node} {setting} {title} />{/snippet}
            </ParameterList>{/key}
        </Card>
      {:else}
        <EmptyState title="No parameter matches">Clear the search, or show the unchanged ones too.</EmptyState>
      {/each}
    {:else}
      <EmptyState title="No parameters are known">
        Look their numbers up in the device's manual, and read them below.
      </EmptyState>
    {/if}
    <ByNumber {node} />
  </div>
{/if}
