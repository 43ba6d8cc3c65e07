import type { DeviceDefinition } from '../../command-classes/framework/definition';
import type { Endpoint } from '../../command-classes/framework/model';

/** What is known of a device and its network, beyond the bytes of a frame. */
export interface Names {
  endpoints?: Record<number, Endpoint>;
  definition?: DeviceDefinition;
  node?(id: number): string | undefined;
  group?(endpoint: number, id: number): string | undefined;
  /** The parameter's name, or each of its parts', with what these bytes make of it. Empty for an unknown one. */
  parameter?(
    endpoint: number,
    number: number,
    value?: { raw: number; size: number },
  ): { label: string; text?: string }[];
}

/** Who a command is about, and which way it goes. */
export interface Context {
  from: 'stick' | 'host';
  endpoint: number;
  names: Names;
}
