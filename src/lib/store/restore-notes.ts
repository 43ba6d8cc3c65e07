/** The note of a restore that is under way, which each connect looks for. It can hold keys. */
import { modelOf, type RestoreNote } from '../zwave/network/workflows/stick/shelf';
import type { StickInfo } from '../zwave/serial-api/types';
import { EVERY_NETWORK } from './database';
import type { Store } from './store';

const NOTE = 'restore-under-way';

/** A note holds the memories of two networks, and goes with the last of them to be forgotten. */
export async function forgetRestoreNotes(store: Store, forgotten: number): Promise<void> {
  const stored = (await store.networks()).map(({ homeId }) => homeId);
  const records = store.records(EVERY_NETWORK);
  for (const { id, data } of await records.list<RestoreNote>(NOTE)) {
    const sides = [data.wanted, data.previous].map(({ network }) => network.homeId);
    if (sides.includes(forgotten) && !sides.some((homeId) => stored.includes(homeId))) await records.delete(NOTE, id);
  }
}

export class RestoreNotes {
  constructor(
    protected readonly store: Store,
    protected readonly demo: boolean,
  ) {}

  /** A half-written stick can come up with any home id, so its note is filed by its model. */
  note(stick: StickInfo): Promise<RestoreNote | undefined> {
    return this.store.records(EVERY_NETWORK).get(NOTE, this.#noteId(stick));
  }

  setNote(stick: StickInfo, note: RestoreNote | undefined): Promise<void> {
    const records = this.store.records(EVERY_NETWORK);
    const id = this.#noteId(stick);
    return note ? records.put({ kind: NOTE, id, data: note, secret: true }) : records.delete(NOTE, id);
  }

  #noteId(stick: StickInfo): string {
    return `${this.demo ? 'demo' : 'stick'}/${modelOf(stick)}`;
  }
}
