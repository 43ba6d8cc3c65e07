import { ALL_FIRMWARE, ANY_PRODUCT, type DefinitionSummary } from '../../zwave/catalog/entry';
import type { DeviceDefinition } from '../../zwave/command-classes/framework/definition';
import { formatId } from '../format';

export const SOURCES: Record<DeviceDefinition['source'], string> = {
  'zwave-js': 'Shipped, from Z-Wave JS',
  openhab: 'Imported from openHAB',
  imported: 'Imported device file',
};

export function firmwareText([first, last]: DefinitionSummary['firmware']): string {
  if (last === ALL_FIRMWARE[1]) return first === ALL_FIRMWARE[0] ? 'Any' : `${first} and later`;
  return first === ALL_FIRMWARE[0] ? `Up to ${last}` : first === last ? first : `${first} to ${last}`;
}

/** Such as `0086:0002:0064`, which the search understands. */
export function fingerprintText(ids: number[]): string {
  return ids.map((id) => (id === ANY_PRODUCT ? 'any' : formatId(id).replace('0x', ''))).join(':');
}

export function definitionLink(id: string): string {
  return `#/database/${id.split('/').map(encodeURIComponent).join('/')}`;
}

/** A definition's link is followed only where it leads to the web. */
export function webLink(text: string | undefined): string | undefined {
  return text && /^https?:\/\//i.test(text) ? text : undefined;
}
