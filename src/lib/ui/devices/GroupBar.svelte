<!-- @component What can be done to the devices that are selected in the list, and how it went for each. -->
<script lang="ts">
  import Power from '@lucide/svelte/icons/power';
  import PowerOff from '@lucide/svelte/icons/power-off';
  import Radar from '@lucide/svelte/icons/radar';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import type { GroupResult } from '../../api/groups/types';
  import { dimmersOf, quickSwitches } from '../../home/loads';
  import type { Device } from '../../home/model';
  import { isGuarded } from '../../home/permissions';
  import { waveport } from '../client';
  import { plural } from '../format';
  import HealButton from '../heal/HealButton.svelte';
  import { home, takesCommands } from '../home.svelte';
  import { attempt, Badge, Button, Card, Select, Slider, type Tone } from '../kit';
  import { network } from '../network.svelte';
  import type { Row } from './line';
  import { roomsOf } from './summary';

  let { selected, shown }: { selected: Set<string>; shown: Row[] } = $props();

  const STATES: Record<Exclude<GroupResult['state'], 'confirmed'>, [label: string, tone: Tone]> = {
    failed: ['Failed', 'danger'],
    unconfirmed: ['Not confirmed', 'warning'],
    queued: ['Waits until it wakes', 'info'],
    skipped: ['Left out', 'neutral'],
  };

  let last = $state.raw<{ done: string; results: GroupResult[] }>();
  let runs = 0;

  const devices = $derived(home.devices.filter(({ id }) => selected.has(id)));
  const free = $derived(devices.filter((device) => takesCommands(device) && !isGuarded(device)));
  const switched = $derived(free.filter((device) => quickSwitches(device).length > 0));
  const dimmed = $derived(free.filter((device) => dimmersOf(device).length > 0));
  const nodes = $derived(devices.filter(({ nodeId }) => nodeId !== undefined));
  const noRadio = $derived(nodes.length === 0 || !network.connected);

  const levels = $derived(new Set(dimmed.flatMap(dimmersOf).map(({ value }) => value)));
  const level = $derived(
    levels.size === 1 ? [...levels].find((each): each is number => typeof each === 'number') : undefined,
  );

  const rooms = $derived(roomsOf(home.devices));
  /** The room that is selected whole, with nothing else. */
  const room = $derived.by(() => {
    const name = devices[0]?.room ?? '';
    return name && home.devices.every(({ id, room }) => selected.has(id) === (room === name)) ? name : '';
  });

  function select(chosen: Device[]): void {
    selected.clear();
    for (const { id } of chosen) selected.add(id);
    last = undefined;
  }

  async function run(done: string, these: Device[], command: (ids: string[]) => Promise<GroupResult[]>): Promise<void> {
    const own = ++runs;
    last = undefined;
    const results = await attempt(() => command(these.map(({ id }) => id)));
    // A later command has overtaken this one, whose outcome is then of no interest.
    if (results && own === runs) last = { done, results };
  }

  const turn = (on: boolean): Promise<void> =>
    run(on ? 'switched on' : 'switched off', switched, (ids) => waveport.setGroup(ids, on));
</script>

<Card>
  <section class="stack" aria-label="Selected devices">
    <div class="row tight">
      <p class="count">
        <strong>{plural(devices.length, 'device')} selected</strong>
        {#if switched.length < devices.length}
          <span class="muted">· {switched.length} can be switched together</span>
        {/if}
      </p>
      <Select
        label="Select a room"
        hideLabel
        options={[{ value: '', label: 'Select a room' }, ...rooms.map((value) => ({ value, label: value }))]}
        value={room}
        onchange={(chosen) => select(home.devices.filter((device) => chosen && device.room === chosen))}
      />
      <Button onclick={() => select(shown.flatMap(({ device }) => home.device(device.id) ?? []))}>All shown</Button>
      <Button disabled={devices.length === 0} onclick={() => select([])}>None</Button>
    </div>

    <div class="row tight">
      <Button icon={Power} disabled={switched.length === 0} onclick={() => turn(true)}>On</Button>
      <Button icon={PowerOff} disabled={switched.length === 0} onclick={() => turn(false)}>Off</Button>
      <div class="level">
        <Slider
          label="Dim"
          unit="%"
          value={level}
          disabled={dimmed.length === 0}
          onchange={(to) => run('dimmed', dimmed, (ids) => waveport.setGroup(ids, to))}
        />
      </div>
      <Button
        icon={RefreshCw}
        disabled={noRadio}
        onclick={() => run('refreshed', nodes, (ids) => waveport.refreshGroup(ids))}
      >
        Refresh
      </Button>
      <Button icon={Radar} disabled={noRadio} onclick={() => run('answered', nodes, (ids) => waveport.pingGroup(ids))}>
        Ping
      </Button>
      <HealButton nodeIds={nodes.flatMap(({ nodeId }) => nodeId ?? [])}>Heal</HealButton>
    </div>

    <div role="status" class:visually-hidden={!last}>
      {#if last}
        {@const confirmed = last.results.filter(({ state }) => state === 'confirmed')}
        <p>{confirmed.length} of {plural(last.results.length, 'device')} {last.done}.</p>
        {#each last.results as { device, name, state, note } (device)}
          {#if state !== 'confirmed'}
            {@const [label, tone] = STATES[state]}
            <p class="outcome">
              <Badge {tone}>{label}</Badge>
              {name}{note ? ':' : ''} <span class="muted">{note}</span>
            </p>
          {/if}
        {/each}
      {/if}
    </div>
  </section>
</Card>

<style>
  .count {
    flex: 1 1 14rem;
  }

  .level {
    flex: 1 1 14rem;
    padding-inline: var(--space-2);
  }

  .outcome {
    margin-top: var(--space-2);
  }
</style>
