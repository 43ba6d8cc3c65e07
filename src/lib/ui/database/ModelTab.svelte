<script lang="ts">
  import type { NodeState } from '../../zwave/network/state';
  import { api } from '../client';
  import { Button, Card, confirm, Dialog, EmptyState, Facts, Notice } from '../kit';
  import { definitions } from './definitions.svelte';
  import DefinitionSearch from './DefinitionSearch.svelte';
  import Instructions from './Instructions.svelte';
  import { definitionLink, fingerprintText, SOURCES } from './words';

  let { node }: { node: NodeState } = $props();

  const definition = $derived(definitions.of(node));
  const ids = $derived([node.manufacturerId, node.productType, node.productId].filter((id) => id !== undefined));
  let choosing = $state(false);
  let query = $state('');

  function choose(): void {
    query = node.manufacturer ?? '';
    choosing = true;
  }

  async function borrow(id: string, name: string): Promise<void> {
    choosing = false;
    const message = `The parameters of ${name} will be read from this device. If the two differ, the labels and ranges will be wrong, so check its manual before you change any.`;
    if (await confirm({ title: `Treat it as ${name}?`, message, action: 'Borrow the definition' }))
      await api.borrowDefinition(node.id, id);
  }
</script>

{#if ids.length === 0}
  <EmptyState title="This device has not said what it is">
    Its model is shown once its interview has got that far.
  </EmptyState>
{:else}
  <div class="stack">
    {#if node.definitionId === undefined}
      <Notice tone="info" title="This model is not in the database">
        It works from what it reports. For named parameters and instructions, borrow the definition of a like model, or
        import a Z-Wave JS device file or openHAB's definitions.
      </Notice>
    {/if}
    <Card title="Definition">
      <div class="stack">
        <Facts
          facts={[
            ['Fingerprint', fingerprintText(ids)],
            ['Firmware', node.firmware],
            [
              'Model',
              definition &&
                `${definition.manufacturer} ${definition.product}${node.borrowedDefinition === definition.id ? ' (borrowed)' : ''}`,
            ],
            ['Source', definition && SOURCES[definition.source]],
          ]}
        />
        <div class="row tight">
          {#if definition}<Button href={definitionLink(definition.id)}>Show in the database</Button>{/if}
          <Button onclick={choose}>Borrow a definition</Button>
          {#if node.borrowedDefinition}<Button onclick={() => api.borrowDefinition(node.id)}>
              Stop borrowing
            </Button>{/if}
          <Button href="#/files">Import a definition</Button>
        </div>
      </div>
    </Card>
    {#if definition}<Instructions instructions={definition.instructions} />{/if}
  </div>
{/if}

{#if choosing}
  <Dialog title="Borrow a definition" wide bind:open={choosing}>
    <DefinitionSearch bind:query>
      {#snippet name({ id, manufacturer, product })}
        <Button small onclick={() => borrow(id, `${manufacturer} ${product}`)}>{manufacturer} {product}</Button>
      {/snippet}
    </DefinitionSearch>
  </Dialog>
{/if}
