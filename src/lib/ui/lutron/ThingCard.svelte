<!-- @component A keypad with its buttons and LEDs, and for every device the way to its type and options. -->
<script lang="ts">
  import type { ThingDetail } from '../../bindings/lutron/shapes';
  import type { ProtocolName } from '../../bindings/lutron/things';
  import type { Device } from '../../home/model';
  import { isGuarded } from '../../home/permissions';
  import { waveport } from '../client';
  import { takesCommands } from '../home.svelte';
  import { Button, Card, confirm } from '../kit';
  import { network } from '../network.svelte';
  import ThingDialog from './ThingDialog.svelte';

  let { device }: { device: Device } = $props();

  let editing = $state(false);

  const { thing, columns } = $derived(device.detail as ThingDetail);
  const protocol = $derived(
    network.live.systems?.find(({ id }) => id === device.system)?.settings.protocol as ProtocolName,
  );
  const values = $derived(new Map(device.values.map(({ id, value }) => [id, value])));

  async function press(button: string, label: string): Promise<void> {
    const question = { title: `Press ${label}?`, message: `This acts on ${device.name} at once.`, action: 'Press' };
    if (!isGuarded(device) || (await confirm(question))) await waveport.invoke(device.id, 'press', { button });
  }

  async function forget(): Promise<void> {
    const message =
      'The type and the options that you gave go. It is listed again if the project has it or it reports.';
    if (await confirm({ title: `Forget ${device.name}?`, message, action: 'Forget', danger: true }))
      await waveport.systemTask(device.system, 'forgetDevice', { device: device.id });
  }
</script>

{#if columns.length > 0}
  <Card title="Keypad">
    <div class="plate">
      {#each columns as keys, at (at)}
        <div class="column">
          {#each keys as { id, label, led } (id)}
            {@const lit = led ? values.get(led) : undefined}
            <div class="key">
              {#if led}
                <span
                  class="led"
                  class:lit
                  role="img"
                  aria-label="{label}: LED {lit === null ? 'unknown' : lit ? 'on' : 'off'}"
                ></span>
              {:else}<span></span>{/if}
              <Button
                variant={values.get(id) ? 'primary' : 'default'}
                disabled={!takesCommands(device)}
                onclick={() => press(id, label)}
              >
                {label}
              </Button>
            </div>
          {/each}
        </div>
      {/each}
    </div>
  </Card>
{/if}

<div class="row tight">
  <Button small onclick={() => (editing = true)}>Type and options</Button>
  <Button small variant="quiet" onclick={forget}>Forget</Button>
</div>

{#if editing}<ThingDialog system={device.system} {protocol} {thing} onclose={() => (editing = false)} />{/if}

<style>
  .plate {
    display: flex;
    width: fit-content;
    flex-wrap: wrap;
    gap: var(--space-4);
    padding: var(--space-4);
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--sunken);
  }

  .column {
    display: grid;
    gap: var(--space-1);
    align-content: start;
  }

  .key {
    display: grid;
    grid-template-columns: 0.75rem minmax(8rem, 1fr);
    gap: var(--space-2);
    align-items: center;
  }

  .led {
    height: 0.75rem;
    border: 1px solid var(--border-strong);
    border-radius: 50%;
  }

  .lit {
    border-color: var(--good);
    background: var(--good);
    box-shadow: 0 0 0.4rem var(--good);
  }
</style>
