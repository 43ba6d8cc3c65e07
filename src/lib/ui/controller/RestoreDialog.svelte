<!-- @component Shows a backup beside what the stick holds, and asks before the one replaces the other. -->
<script lang="ts">
  import type { BackupContents } from '../../zwave/network/workflows/stick/restore';
  import type { StickInfo } from '../../zwave/serial-api/types';
  import { formatId } from '../format';
  import { Button, Dialog, Facts, Notice } from '../kit';
  import { network } from '../network.svelte';
  import { idRanges, regionOf, UNTRIED } from './words';

  interface Props {
    backup: BackupContents;
    stick: StickInfo;
    onrestore: () => void;
    onclose: () => void;
  }

  let { backup, stick, onrestore, onclose }: Props = $props();

  const sides = $derived([
    {
      title: 'In the backup',
      ...backup,
      version:
        backup.version && (backup.series === '500' ? `Z-Wave ${backup.version}` : `SDK ${backup.version} or later`),
    },
    {
      title: 'On the stick now',
      ...stick,
      nodeIds: network.ids,
      version: stick.sdkVersion ? `SDK ${stick.sdkVersion}` : stick.library,
    },
  ]);

  const sameNetwork = $derived(backup.homeId === stick.homeId);
  const lost = $derived(
    network.ids.filter((id) => id !== stick.ownNodeId && !(sameNetwork && backup.nodeIds.includes(id))),
  );
  const newRegion = $derived(backup.regionInstead ?? backup.region);
  const movesRegion = $derived(newRegion !== undefined && stick.region !== undefined && newRegion !== stick.region);
</script>

<Dialog title="Restore this backup?" open wide {onclose}>
  <div class="stack">
    <div class="sides">
      {#each sides as { title, homeId, nodeIds, series, version, region } (title)}
        <section class="stack tight" aria-label={title}>
          <h3>{title}</h3>
          <Facts
            facts={[
              ['Home id', formatId(homeId, 8)],
              ['Nodes', `${nodeIds.length} (${idRanges(nodeIds)})`],
              ['Series', series],
              ['Version', version],
              ['Region', regionOf(region)],
            ]}
          />
        </section>
      {/each}
    </div>
    {#if lost.length && sameNetwork}
      <Notice tone="warning" title="Devices added since the backup are lost">
        {lost.map((id) => network.label(id)).join(', ')} would have to be removed and added again.
      </Notice>
    {:else if lost.length}
      <Notice tone="warning" title="The stick holds another network">
        Its devices can no longer be reached from this stick.
      </Notice>
    {/if}
    {#if backup.regionInstead !== undefined}
      <Notice tone="neutral" title="This stick lacks the region {regionOf(backup.region)}">
        It gets {regionOf(backup.regionInstead)} instead, which has the same frequencies without Long Range.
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

<style>
  .sides {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(15rem, 100%), 1fr));
    gap: var(--space-4);
  }
</style>
