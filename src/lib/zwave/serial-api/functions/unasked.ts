import { serialApiStarted } from './control';
import { applicationCommand, applicationUpdate, bridgeApplicationCommand } from './transport';

const UNASKED = [serialApiStarted, applicationCommand, bridgeApplicationCommand, applicationUpdate];

/** Whether the stick sends this function by itself. Finding that out in look-up.ts would load every function. */
export const comesUnasked = (functionId: number): boolean => UNASKED.some(({ id }) => id === functionId);
