<!-- @component The mesh, laid out by its routes. A node that is dragged stays put until the map is arranged again. -->
<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import { SvelteMap } from 'svelte/reactivity';
  import { boundsOf, type Point } from '../../zwave/diagnostics/mesh-layout';
  import { Button } from '../kit';
  import Canvas from './Canvas.svelte';
  import Legend from './Legend.svelte';
  import { layout } from './live-mesh.svelte';

  let shown: Pick<ComponentProps<typeof Canvas>, 'mesh' | 'emphasis' | 'neighbourLinks' | 'onselect'> = $props();

  const arranged = layout(() => shown.mesh);
  const moved = new SvelteMap<number, Point>();
  const places = $derived(new Map([...(arranged.places ?? []), ...moved]));

  function arrange(): void {
    moved.clear();
    arranged.again();
  }
</script>

<div class="view">
  <Canvas {...shown} {places} bounds={boundsOf([...places.values()])} onmove={(id, to) => moved.set(id, to)} />
  <div class="arrange"><Button small onclick={arrange}>Arrange</Button></div>
</div>
<Legend />

<style>
  .view {
    position: relative;
  }

  .arrange {
    position: absolute;
    top: var(--space-2);
    left: var(--space-2);
  }
</style>
