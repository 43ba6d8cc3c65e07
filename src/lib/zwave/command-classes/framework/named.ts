/** Classes by name, so that a page needs no byte of the protocol. */
import { ClassId } from './ids';
import type { Endpoint } from './model';

export type ClassName = keyof typeof ClassId;
export type IdOf<Name extends ClassName> = (typeof ClassId)[Name];

/** As the API takes it. */
export function classIdOf(name: ClassName): number {
  return ClassId[name];
}

/** Whether the endpoint has any of these. */
export function hasClass({ classes }: Pick<Endpoint, 'classes'>, ...names: ClassName[]): boolean {
  return names.some((name) => ClassId[name] in classes);
}

/** Whether a value or an action belongs to any of these. */
export function isOfClass({ commandClass }: { commandClass: number }, ...names: ClassName[]): boolean {
  return names.some((name) => ClassId[name] === commandClass);
}

export function factsOf<Facts>({ classes }: Pick<Endpoint, 'classes'>, name: ClassName): Partial<Facts> {
  return classes[ClassId[name]]?.facts ?? {};
}

/** 1 until the device has said. */
export function versionOf({ classes }: Pick<Endpoint, 'classes'>, name: ClassName): number {
  return classes[ClassId[name]]?.version ?? 1;
}
