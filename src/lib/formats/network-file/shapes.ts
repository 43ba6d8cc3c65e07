/** The pieces that a network file's schemas are made of. */
import * as v from 'valibot';
import { SECURITY_CLASSES } from '../../zwave/command-classes/framework/model';
import { isNodeId } from '../../zwave/codec/node-ids';
import { LIMITS } from '../limits';

/** Loose, so that a field that is added to the state later travels without a change to a schema. */
export const object = v.looseObject;
export const number = v.pipe(v.number(), v.finite());
export const numbers = v.array(number);
export const text = v.string();
export const flag = v.boolean();
export const label = v.pipe(text, v.maxLength(LIMITS.nameLength));
/** Up to the last moment that a Date can hold. */
export const time = v.pipe(number, v.minValue(0), v.maxValue(8.64e15));
export const nodeId = v.pipe(number, v.check(isNodeId));
export const homeId = whole(1, 0xffffffff);
export const securityClass = v.picklist(SECURITY_CLASSES);
export const security = v.union([securityClass, v.literal('none')]);
export const keyProblem = object({ kind: text, classes: v.array(securityClass) });
export const associationTarget = object({ nodeId: number, endpoint: v.optional(number) });

export function whole(min: number, max: number): v.GenericSchema<number> {
  return v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max));
}

/** Fields of one shape, from their names with spaces between. */
export function all(schema: v.GenericSchema, names: string): v.ObjectEntries {
  return Object.fromEntries(names.split(' ').map((name) => [name, schema]));
}

export function withDistinctIds(item: v.GenericSchema<unknown, { id: number }>): v.GenericSchema {
  return v.pipe(
    v.array(item),
    v.check((items) => new Set(items.map(({ id }) => id)).size === items.length),
  );
}

export const stick = object({
  homeId,
  ownNodeId: nodeId,
  ...all(numbers, 'nodeIds functions setupCommands'),
  ...all(number, 'manufacturerId productType productId libraryType maxPayload'),
  ...all(text, 'firmware library'),
});

/** Names the place and not the value, which could be a key. Undefined where the data fits. */
export function faultIn(schema: v.GenericSchema, data: unknown): string | undefined {
  const [issue] = v.safeParse(schema, data, { abortEarly: true }).issues ?? [];
  return issue && `${v.getDotPath(issue) ?? 'its content'} is missing or wrong`;
}
