/** openHAB's `network_<home id>__node_<id>.xml`, and the earlier `node<id>.xml`. They hold hardly any readings. */
import { invalidInput } from '../../core/errors';
import { isNodeId } from '../../zwave/codec/node-ids';
import { byte, defined, distinct, nodeIds, text, time, whole, word } from '../../zwave/hub/loose';
import { emptyHubNode, hubEndpoint, type HubNode } from '../../zwave/hub/model';
import { LAST_ENDPOINT, protocolOf } from '../../zwave/hub/node-state';
import type { Importer } from '../import/importer';
import { children, parseXml, textOf, type Element } from '../openhab-definitions/xml';
import { addHub, flagIn, numberIn, putGroups, putter, type HubGroup, type Put } from './hub';
import * as names from './openhab-names';

const MULTI_CHANNEL = 0x60;

const numberAt = (element: Element, ...path: string[]): number | undefined => numberIn(textOf(element, ...path));
/** Such as `2020-05-01 10:00:00.5 UTC`. */
const timeAt = (element: Element, name: string): number | undefined =>
  time(textOf(element, name).replace(/^(\S+) (\S+) UTC$/, '$1T$2Z'));

/** Every child, whatever it is called. The names of these changed between versions. */
function within(element: Element | undefined, ...path: string[]): Element[] {
  return children(element, ...path).flatMap((parent) => Object.keys(parent).flatMap((name) => children(parent, name)));
}

const named = (table: names.Names, elements: Element[]): number[] =>
  distinct(elements.map((element) => table(textOf(element))));

/** The keys of a map: the one child of each entry that is plain text. */
const keysOf = (table: names.Names, element: Element, map: string): number[] =>
  named(table, within(element, map, 'entry'));

/** What each class has kept, by class id. */
const CLASSES: Record<number, (state: Element, put: Put) => void> = {
  0x30: (state, put) => put('supportedSensorTypes', named(names.binarySensorType, within(state, 'types'))),
  0x31: (state, put) => put('supportedSensorTypes', keysOf(names.sensorType, state, 'sensors')),
  0x32(state, put) {
    put('type', names.meterType(textOf(state, 'meterType')));
    put('supportedScales', named(names.meterScale, within(state, 'meterScales')));
    put('supportsReset', flagIn(textOf(state, 'canReset')));
  },
  0x33: (state, put) => put('supportedColorComponents', named(names.color, within(state, 'supportedColors'))),
  0x40: (state, put) => put('supportedModes', named(names.thermostatMode, within(state, 'modeTypes'))),
  0x43: (state, put) => put('supportedSetpointTypes', keysOf(names.setpointType, state, 'setpoints')),
  0x44: (state, put) => put('supportedModes', named(names.fanMode, within(state, 'fanModeTypes'))),
  0x5b: (state, put) => put('sceneCount', numberAt(state, 'sceneCount')),
  0x70(state, put) {
    for (const parameter of children(state, 'configParameters', 'entry', 'configurationParameter')) {
      const number = numberAt(parameter, 'index');
      if (number === undefined || flagIn(textOf(parameter, 'writeOnly'))) continue;
      put(number, numberAt(parameter, 'value'), { metadata: { valueSize: numberAt(parameter, 'size') } });
    }
  },
  0x71(state, put) {
    put('supportedNotificationTypes', keysOf(names.alarmType, state, 'alarms').filter(Boolean));
    for (const alarm of children(state, 'alarms', 'entry', 'alarmState')) {
      const events = within(alarm, 'reportedEvents').map((event) => numberAt(event));
      put('supportedNotificationEvents', events, { propertyKey: names.alarmType(textOf(alarm, 'alarmType')) });
    }
  },
  0x80(state, put) {
    put('level', numberAt(state, 'batteryLevel'));
    put('isLow', flagIn(textOf(state, 'batteryLow')));
  },
  0x84(state, put) {
    const [min, max, steps, usual] = ['minInterval', 'maxInterval', 'intervalStep', 'defaultInterval'].map((name) =>
      numberAt(state, name),
    );
    put('wakeUpInterval', numberAt(state, 'interval'), { metadata: { min, max, steps, default: usual } });
    put('controllerNodeId', numberAt(state, 'targetNodeId'));
  },
  0x86(state, put) {
    put('firmwareVersions', [textOf(state, 'applicationVersion')]);
    put('protocolVersion', textOf(state, 'protocolVersion'));
    put('hardwareVersion', numberAt(state, 'hardwareVersion'));
  },
  0x9c: (state, put) => put('supportedSensorTypes', keysOf(names.alarmType, state, 'alarms')),
};

function deviceClassOf(holder: Element): { basic?: number; generic?: number; specific?: number } {
  return {
    basic: names.basicClass(textOf(holder, 'deviceClass', 'basicDeviceClass')),
    generic: names.genericClass(textOf(holder, 'deviceClass', 'genericDeviceClass')),
    specific: names.specificClass(textOf(holder, 'deviceClass', 'specificDeviceClass')),
  };
}

const endpointsIn = (holder: Element): Element[] => children(holder, 'endpoints', 'entry', 'endPoint');

/** Version 2.4 and later list the endpoints, the root among them. Before, the node is its own root. */
function readEndpoint(node: HubNode, holder: Element): void {
  const index = whole(numberAt(holder, 'endpointId') ?? 0, LAST_ENDPOINT);
  if (index === undefined) return;
  const { generic, specific } = deviceClassOf(holder);
  const endpoint = Object.assign(hubEndpoint(node, index), defined({ genericClass: generic, specificClass: specific }));
  const secureNames = [...within(holder, 'secureCommandClasses'), ...within(holder, 'securedCommandClasses')];
  const secure = named(names.commandClass, secureNames);
  if (secureNames.length) node.facts.security = 'S0_Legacy';

  for (const entry of children(holder, 'supportedCommandClasses', 'entry')) {
    const classId = names.commandClass(textOf(entry, 'commandClass'));
    const state = within(entry).find((child) => 'version' in child);
    if (classId === undefined || !state || flagIn(textOf(state, 'control'))) continue;
    const version = byte(numberAt(state, 'versionSupported')) || byte(numberAt(state, 'version')) || undefined;
    endpoint.classes[classId] = defined({ version, secure: secure.includes(classId) || undefined });
    CLASSES[classId]?.(state, putter(node, index, classId));
    const lastWakeUp = timeAt(state, 'lastWakeup');
    if (lastWakeUp) node.facts.wakeUp = { lastWakeUp };
    if (classId === MULTI_CHANNEL && index === 0) for (const inner of endpointsIn(state)) readEndpoint(node, inner);
  }
}

/** `isOld`: a plain member was written with endpoint 0. */
function groupOf(group: Element, isOld: boolean): HubGroup {
  const members = within(group, 'associations').map((member) => {
    const endpoint = byte(numberAt(member, 'endpoint'));
    return { nodeId: numberAt(member, 'node') ?? 0, endpoint: isOld ? endpoint || undefined : endpoint };
  });
  const [id = 0, capacity] = [numberAt(group, 'index'), numberAt(group, 'maxNodes')];
  return { id, capacity, members, name: text(textOf(group, 'name')) };
}

function nodeOf(xml: Element): HubNode {
  const id = numberAt(xml, 'nodeId');
  if (id === undefined || !isNodeId(id)) throw invalidInput("This openHAB node file has no node's id in its nodeId.");
  const node = emptyHubNode(id);
  const listed = endpointsIn(xml);
  const root = listed.find((endpoint) => numberAt(endpoint, 'endpointId') === 0) ?? xml;
  node.facts = defined({
    // openHAB has no S2, so it can have interviewed no other kind.
    security: 'none',
    protocol: protocolOf({
      isListening: flagIn(textOf(xml, 'listening')),
      isFrequentListening: flagIn(textOf(xml, 'frequentlyListening')),
      isRouting: flagIn(textOf(xml, 'routing')),
      supportsBeaming: flagIn(textOf(xml, 'beaming')),
      maxDataRate: numberAt(xml, 'maxBaudRate'),
      deviceClass: deviceClassOf(root),
    }),
    manufacturerId: word(numberAt(xml, 'manufacturer')),
    productType: word(numberAt(xml, 'deviceType')),
    productId: word(numberAt(xml, 'deviceId')),
    lastSeen: timeAt(xml, 'lastReceived'),
  });
  for (const endpoint of listed.length ? listed : [xml]) readEndpoint(node, endpoint);
  // It may have been included with S2 by another controller, and then openHAB could not tell.
  if (node.facts.security === 'none' && node.facts.manufacturerId === undefined) delete node.facts.security;
  const groups = children(xml, 'associationGroups', 'entry', 'associationGroup');
  putGroups(
    node,
    groups.map((group) => groupOf(group, root === xml)),
  );
  const neighbours = nodeIds(within(xml, 'nodeNeighbors').map((neighbour) => numberAt(neighbour)));
  if (neighbours.length) node.neighbours = neighbours;
  return node;
}

export const openhabNode: Importer = {
  kind: 'openhab-nodes',
  title: 'openHAB node files',
  secondHand: true,
  recognises: ({ text }) => /^\s*(<\?xml[^>]*>\s*)?(<!--[^]*?-->\s*)?<node>/.test(text) && text.includes('<nodeId>'),

  read(source, contents) {
    const [xml = {}] = children(parseXml(source.text), 'node');
    // An id that is not known yet is written as Java's largest integer.
    const stated = whole(numberAt(xml, 'homeId'), 0xffffffff);
    const homeId = stated === 0x7fffffff ? undefined : stated || undefined;
    addHub(contents, source, { source: "openHAB's node file", homeId, nodes: [nodeOf(xml)] });
  },
};
