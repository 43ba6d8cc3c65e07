/** The open network as the map needs it. Call these while a component is set up. */
import { untrack } from 'svelte';
import { meshOfNetwork, type Mesh } from '../../zwave/diagnostics/mesh';
import { arranging, type Places } from '../../zwave/diagnostics/mesh-layout';
import { network } from '../network.svelte';

const REDRAW_MS = 500;
const SLICE_MS = 8;

/** Follows the network twice a second at most, however many reports come in. */
export function liveMesh(): { readonly current: Mesh } {
  const read = (): Mesh => meshOfNetwork(network.ownNodeId ?? 1, network.nodes, (id) => network.label(id));
  let mesh = $state.raw(untrack(read));
  let timer: ReturnType<typeof setTimeout> | undefined;

  $effect(() => {
    void network.nodes;
    timer ??= setTimeout(() => {
      timer = undefined;
      mesh = read();
    }, REDRAW_MS);
  });
  $effect(() => () => clearTimeout(timer));

  return {
    get current() {
      return mesh;
    },
  };
}

/**
 * Lays the mesh out a few milliseconds a frame. A route that merely changes moves its line and no node, so that the
 * map holds still under the pointer; `again` catches up.
 */
export function layout(mesh: () => Mesh): { readonly places: Places | undefined; again(): void } {
  let places = $state.raw<Places>();
  let asked = $state(0);
  const shape = $derived(
    mesh()
      .nodes.map(({ id, room, route, neighbours }) => [id, room, route !== undefined, neighbours?.length])
      .join(),
  );

  $effect(() => {
    void [shape, asked];
    const steps = arranging(untrack(mesh));
    let frame = requestAnimationFrame(function work(): void {
      const end = performance.now() + SLICE_MS;
      let step = steps.next();
      while (!step.done && performance.now() < end) step = steps.next();
      if (step.done) places = step.value;
      else frame = requestAnimationFrame(work);
    });
    return () => cancelAnimationFrame(frame);
  });

  return {
    get places() {
      return places;
    },
    again: () => void asked++,
  };
}
