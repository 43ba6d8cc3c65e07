/**
 * A change to a device as data, so that it can wait for a sleeper, or stand in the journal as an undo.
 * Kinds and fields are stored, so their names never change. `workflows/changes/registry.ts` has a handler for each.
 */
type Nothing = Record<string, never>;

interface ParameterAddress {
  parameter: number;
  endpoint?: number;
  mask?: number;
  size?: number;
}

/** For an undo: the old value may lie outside the limits that hold for a new one. */
interface Unchecked {
  unchecked?: boolean;
}

export interface Route {
  repeaters: number[];
  speedKbps: number;
}

export interface IntentInputs {
  /** `unit` is the one that the value is in, and `duration` is in seconds. */
  setValue: { valueId: string; value: unknown; unit?: string; duration?: number };
  /** `input` is the action's own. */
  action: { endpoint: number; classId: number; name: string; input?: object };
  refresh: Nothing;
  /** In seconds. Without a `target`, that stays as the device has it. */
  setWakeUp: { interval: number; target?: number } & Unchecked;
  stickSetting: { name: string; value: unknown };
  /** `confirmed` allows a parameter that resets the device. */
  setParameter: ParameterAddress & { value: number; confirmed?: boolean } & Unchecked;
  readParameter: ParameterAddress;
  readParameters: Nothing;
  setAssociation: {
    endpoint?: number;
    group: number;
    targetNodeId: number;
    targetEndpoint?: number;
    member: boolean;
  } & Unchecked;
  readAssociations: Nothing;
  heal: Nothing;
  /** Without a `route`, these two clear it. */
  setPriorityRoute: { target: number; route?: Route };
  setPriorityReturnRoute: { destination: number; route?: Route };
}

export type IntentKind = keyof IntentInputs;

export type Intent<K extends IntentKind = IntentKind> = {
  [Kind in K]: { kind: Kind; nodeId: number; input: IntentInputs[Kind] };
}[K];
