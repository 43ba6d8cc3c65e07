/** A function of the stick is declared once. The driver, the simulator and the log all read that declaration. */
import { concat } from '../../codec/bytes';
import { decodeLayout, encodeLayout, type Decoded, type Fields, type Layout } from '../../codec/layout';
import { encodeFrame } from '../../link/frame';

export type NodeIdBits = 8 | 16;

/** The frames that a function can have. The host sends the request, and the stick the others. */
export type Part = 'request' | 'response' | 'callback' | 'unsolicited';

export interface AnyFunction extends Partial<Readonly<Record<Part, Layout>>> {
  readonly id: number;
  readonly name: string;
  /** The first payload byte of both request and response, where several functions share an id. */
  readonly subCommand?: number;
  /** Why a response means that the stick did not take the request; no callback follows then. */
  refusal?(response: never): string | false | undefined;
  /** Whether this callback ends the call. Without it, the first one does. */
  final?(callback: never): boolean;
  readonly callbackTimeout?: number;
  /** Older firmware sends no response. */
  readonly responseOptional?: boolean;
  /** Some firmware sends the callback under another function's id. */
  readonly mislabelledCallback?: boolean;
  /** Where in the payload the carried command starts, given the bytes of one node id. */
  commandOffset?(nodeIdBytes: number): number;
}

export type FieldsOf<F, P extends Part> = F extends Readonly<Record<P, infer L extends Layout>> ? Fields<L> : undefined;

type Parts<Q, R, C, U> = ([Q] extends [never] ? unknown : { readonly request: Q }) &
  ([R] extends [never] ? unknown : { readonly response: R }) &
  ([C] extends [never] ? unknown : { readonly callback: C }) &
  ([U] extends [never] ? unknown : { readonly unsolicited: U });

interface Declaration<Q, R, C, U> extends Omit<AnyFunction, 'id' | 'name' | Part | 'refusal' | 'final'> {
  request?: Q;
  response?: R;
  callback?: C;
  unsolicited?: U;
  refusal?(response: Fields<NoInfer<R>>): string | false | undefined;
  final?(callback: Fields<NoInfer<C>>): boolean;
}

export function stickFunction<
  Q extends Layout = never,
  R extends Layout = never,
  C extends Layout = never,
  U extends Layout = never,
>(id: number, name: string, declaration: Declaration<Q, R, C, U>): Omit<AnyFunction, Part> & Parts<Q, R, C, U> {
  return { id, name, ...declaration } as never;
}

/** Gives the whole frame, ready to write. */
export function encodePart<F extends AnyFunction, P extends Part>(
  fn: F,
  part: P,
  fields: FieldsOf<F, P>,
  nodeIdBits: NodeIdBits = 8,
): Uint8Array {
  const body = encodeLayout(fn[part] ?? {}, fields as Fields<Layout>, { nodeIdBits });
  const payload = fn.subCommand === undefined ? body : concat([fn.subCommand], body);
  return encodeFrame({ type: part === 'response' ? 'response' : 'request', functionId: fn.id, payload });
}

/** Reads a frame's payload, its sub-command byte included. */
export function decodePart<F extends AnyFunction, P extends Part>(
  fn: F,
  part: P,
  payload: Uint8Array,
  nodeIdBits: NodeIdBits = 8,
): Decoded<FieldsOf<F, P>> {
  const body = fn.subCommand === undefined ? payload : payload.subarray(1);
  return decodeLayout(fn[part] ?? {}, body, { nodeIdBits }) as Decoded<FieldsOf<F, P>>;
}
