import type { Component } from 'svelte';
import type { ClassName } from '../../zwave/command-classes/framework/named';
import type { Endpoint, Value } from '../../zwave/command-classes/framework/model';
import type { NodeState } from '../../zwave/network/state';

export interface ClassCardProps {
  node: NodeState;
  endpoint: Endpoint;
  /** The endpoint's values that the card has taken over. */
  values: Value[];
}

/** A control of a class's own, in place of the ones that are made from value metadata. */
export interface ClassCard {
  /** It is shown once for each endpoint that supports any of these. */
  classes: ClassName[];
  /** Which of those classes' values it draws; by default, all. The rest get the ordinary controls. */
  takes?(value: Value): boolean;
  load(): Promise<{ default: Component<ClassCardProps> }>;
}
