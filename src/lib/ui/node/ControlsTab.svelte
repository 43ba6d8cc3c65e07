<script lang="ts">
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import { hasReached, type NodeState } from '../../zwave/network/state';
  import { api } from '../client';
  import { Card, EmptyState } from '../kit';
  import { query } from '../query.svelte';
  import { CLASS_CARDS } from './class-cards';
  import EndpointCards from './EndpointCards.svelte';
  import { isDetail, layOut } from './layout';

  let { node }: { node: NodeState } = $props();

  const id = $derived(node.id);
  // What a class offers follows from the interview, so a mere report is no reason to ask again.
  const learnt = $derived(`${node.stage} ${node.definitionId} ${Object.keys(node.values).length}`);
  const actions = query(
    () => api.actions(id),
    () => learnt,
  );
  const definition = query(
    () => api.definition(id),
    () => learnt,
  );

  const sections = $derived(
    Object.values(node.endpoints)
      .map((endpoint) => ({
        endpoint,
        layout: layOut(endpoint, Object.values(node.values), CLASS_CARDS),
        actions: actions.value?.filter((action) => action.endpoint === endpoint.index && !isDetail(action)) ?? [],
      }))
      .filter(({ layout, actions }) =>
        [layout.cards, actions, ...Object.values(layout.plain)].some((part) => part.length > 0),
      ),
  );
</script>

{#each sections as section (section.endpoint.index)}
  {@const { index } = section.endpoint}
  {@const title = index === 0 ? 'Whole device' : (definition.value?.endpoints[index]?.label ?? `Endpoint ${index}`)}
  <section class="stack tight" aria-label={title}>
    {#if sections.length > 1}<h2 class="muted small">{title}</h2>{/if}
    <EndpointCards {node} {...section} />
  </section>
{:else}
  <Card>
    {#if hasReached(node, 'usable')}
      <EmptyState icon={SlidersHorizontal} title="Nothing to switch or read">
        This device has no state of its own, like a repeater or a remote. The other tabs show the rest of it.
      </EmptyState>
    {:else}
      <EmptyState icon={SlidersHorizontal} title="No controls yet">
        They appear {node.keyProblem ? 'once its key is entered' : 'as the device answers'}.
      </EmptyState>
    {/if}
  </Card>
{/each}
