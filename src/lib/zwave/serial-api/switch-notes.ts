/**
 * A stick keeps its power when a tab dies, and with it whatever the tab had switched. So each switch is noted in storage
 * before it is made, and the note is deleted once all is put back. A note that a connect finds is a visit left unfinished.
 */
import { turns } from '../../core/turns';
import type { Records } from '../../home/records';
import type { Caller } from './channel';
import * as fn from './functions';
import type { StickInfo } from './types';

/** What the stick may be waiting for: a device to add, one to remove, or another controller. */
export type Listening = 'add' | 'remove' | 'learn';

/** The radio needs no note, since every connect switches it on. */
export interface Switches {
  /** The id width to put back. */
  bits?: fn.NodeIdBits;
  /** Transmit reports were off. */
  reports?: true;
  listening?: Listening;
  /** The id of the function that opened the memory. The stick has not restarted since. */
  memoryOpenedBy?: number;
}

interface Note extends Switches {
  model: string;
  /** Absent during work that changes it, when any stick of the model may be the one. */
  homeId?: number;
}

type Product = Pick<StickInfo, 'manufacturerId' | 'productType' | 'productId'>;

const KIND = 'stick-switches';

const modelOf = ({ manufacturerId, productType, productId }: Product): string =>
  `${manufacturerId}/${productType}/${productId}`;

const FIELDS = ['model', 'homeId', 'bits', 'reports', 'listening', 'memoryOpenedBy'] as const;

/** It is asked twice for every request. */
const sameNote = (a?: Note, b?: Note): boolean => FIELDS.every((field) => a?.[field] === b?.[field]);

export class SwitchNotes {
  readonly #inTurn = turns();
  #id?: string;
  #stored?: Note;

  /** With no records, nothing is noted. */
  constructor(private readonly records?: Records) {}

  /** Gives what an earlier visit left switched on this stick. Its note is this visit's from now on. */
  async takeOver(stick: Caller, homeId: number): Promise<Switches | undefined> {
    // Storage that can't be read has no note, and must not keep the stick from connecting.
    const notes = (await this.records?.list<Note>(KIND).catch(() => undefined)) ?? [];
    if (notes.length === 0) return undefined;
    const model = modelOf(await stick.call(fn.getCapabilities, {}));
    const ofModel = notes.filter(({ data }) => data.model === model);
    const note = ofModel.find(({ data }) => data.homeId === homeId) ?? ofModel.find(({ data }) => !data.homeId);
    this.#id = note?.id;
    this.#stored = note?.data;
    return note?.data;
  }

  /** Gives undefined where storage says this already. */
  keep(switches: Switches, stick: StickInfo, homeIdMayChange: boolean): Promise<void> | undefined {
    const { records } = this;
    const model = modelOf(stick);
    const some = Object.values(switches).some((value) => value !== undefined);
    const data: Note | undefined = some
      ? { model, homeId: homeIdMayChange ? undefined : stick.homeId, ...switches }
      : undefined;
    if (!records || sameNote(data, this.#stored)) return undefined;
    this.#stored = data;
    const id = (this.#id ??= `${model}/${stick.homeId}`);
    // Full storage costs only the safeguard: the visit still puts everything back when it ends in order.
    return this.#inTurn(() => (data ? records.put({ kind: KIND, id, data }) : records.delete(KIND, id))).catch(
      () => {},
    );
  }

  /** Resolves once all that was kept so far is in storage. */
  flush(): Promise<void> {
    return this.#inTurn(async () => {});
  }
}
