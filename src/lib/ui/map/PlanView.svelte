<!-- @component The mesh on the user's floor plan. -->
<script lang="ts">
  import ImageUp from '@lucide/svelte/icons/image-up';
  import type { ComponentProps } from 'svelte';
  import { SvelteMap } from 'svelte/reactivity';
  import type { Place } from '../../api/map';
  import { boundsOf, type Point } from '../../zwave/diagnostics/mesh-layout';
  import { api } from '../client';
  import { plural } from '../format';
  import { attempt, Button, confirm, EmptyState, FileButton, Notice } from '../kit';
  import { network } from '../network.svelte';
  import { query } from '../query.svelte';
  import Canvas from './Canvas.svelte';
  import { boxOfPlan, placeAt, placesOnPlan, readPlan } from './floor-plan';
  import Legend from './Legend.svelte';

  let shown: Pick<ComponentProps<typeof Canvas>, 'mesh' | 'emphasis' | 'neighbourLinks' | 'onselect'> = $props();

  const loaded = query(
    async () => ({ plan: await api.floorPlan() }),
    () => network.live.floorPlanRevision,
  );
  const stored = query(
    () => api.places(),
    () => network.live.placesRevision,
  );
  /** The moves made here, shown before the store has them. */
  const moved = new SvelteMap<number, Place | undefined>();

  const plan = $derived(loaded.value?.plan);
  const error = $derived(loaded.error ?? stored.error);
  const current = $derived<Record<number, Place | undefined>>({ ...stored.value, ...Object.fromEntries(moved) });
  const waiting = $derived(network.ids.filter((id) => !current[id]).length);
  const selected = $derived(shown.emphasis.selected);

  async function put(id: number, place: Place | undefined): Promise<void> {
    moved.set(id, place);
    try {
      await api.placeNode(id, place);
    } catch (cause) {
      moved.delete(id);
      throw cause;
    }
  }

  async function remove(): Promise<void> {
    const message = 'The devices keep their places for the next one.';
    if (await confirm({ title: 'Remove the floor plan?', message, action: 'Remove' })) await api.setFloorPlan();
  }
</script>

{#snippet picker(text: string)}
  <FileButton accept="image/*" icon={ImageUp} onfile={async (file) => api.setFloorPlan(await readPlan(file))}>
    {text}
  </FileButton>
{/snippet}

{#if error}
  <Notice tone="danger" title="The floor plan could not be read">{error}</Notice>
{:else if plan}
  {@const box = boxOfPlan(plan, network.ids.length)}
  {@const places = placesOnPlan(network.ids, current, box)}
  <div class="row tight tools">
    <p class="muted small">
      {#if waiting > 0}
        Drag {plural(waiting, 'device')} from below the plan to {waiting === 1 ? 'its place' : 'their places'}.
      {:else}
        Every device has its place.
      {/if}
    </p>
    {#if selected}
      <Button onclick={() => put(selected.id, current[selected.id] ? undefined : { x: 0.5, y: 0.5 })}>
        {current[selected.id] ? 'Take off the plan' : 'Put on the plan'}
      </Button>
    {/if}
    {@render picker('Replace')}
    <Button onclick={remove}>Remove plan</Button>
  </div>
  <Canvas
    {...shown}
    {places}
    bounds={boundsOf([box, { x: box.width, y: box.height }, ...places.values()])}
    linked={(point: Point) => placeAt(point, box) !== undefined}
    onmove={(id, to) => attempt(() => put(id, placeAt(to, box)))}
  >
    <rect width={box.width} height={box.height} />
    <image href={plan.image} width={box.width} height={box.height} preserveAspectRatio="none" />
  </Canvas>
  <Legend />
{:else if loaded.value}
  <EmptyState icon={ImageUp} title="No floor plan yet">
    Choose a drawing or a photograph, then drag the devices to where they are. For several floors, put them side by side
    in one picture. It stays in this browser, and goes with an exported network.
    {#snippet actions()}{@render picker('Choose a picture')}{/snippet}
  </EmptyState>
{/if}

<style>
  .tools {
    padding: var(--space-2) var(--space-3);
    border-bottom: 1px solid var(--border);
  }

  p {
    flex: 1 1 12rem;
  }

  rect {
    fill: var(--sunken);
    stroke: var(--border-strong);
    vector-effect: non-scaling-stroke;
  }

  image {
    opacity: 0.28;
    pointer-events: none;
  }
</style>
