<!-- @component Which scene each of a remote's groups calls. -->
<script lang="ts">
  import Clapperboard from '@lucide/svelte/icons/clapperboard';
  import type { ClassCardProps } from '../node/cards';
  import ValueControl from '../node/ValueControl.svelte';
  import { Card, Select } from '../kit';

  let { node, endpoint, values }: ClassCardProps = $props();

  const groupOf = (key: string): number => Number(key.split('-')[1]);

  const groups = $derived(
    values
      .filter(({ key }) => key.startsWith('scene'))
      .map(({ key, value: scene }) => {
        const id = groupOf(key);
        return {
          value: id,
          label: `${endpoint.groups[id]?.name || `Group ${id}`}: ${scene ? `scene ${scene}` : 'no scene'}`,
        };
      }),
  );
  let chosen = $state(1);
</script>

{#if groups.length > 0}
  <Card
    title="Scenes that it calls"
    icon={Clapperboard}
    description="Each group calls one scene in the devices associated with it."
  >
    <div class="stack">
      <Select label="Group" options={groups} bind:value={chosen} />
      <div class="divided">
        {#each values.filter(({ key }) => groupOf(key) === chosen) as value (value.id)}<ValueControl
            {node}
            {value}
          />{/each}
      </div>
    </div>
  </Card>
{/if}
