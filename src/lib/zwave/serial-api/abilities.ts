/** What a stick can do, by name, so that a page needs none of its functions' numbers. */
import {
  assignPriorityReturnRoute,
  getBackgroundRssi,
  getRoutingInfo,
  requestNeighborUpdate,
  setPriorityRoute,
} from './functions/routing';
import type { StickInfo } from './types';

const FUNCTIONS = {
  'neighbour-tables': getRoutingInfo,
  noise: getBackgroundRssi,
  heal: requestNeighborUpdate,
  'priority-routes': setPriorityRoute,
  'priority-return-routes': assignPriorityReturnRoute,
};

export type Ability = keyof typeof FUNCTIONS;

export function isAbleTo({ functions }: StickInfo, ability: Ability): boolean {
  return functions.includes(FUNCTIONS[ability].id);
}
