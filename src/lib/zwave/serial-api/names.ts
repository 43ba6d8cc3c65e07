/** A stick's numbers in words. */
import { LIBRARY_TYPES } from './functions/identity';
import { REGIONS } from './functions/setup';

export { functionName } from './functions';

export const regionName = (region: number): string | undefined => REGIONS[region];
export const libraryName = (type: number): string | undefined => LIBRARY_TYPES[type];
