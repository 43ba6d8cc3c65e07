<!-- @component Shows what a copy would change on each device, and then how it went. -->
<script lang="ts">
  import { differences, type SettingValue } from '../../zwave/network/workflows/parameters/copy';
  import type { CopiedValue } from '../../zwave/network/workflows/parameters/copy-to-devices';
  import { settingKey, type Setting } from '../../zwave/network/workflows/parameters/settings';
  import { settingText } from '../../zwave/network/workflows/parameters/value';
  import type { WriteState } from '../../zwave/command-classes/framework/model';
  import { api } from '../client';
  import { plural } from '../format';
  import { attempt, Button, Dialog, ProgressBar, WriteMark } from '../kit';
  import { network } from '../network.svelte';

  interface Props {
    model: string;
    values: SettingValue[];
    targets: { nodeId: number; settings: Setting[] }[];
    onclose: () => void;
  }

  let { model, values, targets, onclose }: Props = $props();

  // svelte-ignore state_referenced_locally (what is written must be what was previewed)
  const plan = $state(
    targets.map(({ nodeId, settings }) => ({
      nodeId,
      changes: differences(values, settings).map((change) => ({
        ...change,
        chosen: !change.problem,
      })),
    })),
  );
  let phase = $state<'preview' | 'writing' | 'done'>('preview');
  let result = $state.raw<CopiedValue[]>();

  const chosen = $derived(plan.flatMap(({ changes }) => changes.filter((change) => change.chosen)));
  const copied = $derived(result ?? (phase === 'writing' ? network.live.parameterCopy : undefined) ?? []);
  const finished = $derived(copied.filter(({ state }) => !['waiting', 'pending', 'skipped'].includes(state)).length);

  function writeOf(nodeId: number, change: SettingValue): Pick<WriteState, 'state' | 'error'> | undefined {
    const { state, error } =
      copied.find((each) => each.nodeId === nodeId && settingKey(each) === settingKey(change)) ?? {};
    return state && state !== 'waiting' && state !== 'skipped' ? { state, error } : undefined;
  }

  async function copy(): Promise<void> {
    phase = 'writing';
    const to = plan.map(({ nodeId, changes }) => ({
      nodeId,
      only: changes.filter((change) => change.chosen).map(({ endpoint, number, mask }) => ({ endpoint, number, mask })),
    }));
    result = await api.copyParameters({ model, values }, to).finally(() => (phase = 'done'));
  }

  const stop = (): Promise<void> => api.cancelJob('copy-parameters');

  function close(): void {
    if (phase === 'writing') void attempt(stop);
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
                {change.number}. {setting?.label ?? ''}:
                {#if change.problem || !setting}
                  <span class="muted">left out. {change.problem}</span>
                {:else}
                  from {setting.value === undefined ? 'an unread value' : settingText(setting, setting.value)} to
                  <strong>{settingText(setting, change.value)}</strong>
                {/if}
              </span>
            </label>
            <WriteMark write={writeOf(nodeId, change)} />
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
      <Button onclick={stop}>Stop</Button>
    {:else}
      <Button variant="primary" onclick={close}>Done</Button>
    {/if}
  {/snippet}
</Dialog>
