import type { AnyFunction, FieldsOf } from '../../serial-api/functions/declare';
import type { Stick } from './stick';

/** How a stick plays one function. */
export interface StickHandler {
  fn: AnyFunction;
  /** Which sticks have it; all where left out. */
  offered?(stick: Stick): boolean;
  handle(request: never, stick: Stick): unknown;
}

type Handle<F, R> = (request: FieldsOf<F, 'request'>, stick: Stick) => R;

/** What `handle` returns is sent as the response. A callback follows from `stick.after` or `stick.transmit`. */
export function answers<F extends AnyFunction>(
  fn: F,
  handle: Handle<F, FieldsOf<F, 'response'> | undefined> | Handle<F, void>,
  offered?: (stick: Stick) => boolean,
): StickHandler {
  return { fn, handle, offered };
}

export const from700 = ({ model }: Stick): boolean => model.series >= 700;
