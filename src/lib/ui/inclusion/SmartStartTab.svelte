<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { ListedDevice } from '../../api/smart-start';
  import { hasSmartStart } from '../../zwave/network/workflows/inclusion/smart-start';
  import { api } from '../client';
  import { Badge, Button, Card, confirm, NodeLink, Notice, Toggle } from '../kit';
  import { network } from '../network.svelte';
  import { query } from '../query.svelte';
  import CodeReader, { type ReadCode } from './CodeReader.svelte';
  import EntryForm from './EntryForm.svelte';

  let code = $state.raw<ReadCode>();
  const list = query(
    () => api.smartStartList(),
    () => [network.live.smartStartRevision, network.live.lastInclusion, network.ids, network.info?.homeId],
  );

  const nameOf = ({ name, product }: ListedDevice): string => name ?? product ?? 'Unnamed device';

  async function enable({ id }: ListedDevice, enabled: boolean): Promise<void> {
    await api.updateProvisioned(id, { enabled });
  }

  async function remove(entry: ListedDevice): Promise<void> {
    const message = entry.nodeId ? 'The device stays in the network.' : 'To list it again you need its QR code.';
    if (await confirm({ title: `Take ${nameOf(entry)} off the list?`, message, action: 'Take it off' }))
      await api.unprovision(entry.id);
  }
</script>

{#if network.info && !hasSmartStart(network.info.stick)}
  <Notice tone="warning" title="This stick is too old for SmartStart">
    A listed device has to be added with its button. Its PIN is then filled in from this list.
  </Notice>
{/if}

<Card
  title="Add a device by its QR code"
  description="A SmartStart device joins by itself when it gets power, while Waveport is open and connected."
>
  <CodeReader onread={(read) => (code = read)} />
</Card>

<Card title="SmartStart list">
  <ul class="divided">
    {#each list.value ?? [] as entry (entry.id)}
      <li class="row spread">
        <div class="stack tight grow">
          <div class="row tight">
            <strong>
              {#if entry.nodeId}<NodeLink id={entry.nodeId} />{:else}{nameOf(entry)}{/if}
            </strong>
            {#if entry.nodeId}
              <Badge tone="good">In the network</Badge>
            {:else}
              <Badge tone={entry.enabled ? 'info' : 'neutral'}>
                {entry.enabled ? 'Waiting for power' : 'Switched off'}
              </Badge>
            {/if}
            {#if entry.protocol === 'long-range'}<Badge>Long Range</Badge>{/if}
          </div>
          <p class="mono muted small">{entry.id}</p>
          {#if entry.problem}<Notice tone="warning">Its last attempt failed. {entry.problem}</Notice>{/if}
        </div>
        <div class="row tight">
          <Toggle
            label="Let {nameOf(entry)} join"
            hideLabel
            checked={entry.enabled}
            onchange={(enabled) => enable(entry, enabled)}
          />
          <Button
            variant="quiet"
            icon={Trash}
            label="Take {nameOf(entry)} off the list"
            onclick={() => remove(entry)}
          />
        </div>
      </li>
    {:else}
      <li class="muted">{list.error ?? 'No device is listed. Scan a code above.'}</li>
    {/each}
  </ul>
</Card>

{#if code}<EntryForm {code} onclose={() => (code = undefined)} />{/if}
