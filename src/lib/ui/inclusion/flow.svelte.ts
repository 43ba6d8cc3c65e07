import type { AddOptions } from '../../zwave/network/workflows/inclusion/run';
import type { InclusionStatus } from '../../zwave/network/workflows/inclusion/status';
import { api } from '../client';
import { network } from '../network.svelte';

/** What the page remembers across the runs of one visit to it. None of it is stored. */
class Flow {
  /** The chosen model's own words for adding and removing it. */
  model = $state.raw<{ name: string; inclusion?: string; exclusion?: string }>();
  /** The stick's DSK while it joins another network. */
  ownDsk = $state<string>();
  /** The device that is being removed is to be added again. */
  retrying = $state(false);
  #options: AddOptions = {};
  #dismissed = $state(0);

  /** The run to show: the one under way, or the last one until the user has moved on. */
  readonly status: InclusionStatus | undefined = $derived.by(() => {
    const { inclusion, lastInclusion } = network.live;
    return inclusion ?? (lastInclusion?.id === this.#dismissed ? undefined : lastInclusion);
  });

  async chooseModel(definitionId: string): Promise<void> {
    const definition = (await api.databaseEntry(definitionId))?.definition;
    this.model = definition && { ...definition.instructions, name: `${definition.manufacturer} ${definition.product}` };
  }

  async add(options = this.#options): Promise<void> {
    this.#options = options;
    this.retrying = false;
    await api.startInclusion(options);
  }

  async remove(retrying = false): Promise<void> {
    this.retrying = retrying;
    await api.startExclusion();
  }

  dismiss(): void {
    this.#dismissed = network.live.lastInclusion?.id ?? 0;
    this.#options = {};
    this.model = this.ownDsk = undefined;
    this.retrying = false;
  }
}

export const flow = new Flow();
