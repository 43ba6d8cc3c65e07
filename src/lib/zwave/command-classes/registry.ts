/** Every class at once, for whatever reads any device's frames. The driver itself uses loaded.ts. */
import { access } from './families/access';
import { appliances } from './families/appliances';
import { climate } from './families/climate';
import { metering } from './families/metering';
import { scenes } from './families/scenes';
import { upkeep } from './families/upkeep';
import type { CommandClass } from './framework/class';
import { loadedClasses, provideClasses } from './loaded';
import type { IN_ORDER } from './order';

const RARE = [...access, ...appliances, ...climate, ...metering, ...scenes, ...upkeep] as const;

// On import, so that nothing which asks for all classes can ever run with only some.
provideClasses(RARE);

/** Every class that the driver knows, in the order in which an endpoint is interviewed. */
export const COMMAND_CLASSES: readonly CommandClass[] = loadedClasses();

type Declared = Extract<(typeof IN_ORDER)[number], { id: number }> | (typeof RARE)[number];

export type KnownClassId = Declared['id'];

/** The names of a class's actions. Of several ids, those that all of the classes have. */
export type ActionName<Id extends KnownClassId> = keyof NonNullable<Extract<Declared, { id: Id }>['actions']> & string;
