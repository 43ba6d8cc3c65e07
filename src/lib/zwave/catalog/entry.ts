/** A definition as the catalog keeps it: for every firmware at once. Plain data. */
import type {
  DeviceDefinition,
  GroupDefinition,
  OpenhabThing,
  ParameterDefinition,
} from '../command-classes/framework/definition';
import type { Quirks } from '../command-classes/framework/quirks';

/** `when` is a condition, as in conditions.ts. */
export type Conditional<T> = T & { when?: string };

/** The first that applies is taken. */
export type Text = string | Conditional<{ value: string }>[];

export type ParameterEntry = Conditional<
  Omit<ParameterDefinition, 'min' | 'max' | 'options'> & {
    /** Left out, the limits are those of the options that apply. */
    min?: number;
    max?: number;
    options?: Conditional<{ value: number; label: string }>[];
  }
>;

export type EndpointEntry = Conditional<{
  label?: string;
  /** Of several with one number and mask, the first that applies is taken. */
  parameters?: ParameterEntry[];
  groups?: Conditional<GroupDefinition>[];
}>;

export type Instruction = 'inclusion' | 'exclusion' | 'reset' | 'wakeUp' | 'manual';

export interface CatalogEntry {
  id: string;
  source: DeviceDefinition['source'];
  manufacturerId: number;
  /** Product type and product id. `ANY_PRODUCT` stands for every id. */
  products: [number, number][];
  /** The first and the last firmware that it describes. */
  firmware: [string, string];
  /** Wins where the firmware ranges of two definitions overlap. */
  preferred?: boolean;
  /** An imported definition that is used in place of a shipped one, and not only where there is none. */
  overrides?: boolean;
  manufacturer: Text;
  product: Text;
  description: Text;
  endpoints: Record<number, EndpointEntry>;
  kinds?: DeviceDefinition['kinds'];
  scenes?: Record<number, Conditional<{ label: string; description?: string }>>;
  instructions?: Partial<Record<Instruction, Text>>;
  notes?: Conditional<{ value: string }>[];
  /** The first set that applies is taken. */
  quirks?: Conditional<Quirks>[];
  openhab?: OpenhabThing;
}

export const ANY_PRODUCT = -1;
export const ALL_FIRMWARE: CatalogEntry['firmware'] = ['0.0', '255.255'];

/** A row in a search. */
export interface DefinitionSummary extends Pick<
  CatalogEntry,
  'id' | 'source' | 'manufacturerId' | 'products' | 'firmware' | 'overrides'
> {
  manufacturer: string;
  product: string;
  description: string;
}

/** The one file of the compiled database that has no hash in its name. */
export interface CatalogIndex {
  /** A hash of the whole content. */
  version: string;
  /** The release of the package that it was compiled from. */
  release: string;
  count: number;
  manufacturers: Record<number, string>;
  /** Each file holds every definition of its manufacturers, as in columns.ts. */
  shards: { file: string; manufacturerIds: number[] }[];
}

/** Another form of the shards needs another name, so that no release finds, kept or served, files that it can't read. */
export const INDEX_FILE = 'devices-index.json';
