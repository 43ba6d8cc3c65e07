<!-- @component One of a device's actions. It asks for the action's inputs first, where it has any. -->
<script lang="ts">
  import type { Device, DeviceAction } from '../../home/model';
  import { isGuarded } from '../../home/permissions';
  import { waveport } from '../client';
  import { takesCommands } from '../home.svelte';
  import { attempt, Button, confirm, Dialog, Field, Select, Toggle } from '../kit';

  let { device, action }: { device: Device; action: DeviceAction } = $props();

  let asking = $state(false);
  let input = $state<Record<string, unknown>>({});

  async function press(): Promise<void> {
    if (action.inputs?.length) {
      const first = action.inputs.map(({ id, type, options }) => [
        id,
        type === 'boolean' ? false : options?.[0]?.value,
      ]);
      [input, asking] = [Object.fromEntries(first), true];
      return;
    }
    const question = {
      title: `${action.label}?`,
      message: `This acts on ${device.name} at once.`,
      action: action.label,
    };
    if (isGuarded(device) && action.role !== 'stop' && !(await confirm(question))) return;
    await waveport.invoke(device.id, action.id);
  }

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (await attempt(() => waveport.invoke(device.id, action.id, input))) asking = false;
  }
</script>

<Button disabled={!takesCommands(device)} onclick={press}>{action.label}{action.inputs?.length ? '…' : ''}</Button>

{#if asking}
  <Dialog title={action.label} onclose={() => (asking = false)}>
    <form class="stack" onsubmit={submit}>
      {#each action.inputs ?? [] as { id, label, type, options = [], unit, min, max, optional, secret } (id)}
        {#if type === 'boolean'}
          <Toggle {label} checked={input[id] === true} onchange={(on) => (input[id] = on)} />
        {:else if type === 'enum'}
          <Select {label} {options} value={input[id] as number} onchange={(chosen) => (input[id] = chosen)} />
        {:else}
          <Field {label} {unit}>
            <input
              type={type === 'number' ? 'number' : secret ? 'password' : 'text'}
              required={!optional}
              autocomplete="off"
              step="any"
              {min}
              {max}
              oninput={({ currentTarget: { value } }) =>
                (input[id] = value === '' ? undefined : type === 'number' ? Number(value) : value)}
            />
          </Field>
        {/if}
      {/each}
      <div><Button type="submit" variant="primary">{action.label}</Button></div>
    </form>
  </Dialog>
{/if}
