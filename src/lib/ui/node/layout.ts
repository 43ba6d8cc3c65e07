import { hasClass, isOfClass } from '../../zwave/command-classes/framework/named';
import type { OfferedAction } from '../../api/nodes';
import type { Endpoint, Value } from '../../zwave/command-classes/framework/model';
import type { ClassCard } from './cards';

export interface EndpointLayout {
  cards: { card: ClassCard; values: Value[] }[];
  /** The values that no card has taken. */
  plain: Record<Value['category'], Value[]>;
}

/** Deals an endpoint's values out to the class cards, in the registry's order, and sorts the rest by category. */
export function layOut(endpoint: Endpoint, all: Value[], registry: ClassCard[]): EndpointLayout {
  let left = all.filter((value) => value.endpoint === endpoint.index);
  const cards = registry
    .filter(({ classes }) => hasClass(endpoint, ...classes))
    .map((card) => {
      const values = left.filter((value) => isOfClass(value, ...card.classes) && (card.takes?.(value) ?? true));
      left = left.filter((value) => !values.includes(value));
      return { card, values };
    });
  const of = (category: Value['category']): Value[] => left.filter((value) => value.category === category);
  return {
    cards,
    plain: { control: of('control'), reading: of('reading'), setting: of('setting'), diagnostic: of('diagnostic') },
  };
}

/** An action that only fills in a fact of the Details tab is offered there. */
export function isDetail(action: OfferedAction): boolean {
  return isOfClass(action, 'ManufacturerSpecific');
}
