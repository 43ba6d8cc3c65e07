/** What the user chooses for the generator. It is apart from the generator so that a page can load it without Liquid. */
import device from './templates/device.liquid?raw';
import header from './templates/header.liquid?raw';
import items from './templates/items.liquid?raw';
import network from './templates/network.liquid?raw';

export const BUILT_IN_TEMPLATES: Readonly<Record<string, string>> = { header, network, device, items };

export interface GeneratorOptions {
  /** `discovered` is `zwave:device:controller:node5`; `textual` is `zwave:THING_TYPE:controller:THING_ID`. */
  uidForm: 'discovered' | 'textual';
  /** The last part of the bridge's UID. */
  bridgeId: string;
  /** The stick's port on the openHAB machine. */
  port: string;
  /** The user's own, by name. One with a built-in's name takes its place. */
  templates: Record<string, string>;
  /** Extra fields and further devices, in YAML, JSON or CSV. */
  list: string;
}

export const DEFAULT_OPTIONS: GeneratorOptions = {
  uidForm: 'discovered',
  bridgeId: 'controller',
  port: '/dev/ttyACM0',
  templates: {},
  list: '',
};

export function nodeTemplateName(nodeId: number): string {
  return `node-${nodeId}`;
}

export function modelTemplateName(model: string): string {
  return `model-${model.toLowerCase().replace(/[^a-z\d]+/g, '-')}`;
}
