<script lang="ts">
  import type { OfferedAction } from '../../api/nodes';
  import type { Endpoint } from '../../zwave/command-classes/framework/model';
  import type { NodeState } from '../../zwave/network/state';
  import { actOnOffer } from '../controls/card';
  import { Button, Card } from '../kit';
  import { network } from '../network.svelte';
  import type { EndpointLayout } from './layout';
  import Lazy from '../kit/Lazy.svelte';
  import Readings from '../devices/Readings.svelte';
  import DeviceControl from '../devices/DeviceControl.svelte';
  import { home } from '../home.svelte';
  import type { DeviceValue } from '../../home/model';

  interface Props {
    node: NodeState;
    endpoint: Endpoint;
    layout: EndpointLayout;
    actions: OfferedAction[];
  }

  let { node, endpoint, layout, actions }: Props = $props();
  const device = $derived(home.ofNode(node.id));
  const plain = $derived(
    Object.values(layout.plain)
      .flat()
      .flatMap(({ id }) => device?.values.find((value) => value.id === id) ?? []),
  );
  // The home's category, which knows the kind: a cover's on and off is folded away.
  const of = (category: DeviceValue['category']): DeviceValue[] => plain.filter((value) => value.category === category);
  const [control, reading, setting, diagnostic] = $derived([
    of('control'),
    of('reading'),
    of('setting'),
    of('diagnostic'),
  ] as const);
  /** Most of the actions are about the readings, as resetting a meter is. */
  const withControls = $derived(reading.length === 0 && control.length + layout.cards.length > 0);
</script>

{#snippet rows(values: DeviceValue[])}
  <div class="divided">
    {#if device}
      {#each values as value (value.id)}<DeviceControl {device} {value} />{/each}
    {/if}
  </div>
{/snippet}

{#snippet buttons()}
  {#if actions.length > 0}
    <div class="row tight" role="group" aria-label="Actions">
      {#each actions as action (`${action.commandClass} ${action.name}`)}
        <Button disabled={!network.connected} onclick={() => actOnOffer(node.id, action)}>{action.label}</Button>
      {/each}
    </div>
  {/if}
{/snippet}

<div class="cards">
  <div class="stack">
    {#if control.length > 0}<Card title="Controls">{@render rows(control)}</Card>{/if}
    {#each layout.cards as { card, values } (card)}
      <Lazy load={card.load} props={{ node, endpoint, values }} />
    {/each}
    {#if withControls}{@render buttons()}{/if}
  </div>
  <div class="stack">
    {#if reading.length > 0}<Card title="Readings"><Readings values={reading} /></Card>{/if}
    {#if !withControls}{@render buttons()}{/if}
    {#if setting.length > 0}<Card title="Settings">{@render rows(setting)}</Card>{/if}
    {#if diagnostic.length > 0}
      <Card>
        <details open={diagnostic.some(({ alert }) => alert)}>
          <summary>Diagnostics</summary>
          <div class="folded">{@render rows(diagnostic)}</div>
        </details>
      </Card>
    {/if}
  </div>
</div>

<style>
  .cards {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-4);
    align-items: start;
  }

  .cards > div {
    flex: 1 1 24rem;
  }

  .cards > div:not(:has(*)) {
    display: none;
  }

  .folded {
    margin-top: var(--space-4);
  }
</style>
