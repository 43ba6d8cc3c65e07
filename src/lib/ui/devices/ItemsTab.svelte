<!-- @component The names under which scripts, rules, MQTT and the openHAB export know a device's values. -->
<script lang="ts">
  import type { Device, DeviceValue } from '../../home/model';
  import { waveport } from '../client';
  import { attempt, Card, EmptyState, Notice, Table, Toggle } from '../kit';
  import { network } from '../network.svelte';
  import { query } from '../query.svelte';
  import InlineEdit from './InlineEdit.svelte';
  import { valueText } from './value-text';

  let { device }: { device: Device } = $props();

  const id = $derived(device.id);
  const shape = $derived([device.name, device.room, device.values.length, network.live.itemsRevision].join());
  const items = query(
    () => waveport.itemsOf(id),
    () => shape,
  );

  function labelOf({ label, part }: DeviceValue): string {
    const owner = device.parts?.find((each) => each.id === part)?.label;
    return owner && !label.startsWith(owner) ? `${owner}: ${label}` : label;
  }
</script>

{#snippet item(value: DeviceValue)}
  {@const name = items.value?.names[value.id] ?? ''}
  <InlineEdit label="item of {labelOf(value)}" value={name} onsave={(to) => waveport.nameItem(name, to)}>
    <span class="mono small">{name}</span>
  </InlineEdit>
{/snippet}

{#if items.error}
  <Notice tone="neutral">{items.error}</Notice>
{:else if items.value}
  {#if items.value.guarded}
    <Card>
      <Toggle
        label="Let automation command this device"
        hint="Rules, calendars and MQTT can’t reach a lock, a garage door or an alarm until you allow it."
        checked={items.value.allowed}
        onchange={(allowed) => attempt(() => waveport.allowAutomation(id, allowed))}
      />
    </Card>
  {/if}
  <Card
    title="Items"
    description="Rules, scripts and the openHAB export know each value by its item. A name follows the device’s name and room until you change it or something uses it."
    flush
  >
    <Table
      label="Items"
      rows={device.values}
      key={(value) => value.id}
      columns={[
        { label: 'Value', value: labelOf },
        { label: 'Item', cell: item, obvious: true, width: '50%' },
        { label: 'Now', value: (value) => (value.type === 'data' ? '' : valueText(value)), optional: true },
      ]}
    >
      {#snippet empty()}<EmptyState title="No items yet">
          They appear as the device reports its values.
        </EmptyState>{/snippet}
    </Table>
  </Card>
{/if}

<style>
  span {
    overflow-wrap: anywhere;
  }
</style>
