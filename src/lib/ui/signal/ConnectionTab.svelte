<script lang="ts">
  import Footprints from '@lucide/svelte/icons/footprints';
  import Waypoints from '@lucide/svelte/icons/waypoints';
  import { routeInUse } from '../../zwave/diagnostics/mesh';
  import { isSleeper, type NodeState } from '../../zwave/network/state';
  import { isLongRange } from '../../zwave/codec/node-ids';
  import { clock } from '../clock.svelte';
  import { formatDateTime, formatNumber, formatRelative, plural } from '../format';
  import HealButton from '../heal/HealButton.svelte';
  import HealChanges from '../heal/HealChanges.svelte';
  import { HEAL_STATES } from '../heal/outcomes';
  import PriorityRoutes from '../heal/PriorityRoutes.svelte';
  import HealthTest from '../instruments/HealthTest.svelte';
  import { Badge, Button, Card, Facts, NodeLink } from '../kit';
  import { network } from '../network.svelte';
  import ReadMeshButton from './ReadMeshButton.svelte';
  import RouteSteps from './RouteSteps.svelte';
  import { lacksTransmitReports, readMeshOnce, stickHas } from './stick';
  import { msText, speedText } from './words';

  let { node }: { node: NodeState } = $props();

  const { id, statistics, neighbours } = $derived(node);
  const own = $derived(network.node(network.ownNodeId ?? 0));
  const meshed = $derived(!isLongRange(id));
  const route = $derived(routeInUse(node));
  const heal = $derived(network.live.heal?.nodes.find(({ nodeId }) => nodeId === id));

  const source = $derived.by(() => {
    if (!meshed) return 'Long Range talks straight to the controller, with no mesh.';
    if (statistics.lastTransmit?.repeaters) return 'The way that the last frame took.';
    if (route) return 'The way that the stick would try first.';
    return lacksTransmitReports() ? "This stick doesn't report routes." : 'No frame has reached it yet.';
  });

  $effect(readMeshOnce);
</script>

<div class="grid">
  <div class="stack">
    <Card title="Route" description={source}>
      {#snippet actions()}
        {#if route?.speedKbps}<Badge>{speedText(route.speedKbps)}</Badge>{/if}
      {/snippet}
      {#if route}<RouteSteps nodeId={id} {route} />{/if}
      <div class="row tight">
        {#if meshed}<HealButton small nodeIds={[id]}>Heal</HealButton>{/if}
        {#if !isSleeper(node)}
          <Button small icon={Footprints} href="#/instruments/walk/{id}">Walk test</Button>
        {/if}
        <Button small icon={Waypoints} href="#/map/{id}">On the map</Button>
      </div>
      <div class="contents" role="status">
        {#if heal}
          <div class="row tight">
            <Badge tone={HEAL_STATES[heal.state].tone}>{HEAL_STATES[heal.state].label}</Badge>
            <HealChanges {heal} />
          </div>
        {/if}
      </div>
    </Card>
    {#if meshed && own}<PriorityRoutes {node} {own} />{/if}
  </div>

  <div class="stack">
    <Card title="Health test" description="Rates the link from 0 to 10."><HealthTest nodeId={id} /></Card>
    <Card title="Statistics" description="Since {formatDateTime(statistics.since)}">
      <Facts
        facts={[
          ['Sent', formatNumber(statistics.sent)],
          ['Failed', formatNumber(statistics.failed)],
          ['Received', formatNumber(statistics.received)],
          ['Unanswered', formatNumber(statistics.unanswered)],
          ['Dropped', formatNumber(statistics.malformed + statistics.refused)],
          ['Round trip', msText(statistics.roundTripMs)],
          ['Route changes', statistics.lastTransmit?.repeaters && formatNumber(statistics.routeChanges)],
        ]}
      />
    </Card>
    {#if meshed}
      <Card
        title={neighbours ? plural(neighbours.nodeIds.length, 'neighbour') : 'Neighbours'}
        description={neighbours && `From the stick's table, read ${formatRelative(neighbours.readAt, clock.now)}.`}
      >
        {#snippet actions()}{#if stickHas('neighbour-tables')}<ReadMeshButton small />{/if}{/snippet}
        {#if neighbours?.nodeIds.length}
          <ul>
            {#each neighbours.nodeIds as other (other)}<li><NodeLink id={other} tab="connection" /></li>{/each}
          </ul>
        {:else if neighbours}
          <p class="muted">It has told the stick of none. A heal has it look again.</p>
        {:else}
          <p class="muted">{stickHas('neighbour-tables') ? 'Not read yet.' : "This stick doesn't give its tables."}</p>
        {/if}
      </Card>
    {/if}
  </div>
</div>

<style>
  ul {
    padding: 0;
    columns: 11rem;
    list-style: none;
  }

  li {
    padding-block: 0.125rem;
    break-inside: avoid;
  }
</style>
