import { globalCache } from './global-cache';
import { lcn } from './lcn';
import { lutron } from './lutron';
import type { Mapping } from './mapping';

export const MAPPINGS: Mapping[] = [lutron, lcn, globalCache];
