<!-- @component The run of adding or removing that is under way, or has just ended. -->
<script lang="ts">
  import { isOver, type InclusionStatus } from '../../zwave/network/workflows/inclusion/status';
  import { api } from '../client';
  import { Button, Card, ProgressBar } from '../kit';
  import { network } from '../network.svelte';
  import Countdown from './Countdown.svelte';
  import { flow } from './flow.svelte';
  import GrantForm from './GrantForm.svelte';
  import Outcome from './Outcome.svelte';
  import PinForm from './PinForm.svelte';
  import Stations from './Stations.svelte';
  import { headingOf, STATION_OF, STATIONS, WAITING } from './words';

  let { status }: { status: InclusionStatus } = $props();

  const { kind, step, deadline } = $derived(status);
  const stations = $derived(STATIONS[kind]);
  const settingUp = $derived(kind !== 'remove' && network.node(status.nodeId ?? 0)?.awaitsSetUp);
  const heading = $derived(headingOf(status));
  const instructions = $derived(kind === 'remove' ? flow.model?.exclusion : flow.model?.inclusion);

  /**
   * The button that started the run is gone, so the focus follows the steps. The PIN's field takes it by
   * itself, and a SmartStart run must not take it from someone who is typing.
   */
  function follow(element: HTMLElement): void {
    if (heading && step !== 'pin' && kind !== 'smart-start') element.focus();
  }
</script>

<Card>
  <div class="stack">
    {#if step !== 'failed' && step !== 'cancelled' && !status.alreadyIncluded}
      <Stations
        names={stations}
        at={STATION_OF[step] ?? stations.length - (settingUp ? 1 : 0)}
        failed={status.securityFailure && 2}
      />
    {/if}
    <div class="row spread">
      <h2 tabindex="-1" {@attach follow}>{heading}</h2>
      {#if deadline}<Countdown {deadline} />{/if}
    </div>

    {#if isOver(status)}
      <Outcome {status} />
    {:else}
      {#if step === 'pin'}
        <PinForm dsk={status.dsk ?? ''} />
      {:else if step === 'own-pin'}
        <p>This device has no PIN of its own, and asks for Waveport’s. Its manual says where to type it.</p>
        <p class="mono own-pin">{status.ownPin}</p>
        <p class="muted">
          If it has nowhere to type, cancel, remove it, and add it again with only S2 Unauthenticated.
        </p>
      {:else if step === 'grant'}
        <GrantForm {status} />
      {:else}
        {#if step === 'waiting'}<p class="instructions">{instructions ?? WAITING[kind].text}</p>{/if}
        {#if kind === 'join' && flow.ownDsk}
          <p>
            If it asks for a PIN, that is <strong class="mono">{flow.ownDsk.slice(0, 5)}</strong>. The DSK is
            <span class="mono">{flow.ownDsk}</span>.
          </p>
        {/if}
        <ProgressBar label={heading} />
      {/if}
      <div><Button onclick={() => api.cancelInclusion()}>Cancel</Button></div>
    {/if}
  </div>
</Card>

<style>
  h2 {
    outline: none;
  }

  .own-pin {
    font-size: 1.75rem;
    letter-spacing: 0.1em;
  }

  .instructions {
    white-space: pre-line;
  }
</style>
