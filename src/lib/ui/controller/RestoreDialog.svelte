<!-- @component Shows a backup beside what the stick holds, and asks before the one replaces the other. -->
<script lang="ts">
  import type { BackupContents } from '../../api/stick/restore';
  import type { StickInfo } from '../../zwave/serial-api/types';
  import { formatId } from '../format';
  import { Button, Dialog, Notice, Table, type Column } from '../kit';
  import { network } from '../network.svelte';
  import { regionOf, UNTRIED } from './words';

  interface Props {
    backup: BackupContents;
    stick: StickInfo;
    onrestore: () => void;
    onclose: () => void;
  }

  let { backup, stick, onrestore, onclose }: Props = $props();

  type Row = [name: string, backup: string | undefined, stick: string | undefined];

  const rows: Row[] = $derived([
    ['Home id', formatId(backup.homeId, 8), formatId(stick.homeId, 8)],
    [
      'Nodes',
      `${backup.nodeIds.length}: ${backup.nodeIds.join(', ')}`,
      `${network.ids.length}: ${network.ids.join(', ')}`,
    ],
    ['Series', backup.series, stick.series?.toString()],
    ['SDK or protocol', backup.version, stick.sdkVersion ?? stick.library],
    ['Region', regionOf(backup.region), regionOf(stick.region)],
  ]);
  const columns: Column<Row>[] = [
    { label: 'What', hideLabel: true, text: (row) => row[0] },
    { label: 'In the backup', text: (row) => row[1] ?? 'Not known' },
    { label: 'On the stick now', text: (row) => row[2] ?? 'Not known' },
  ];

  const sameNetwork = $derived(backup.homeId === stick.homeId);
  const lost = $derived(
    network.ids.filter((id) => id !== stick.ownNodeId && !(sameNetwork && backup.nodeIds.includes(id))),
  );
  const movesRegion = $derived(
    backup.region !== undefined && stick.region !== undefined && backup.region !== stick.region,
  );
</script>

<Dialog title="Restore this backup?" open wide {onclose}>
  <div class="stack">
    <Table label="The backup and the stick" {rows} {columns} key={(row) => row[0]} />
    {#if lost.length && sameNetwork}
      <Notice tone="warning" title="Devices added since the backup are lost">
        {lost.map((id) => network.label(id)).join(', ')} would have to be excluded and added again.
      </Notice>
    {:else if lost.length}
      <Notice tone="warning" title="The stick holds another network">
        Its devices can no longer be reached from this stick.
      </Notice>
    {/if}
    {#if movesRegion}
      <Notice tone="warning" title="The stick takes on the backup’s region">
        Make sure that it is legal where you are.
      </Notice>
    {/if}
    <p>
      The stick is backed up first, and the backup is converted for it where needed. Once writing has begun it can’t be
      cancelled. Never run two sticks with the same network, and keep the keys: they are not in the backup.
    </p>
    <p class="muted small">Restoring {UNTRIED}</p>
  </div>
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="danger" onclick={onrestore}>Replace the stick’s network</Button>
  {/snippet}
</Dialog>
