import { untrack } from 'svelte';
import { hasCode, messageOf } from '../../core/errors';
import type { Tone } from './types';

export interface Toast {
  message: string;
  tone: Tone;
}

const MOST_SHOWN = 4;
const SHOWN_MS = 5000;
const ERROR_SHOWN_MS = 15_000;

class Toasts {
  shown = $state.raw<Toast[]>([]);

  dismiss(toast: Toast): void {
    this.shown = this.shown.filter((other) => other !== toast);
  }
}

/** A modal dialog makes the rest of the page inert, so toasts are drawn inside the topmost one. */
class ToastHosts {
  #dialogs = $state.raw<string[]>([]);

  get top(): string | undefined {
    return this.#dialogs.at(-1);
  }

  enter(id: string): () => void {
    this.#dialogs = [...untrack(() => this.#dialogs), id];
    return () => queueMicrotask(() => (this.#dialogs = this.#dialogs.filter((other) => other !== id)));
  }
}

export const toasts = new Toasts();
export const toastHosts = new ToastHosts();

export function toast(message: string, tone: Tone = 'good'): void {
  const added = { message, tone };
  const others = untrack(() => toasts.shown).filter((other) => other.message !== message);
  toasts.shown = [...others, added].slice(-MOST_SHOWN);
  setTimeout(() => toasts.dismiss(added), tone === 'danger' ? ERROR_SHOWN_MS : SHOWN_MS);
}

/** Runs the work and shows why it failed, in which case it gives undefined. Cancelling is no failure. */
export async function attempt<T>(work: () => T, success?: string): Promise<Awaited<T> | undefined> {
  try {
    const result = await work();
    if (success) toast(success);
    return result;
  } catch (error) {
    if (!hasCode(error, 'cancelled')) toast(messageOf(error), 'danger');
    return undefined;
  }
}
