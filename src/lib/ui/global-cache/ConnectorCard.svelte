<!-- @component A remote for an infrared connector, and a terminal for a serial one. -->
<script lang="ts">
  import type { ConnectorDetail } from '../../bindings/global-cache/layout';
  import type { Device } from '../../home/model';
  import { waveport } from '../client';
  import { attempt, Button, Card, Field, Select, toast } from '../kit';
  import CodeTools from './CodeTools.svelte';
  import { remotesOf, type Key } from './remote';

  let { device }: { device: Device } = $props();

  const ENDINGS = [
    { value: '%0D', label: 'CR' },
    { value: '%0D%0A', label: 'CR LF' },
    { value: '%0A', label: 'LF' },
    { value: '', label: 'Nothing' },
  ];

  let chosen = $state<string>();
  let newName = $state('');
  let typed = $state('');
  let ending = $state('%0D');

  const { type, codes, terminal = [] } = $derived(device.detail as ConnectorDetail);
  const remotes = $derived(remotesOf(codes));
  const remote = $derived(remotes.find(({ name }) => name === chosen) ?? remotes[0]);

  async function learn(): Promise<void> {
    toast('Hold the remote close to the box, and press its key.');
    await waveport.systemTask(device.system, 'learn', { name: newName });
    toast(`${newName} is learnt.`);
    newName = '';
  }

  async function send(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (await attempt(() => waveport.setValue(device.id, 'direct', typed + ending))) typed = '';
  }
</script>

{#snippet keys(list: (Key | undefined)[])}
  {#if list.length > 0}
    <div class="keys">
      {#each list as key, at (at)}
        {#if key}
          <Button small onclick={() => waveport.setValue(device.id, type === 'serial' ? 'command' : 'code', key.name)}>
            {key.label}
          </Button>
        {:else}<span></span>{/if}
      {/each}
    </div>
  {/if}
{/snippet}

<Card title={type === 'serial' ? 'Commands' : 'Remote'}>
  <div class="stack">
    {#if remotes.length > 1}
      <Select
        label="Remote"
        options={remotes.map(({ name }) => ({ value: name, label: name }))}
        value={remote?.name}
        onchange={(name) => (chosen = name)}
      />
    {/if}
    {#if remote}
      <div class="remote" role="group" aria-label={remote.name}>
        {@render keys(remote.others)}{@render keys(remote.pad)}{@render keys(remote.digits)}
      </div>
    {:else}
      <p class="muted">Load a MAP file of NAME = code lines, and its keys appear here.</p>
    {/if}
    <CodeTools system={{ id: device.system }} />
    {#if type === 'infrared'}
      <div class="row tight bottom">
        <Field label="Name of a new key"><input placeholder="TV_POWER" bind:value={newName} /></Field>
        <Button disabled={!newName.trim()} onclick={learn}>Learn it from a remote</Button>
      </div>
    {/if}
  </div>
</Card>

{#if type === 'serial'}
  <Card title="Terminal" description="Write any byte as %XX. The baud rate is set on the box’s own web page.">
    <div class="stack">
      <div class="mono small terminal" role="log" aria-label="Serial messages">
        {#each terminal as { direction, text }, at (at)}<p>{direction === 'in' ? '←' : '→'} {text}</p>{/each}
      </div>
      <form class="row tight bottom" onsubmit={send}>
        <div class="grow"><Field label="Text to send"><input autocomplete="off" bind:value={typed} /></Field></div>
        <Select label="Line end" options={ENDINGS} bind:value={ending} />
        <Button type="submit">Send</Button>
      </form>
    </div>
  </Card>
{/if}

<style>
  .remote {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-5);
    align-items: start;
  }

  .keys {
    display: grid;
    flex: 0 1 20rem;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: var(--space-2);
  }

  .keys > :global(*) {
    white-space: normal;
  }

  .terminal {
    min-height: 5rem;
    padding: var(--space-3);
    border-radius: var(--radius);
    background: var(--sunken);
    overflow-wrap: anywhere;
  }
</style>
