import { SvelteMap } from 'svelte/reactivity';
import type { DeviceDefinition } from '../../zwave/command-classes/framework/definition';
import type { NodeState } from '../../zwave/network/state';
import { api } from '../client';
import { attempt } from '../kit';
import { network } from '../network.svelte';

/** The page's copy of the definitions that its devices use. Devices of one model and firmware share one. */
class Definitions {
  readonly #loaded = new SvelteMap<string, DeviceDefinition | undefined>();
  // Not reactive, since it is written while a template reads.
  readonly #asked: Record<string, boolean> = {};

  /** Undefined for a device outside the database, and until `ready`. */
  of(node: NodeState): DeviceDefinition | undefined {
    const key = this.#keyOf(node);
    if (node.definitionId !== undefined && !this.#asked[key]) {
      this.#asked[key] = true;
      void attempt(() => api.definition(node.id)).then((definition) => this.#loaded.set(key, definition));
    }
    return this.#loaded.get(key);
  }

  ready(node: NodeState): boolean {
    return node.definitionId === undefined || this.of(node) !== undefined || this.#loaded.has(this.#keyOf(node));
  }

  #keyOf({ definitionId, productType, productId, firmware, borrowedDefinition }: NodeState): string {
    // After an import, the same id may stand for other content.
    return [network.live.definitionsRevision, definitionId, productType, productId, firmware, borrowedDefinition].join(
      '/',
    );
  }
}

export const definitions = new Definitions();
