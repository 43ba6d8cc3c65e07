import { onDestroy } from 'svelte';
import type { ClassName } from '../../../zwave/command-classes/framework/named';
import { isSleeper } from '../../../zwave/network/state';
import { api } from '../../client';
import type { ClassCardProps } from '../../node/cards';
import { attempt } from '../../kit';
import { act, type ActionOf } from '../card';

export type Place = Pick<ClassCardProps, 'node' | 'endpoint'>;

/** Runs a card's actions that hold codes, one at a time. Make it while the card is being set up. */
export class Errand<Name extends ClassName> {
  busy = $state(false);
  /** What the person should do at the device, while the action waits for that. */
  task = $state<{ text: string; isTag: boolean }>();
  #nodeId = 0;

  constructor(
    private readonly place: () => Place,
    private readonly className: Name,
  ) {
    // Nothing is left waiting to change a lock once its page has gone.
    onDestroy(() => void (this.task && this.cancel()));
  }

  /** Gives undefined where it failed, which is shown, or was cancelled. `present` says what to do with a tag. */
  async run<Result>(
    name: ActionOf<Name>,
    input: object = {},
    present?: string,
  ): Promise<{ result: Result } | undefined> {
    const { node, endpoint } = this.place();
    const text =
      present ?? (isSleeper(node) ? 'Wake it now, such as by typing a code. This waits for two minutes.' : undefined);
    this.#nodeId = node.id;
    this.task = text ? { text, isTag: Boolean(present) } : undefined;
    this.busy = true;
    const outcome = await attempt(() => act({ node, endpoint }, this.className, name, input));
    [this.busy, this.task] = [false, undefined];
    return outcome?.state === 'confirmed' ? { result: outcome.result as Result } : undefined;
  }

  async cancel(): Promise<void> {
    await attempt(() => api.stopWaiting(this.#nodeId));
  }
}
