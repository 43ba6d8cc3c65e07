<!-- @component Shows what a copy would change on each device, and then how it went. -->
<script lang="ts">
  import { differences, type SettingValue } from '../../zwave/network/workflows/parameters/copy';
  import { numberText, type Setting } from '../../zwave/network/workflows/parameters/settings';
  import { valueText } from '../../zwave/network/workflows/parameters/value';
  import type { WriteState } from '../../zwave/command-classes/framework/model';
  import { messageOf } from '../../core/errors';
  import { api } from '../client';
  import { plural } from '../format';
  import { Button, Dialog, ProgressBar, WriteMark } from '../kit';
  import { network } from '../network.svelte';

  interface Props {
    values: SettingValue[];
    targets: { nodeId: number; settings: Setting[] }[];
    onclose: () => void;
  }

  let { values, targets, onclose }: Props = $props();

  // svelte-ignore state_referenced_locally (what is written must be what was previewed)
  const plan = $state(
    targets.map(({ nodeId, settings }) => ({
      nodeId,
      changes: differences(values, settings).map((change) => ({
        ...change,
        chosen: !change.problem,
        write: undefined as Pick<WriteState, 'state' | 'error'> | undefined,
      })),
    })),
  );
  let phase = $state<'preview' | 'writing' | 'done'>('preview');

  const chosen = $derived(plan.flatMap(({ changes }) => changes.filter((change) => change.chosen)));
  const finished = $derived(chosen.filter(({ write }) => write && write.state !== 'pending').length);

  async function copy(): Promise<void> {
    phase = 'writing';
    // The devices go on side by side, so that a silent one holds up no other.
    await Promise.all(
      plan.map(async ({ nodeId, changes }) => {
        for (const change of changes.filter((candidate) => candidate.chosen)) {
          if (phase !== 'writing') return;
          change.write = { state: 'pending' };
          change.write = await api
            .setParameter(nodeId, change.number, change.value, { endpoint: change.endpoint, bitMask: change.mask })
            .catch((error: unknown) => ({ state: 'failed' as const, error: messageOf(error) }));
        }
      }),
    );
    phase = 'done';
  }

  function close(): void {
    phase = 'done';
    onclose();
  }
</script>

<Dialog title="Copy settings" open wide onclose={close}>
  <div class="stack">
    {#each plan as { nodeId, changes } (nodeId)}
      <section class="stack tight">
        <h3>{network.label(nodeId)}</h3>
        {#each changes as change, at (at)}
          {@const { setting } = change}
          <div>
            <label class="row tight">
              <input
                type="checkbox"
                bind:checked={change.chosen}
                disabled={Boolean(change.problem) || phase !== 'preview'}
              />
              <span class="grow">
                {numberText(change)}. {setting?.label ?? ''}:
                {#if change.problem || !setting}
                  <span class="muted">left out. {change.problem}</span>
                {:else}
                  from {setting.value === undefined ? 'an unread value' : valueText(setting, setting.value)} to
                  <strong>{valueText(setting, change.value)}</strong>
                {/if}
              </span>
            </label>
            <WriteMark write={change.write} />
          </div>
        {:else}
          <p class="muted">It has these settings already.</p>
        {/each}
      </section>
    {/each}
    {#if phase !== 'preview'}<ProgressBar
        label="{finished} of {plural(chosen.length, 'change')}"
        value={finished / chosen.length}
      />{/if}
  </div>
  {#snippet actions()}
    {#if phase === 'preview'}
      <Button onclick={close}>Cancel</Button>
      <Button variant="primary" disabled={chosen.length === 0 || !network.connected} onclick={copy}>
        Write {plural(chosen.length, 'change')}
      </Button>
    {:else if phase === 'writing'}
      <Button onclick={() => (phase = 'done')}>Stop</Button>
    {:else}
      <Button variant="primary" onclick={close}>Done</Button>
    {/if}
  {/snippet}
</Dialog>
