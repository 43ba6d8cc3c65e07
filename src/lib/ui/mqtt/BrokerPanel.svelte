<!-- @component A broker's inbox, and the devices that the user made or may forget. -->
<script lang="ts">
  import type { Listed } from '../../bindings/mqtt';
  import type { SystemSummary } from '../../session/types';
  import { waveport } from '../client';
  import { Button, Dialog } from '../kit';
  import ThingForm from './ThingForm.svelte';

  let { system }: { system: SystemSummary } = $props();

  const REFRESH_MS = 1500;
  const MOST_SHOWN = 50;
  const GROUPS: { state: Listed['state']; title: string; tasks: Record<string, string> }[] = [
    { state: 'waiting', title: 'Inbox', tasks: { accept: 'Add', ignore: 'Ignore' } },
    { state: 'by-hand', title: 'Made by hand', tasks: { forget: 'Forget' } },
    { state: 'unannounced', title: 'No longer announced', tasks: { forget: 'Forget' } },
    { state: 'ignored', title: 'Ignored', tasks: { accept: 'Add' } },
  ];

  const id = $derived(system.id);
  let listed = $state.raw<Listed[]>([]);
  let adding = $state(false);

  async function refresh(): Promise<void> {
    // It fails while the connection is not running, which its card says.
    listed = (await waveport.systemTask(id, 'things').catch(() => [])) as Listed[];
  }

  async function run(task: string, things: Listed[]): Promise<void> {
    await waveport.systemTask(id, task, { key: things.map(({ key }) => key) });
    await refresh();
  }

  function added(): void {
    adding = false;
    void refresh();
  }

  $effect(() => {
    void refresh();
    const timer = setInterval(refresh, REFRESH_MS);
    return () => clearInterval(timer);
  });
</script>

{#each GROUPS as { state: wanted, title, tasks } (wanted)}
  {@const things = listed.filter((thing) => thing.state === wanted)}
  {#if things.length > 0}
    <details open={wanted !== 'ignored'}>
      <summary>{title} ({things.length})</summary>
      <div class="stack tight">
        {#each things.slice(0, MOST_SHOWN) as thing (thing.key)}
          <div class="row spread">
            <span>{thing.name}</span>
            <div class="row tight">
              {#each Object.entries(tasks) as [task, label] (task)}
                <Button small aria-label="{label} {thing.name}" onclick={() => run(task, [thing])}>{label}</Button>
              {/each}
            </div>
          </div>
        {/each}
        {#if things.length > MOST_SHOWN}<p class="muted small">And {things.length - MOST_SHOWN} more.</p>{/if}
        {#if wanted === 'waiting' && things.length > 1}
          <div><Button small onclick={() => run('accept', things)}>Add all</Button></div>
        {/if}
      </div>
    </details>
  {:else if wanted === 'waiting' && system.settings.inbox}
    <p class="muted small">The inbox is empty. A device that announces itself will wait here.</p>
  {/if}
{/each}

<div><Button onclick={() => (adding = true)}>Add a device by hand</Button></div>

{#if adding}
  <Dialog title="Add an MQTT device by hand" onclose={() => (adding = false)}>
    <ThingForm system={id} ondone={added} />
  </Dialog>
{/if}

<style>
  details > div {
    margin-top: var(--space-2);
  }

  span {
    overflow-wrap: anywhere;
  }
</style>
