<script lang="ts">
  import { addressText } from '../../bindings/lcn/address';
  import type { SystemSummary } from '../../session/types';
  import { waveport } from '../client';
  import { plural } from '../format';
  import { attempt, Button, Dialog, Field, toast } from '../kit';

  let { system }: { system: SystemSummary } = $props();

  let adding = $state<'module' | 'group'>();
  const numbers = $state({ segment: 0, id: 5, module: 5 });

  async function scan(): Promise<void> {
    const { modules } = (await waveport.systemTask(system.id, 'scan')) as { modules: number };
    toast(`${plural(modules, 'module')} known.`);
  }

  async function add(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const { segment, id, module } = numbers;
    const group = adding === 'group';
    const input = {
      address: addressText({ segment, id, group }),
      stateOf: group ? addressText({ segment, id: module }) : undefined,
    };
    await attempt(() => waveport.systemTask(system.id, 'configure', input).then(() => (adding = undefined)));
  }
</script>

<div class="row tight">
  <Button onclick={scan}>Scan the bus</Button>
  <Button onclick={() => (adding = 'group')}>Add a group</Button>
  <Button onclick={() => (adding = 'module')}>Add a module by its id</Button>
</div>

{#if adding}
  <Dialog title="Add a {adding}" onclose={() => (adding = undefined)}>
    <form class="stack" onsubmit={add}>
      <Field label="Segment" hint="0 is the gateway’s own.">
        <input type="number" required min="0" max="128" bind:value={numbers.segment} />
      </Field>
      <Field label="Id">
        <input type="number" required min={adding === 'group' ? 3 : 5} max="254" bind:value={numbers.id} />
      </Field>
      {#if adding === 'group'}
        <Field label="Module" hint="One of the group, whose state stands for all.">
          <input type="number" required min="5" max="254" bind:value={numbers.module} />
        </Field>
      {/if}
      <div><Button type="submit" variant="primary">Add</Button></div>
    </form>
  </Dialog>
{/if}
