/** OpenZWave's `zwcfg_0x<home id>.xml` (up to version 1.4) and `ozwcache_0x<home id>.xml`. */
import { invalidInput } from '../../core/errors';
import { fromBitmask } from '../../zwave/codec/bytes';
import { isNodeId } from '../../zwave/codec/node-ids';
import { byte, defined, nodeIds, text, whole, word } from '../../zwave/hub/loose';
import { emptyHubNode, hubEndpoint, type HubNode } from '../../zwave/hub/model';
import { LAST_ENDPOINT, protocolOf } from '../../zwave/hub/node-state';
import { onLine, readHomeId } from '../import/contents';
import type { Importer } from '../import/importer';
import { attribute, children, parseXml, textOf, type Element } from '../openhab-definitions/xml';
import { addHub, flagIn, numberIn, putGroups, putter, type HubGroup } from './hub';
import { CLASS_READERS, readingOf } from './open-zwave-values';

/** The file's own version, from OpenZWave 1.6 on. */
const FIRST_CACHE_VERSION = 4;

const numberOf = (element: Element, name: string): number | undefined => numberIn(attribute(element, name));
const flagOf = (element: Element, name: string): boolean | undefined => flagIn(attribute(element, name));
const hexOf = (element: Element, name: string): number | undefined =>
  word(numberIn(`0x${attribute(element, name)?.replace(/^0x/i, '')}`));

/** What was an attribute of the class in version 1.4 is an element of its `State` since. */
const stateOf = (commandClass: Element, old: string, name: string): string =>
  attribute(commandClass, old) ?? textOf(commandClass, 'State', name);

function readClass(node: HubNode, commandClass: Element, isOld: boolean): void {
  const classId = byte(numberOf(commandClass, 'id'));
  if (!classId || flagIn(stateOf(commandClass, 'after_mark', 'AfterMark'))) return;
  const supported = defined({
    version: byte(numberIn(stateOf(commandClass, 'version', 'CCVersion'))) || undefined,
    secure: flagIn(stateOf(commandClass, 'issecured', 'Encrypted')) || undefined,
  });
  hubEndpoint(node, 0).classes[classId] = supported;
  const values = children(commandClass, 'Value');
  for (const instance of children(commandClass, 'Instance').slice(0, LAST_ENDPOINT)) {
    const number = numberOf(instance, 'index') ?? 1;
    // Before Multi Channel there were only instances, and the first was the device itself.
    const index = whole(numberOf(instance, 'endpoint') ?? (number === 1 ? 0 : number), LAST_ENDPOINT);
    if (index === undefined) continue;
    hubEndpoint(node, index).classes[classId] = { ...supported };
    const readings = values.filter((value) => numberOf(value, 'instance') === number).map(readingOf);
    CLASS_READERS[classId]?.(readings, putter(node, index, classId), isOld);
  }
}

function groupOf(group: Element): HubGroup {
  return {
    id: numberOf(group, 'index') ?? 0,
    name: text(attribute(group, 'label')),
    capacity: numberOf(group, 'max_associations'),
    members: children(group, 'Node').map((member) => ({
      nodeId: numberOf(member, 'id') ?? 0,
      endpoint: byte(numberOf(member, 'instance')),
    })),
  };
}

function productOf(xml: Element): HubNode['facts'] {
  const [manufacturer = {}] = children(xml, 'Manufacturer');
  const [product = {}] = children(manufacturer, 'Product');
  const [manufacturerId, productType, productId] = [
    hexOf(manufacturer, 'id'),
    hexOf(product, 'type'),
    hexOf(product, 'id'),
  ];
  // A node that has not answered yet is written with zeros.
  if (!manufacturerId && !productType && !productId) return {};
  return {
    manufacturerId,
    productType,
    productId,
    manufacturer: text(attribute(manufacturer, 'name')),
    product: text(attribute(product, 'name')),
    security: flagOf(xml, 'secured') ? 'S0_Legacy' : 'none',
  };
}

function nodeOf(xml: Element, isOld: boolean): HubNode {
  const id = numberOf(xml, 'id');
  if (id === undefined || !isNodeId(id)) throw invalidInput('A Node has no id from 1 to 232.');
  const protocol = protocolOf({
    isListening: flagOf(xml, 'listening'),
    isFrequentListening: flagOf(xml, 'frequentListening'),
    isRouting: flagOf(xml, 'routing'),
    supportsBeaming: flagOf(xml, 'beaming'),
    maxDataRate: numberOf(xml, 'max_baud_rate'),
    deviceClass: Object.fromEntries(['basic', 'generic', 'specific'].map((name) => [name, numberOf(xml, name)])),
  });
  const node: HubNode = {
    ...emptyHubNode(id),
    name: text(attribute(xml, 'name')),
    room: text(attribute(xml, 'location')),
    facts: defined({ protocol, ...productOf(xml) }),
  };
  const classes = children(xml, 'CommandClasses', 'CommandClass');
  for (const commandClass of classes) readClass(node, commandClass, isOld);
  putGroups(node, classes.flatMap((each) => children(each, 'Associations', 'Group')).map(groupOf));
  const mask = Uint8Array.from(textOf(xml, 'Neighbors').split(','), Number);
  if (mask.some(Boolean)) node.neighbours = nodeIds(fromBitmask(mask, 1));
  return node;
}

export const openZWaveCache: Importer = {
  kind: 'open-zwave-cache',
  title: 'OpenZWave cache',
  secondHand: true,
  recognises: ({ text }) => /^\s*<[^]{0,2000}?\bDriver\b[^>]{0,500}\bhome_id\s*=/.test(text),

  read(source, contents) {
    const [driver = {}] = children(parseXml(source.text), 'Driver');
    const isOld = (numberOf(driver, 'version') ?? 0) < FIRST_CACHE_VERSION;
    const nodes: HubNode[] = [];
    // Some versions write the broadcast address as a node.
    for (const xml of children(driver, 'Node').filter((each) => numberOf(each, 'id') !== 0xff)) {
      onLine(
        () => source.lineOf(`<Node id="${attribute(xml, 'id')}"`),
        () => nodes.push(nodeOf(xml, isOld)),
      );
    }
    const [ownNodeId] = nodeIds([numberOf(driver, 'node_id')]);
    const homeId = readHomeId(attribute(driver, 'home_id') ?? '');
    addHub(contents, source, { source: "OpenZWave's cache", homeId, stick: defined({ ownNodeId }), nodes });
    if (nodes.some(({ values }) => values.length > 0))
      contents.notes.push(
        'OpenZWave writes a default for a value or parameter that it never read, and does not mark it.',
      );
  },
};
