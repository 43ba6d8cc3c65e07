import { globalCache } from './global-cache';
import { lcn } from './lcn';
import type { Mapping } from './mapping';

export const MAPPINGS: Mapping[] = [lcn, globalCache];
