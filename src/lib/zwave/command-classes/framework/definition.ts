/** A device definition, resolved for one firmware. The catalog makes these; the driver only reads them. */
import type { Kind } from '../../../home/model';
import type { Quirks } from './quirks';

export interface Fingerprint {
  manufacturerId: number;
  productType: number;
  productId: number;
}

export interface ParameterDefinition {
  number: number;
  /** Set where this is only a part of the parameter. Its values count from the mask's lowest bit. */
  mask?: number;
  label: string;
  description?: string;
  size: number;
  signed: boolean;
  min: number;
  max: number;
  /** Where only some of min to max is valid. */
  allowed?: { from: number; to: number; step?: number }[];
  default?: number;
  unit?: string;
  options?: { value: number; label: string }[];
  /** Only the options are valid. */
  optionsOnly?: boolean;
  readOnly?: boolean;
  writeOnly?: boolean;
  /** Writing it resets or reconfigures the device, so the user is asked first. */
  destructive?: boolean;
  hidden?: boolean;
}

export interface GroupDefinition {
  id: number;
  label: string;
  description?: string;
  capacity: number;
  lifeline?: boolean;
  /** Forces, or forbids, a Multi Channel association for the lifeline. */
  multiChannel?: boolean;
}

export interface EndpointDefinition {
  label?: string;
  parameters: ParameterDefinition[];
  groups: GroupDefinition[];
}

/** What openHAB calls a model and its channels. Known only where the user imported openHAB's definitions. */
export interface OpenhabThing {
  /** Such as `aeon_zw100_01_010`. */
  thingType: string;
  channels: {
    /** Such as `switch_binary1`. */
    id: string;
    /** The channel type, such as `switch_binary`. */
    type: string;
    label?: string;
    /** Such as `Switch` or `Number:Temperature`; unknown where the binding's list of channel types was not imported. */
    itemType?: string;
    endpoint: number;
    /** openHAB's name for the class that feeds it, such as `COMMAND_CLASS_METER`, and its options, such as the `type`. */
    commandClass?: string;
    options?: Record<string, string>;
  }[];
}

export interface DeviceDefinition {
  /** Names it in the catalog. */
  id: string;
  source: 'zwave-js' | 'openhab' | 'imported';
  manufacturer: string;
  /** The model number, such as `ZW100`. */
  product: string;
  description: string;
  /** By index; 0 is the root device and is always there. */
  endpoints: Record<number, EndpointDefinition>;
  /** What its words say that it is, by endpoint; 0 is the whole device. */
  kinds?: Record<number, Kind>;
  scenes?: Record<number, { label: string; description?: string }>;
  instructions: {
    inclusion?: string;
    exclusion?: string;
    reset?: string;
    wakeUp?: string;
    manual?: string;
    notes?: string[];
  };
  quirks: Quirks;
  openhab?: OpenhabThing;
}

/** The driver's view of the device database. */
export interface Catalog {
  /** `borrowed` is the id of a definition that the user chose for this node. */
  lookup(fingerprint: Fingerprint, firmware?: string, borrowed?: string): Promise<DeviceDefinition | undefined>;
  manufacturerName(manufacturerId: number): Promise<string | undefined>;
}
