/** Every declared function, by id. */
import { hexId } from '../../codec/bytes';
import * as control from './control';
import type { AnyFunction } from './declare';
import * as identity from './identity';
import * as membership from './membership';
import * as memory from './memory';
import * as routing from './routing';
import * as setup from './setup';
import * as transport from './transport';

const isFunction = (value: unknown): value is AnyFunction =>
  typeof value === 'object' && value !== null && 'id' in value && 'name' in value;

export const allFunctions: readonly AnyFunction[] = [control, identity, membership, memory, routing, setup, transport]
  .flatMap((module): unknown[] => Object.values(module))
  .filter(isFunction);

const keyOf = (id: number, subCommand = 0): number => id * 256 + subCommand;
const byKey = new Map(allFunctions.map((fn) => [keyOf(fn.id, fn.subCommand), fn]));

/** The payload picks among the setup sub-commands. */
export function findFunction(id: number, payload?: Uint8Array): AnyFunction | undefined {
  return byKey.get(keyOf(id, id === setup.SETUP ? payload?.[0] : 0));
}

export function functionName(id: number): string {
  return id === setup.SETUP ? 'SerialApiSetup' : (findFunction(id)?.name ?? `Function ${hexId(id)}`);
}
