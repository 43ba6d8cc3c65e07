/** A project: the DbXmlInfo.xml of RadioRA 2 and HomeWorks QS, or the integration report of Caseta Pro and RA2 Select. */
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { invalidInput, messageOf } from '../../core/errors';
import { at, listAt, textAt } from './tree';
import type { Thing, ThingType } from './things';

const OUTPUT_TYPES: [RegExp, Omit<Thing, 'id'>][] = [
  [/^CCO_PULSED/, { type: 'cco', outputType: 'Pulsed' }],
  [/^CCO_/, { type: 'cco', outputType: 'Maintained' }],
  [/^NON_DIM|^RELAY|^EXHAUST_FAN|^SWITCHED_MOTOR/, { type: 'switch' }],
  [/^CEILING_FAN/, { type: 'fan' }],
  [/^MOTOR/, { type: 'shade', motor: true }],
  [/SHADE/, { type: 'shade' }],
  [/SHEER_BLIND/, { type: 'blind', sheer: true }],
  [/BLIND/, { type: 'blind' }],
];

const DEVICE_TYPES: [RegExp, ThingType][] = [
  [/^MOTION_SENSOR/, 'occupancysensor'],
  [/^PICO/, 'pico'],
  [/^INTERNATIONAL/, 'intlkeypad'],
  [/TABLETOP/, 'ttkeypad'],
  [/^PALLADIOM/, 'palladiomkeypad'],
  [/^GRAFIK_EYE/, 'grafikeyekeypad'],
  [/^VISOR_CONTROL_RECEIVER/, 'vcrx'],
  [/^MAIN_REPEATER/, 'virtualkeypad'],
  [/KEYPAD/, 'keypad'],
];

type Element = unknown;

const attribute = (element: Element, name: string): string | undefined => textAt(element, `@${name}`);

function children(element: Element, first?: string, ...rest: string[]): Element[] {
  return first ? listAt(element, first).flatMap((child) => children(child, ...rest)) : [element];
}

function parseXml(text: string): Element {
  // Some repeaters send a few lines before the declaration.
  const start = Math.max(0, text.indexOf('<?xml'));
  const xml = text.slice(start);
  if (xml.includes('<!ENTITY')) throw invalidInput('That XML defines entities, which no Lutron project does.');
  const verdict = XMLValidator.validate(xml);
  if (verdict !== true) {
    const line = verdict.err.line + text.slice(0, start).split('\n').length - 1;
    throw invalidInput(`Line ${line}: That project is not valid XML. ${verdict.err.msg}`);
  }
  const isArray = (name: string): boolean => !name.startsWith('@');
  return new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '@', htmlEntities: true, isArray }).parse(xml);
}

/** 0 where there is none. */
function idOf(text: unknown = 0): number {
  if (/^\s*-?\d{1,9}\s*$/.test(String(text))) return Math.max(0, Number(text));
  throw invalidInput(`That project has ${JSON.stringify(text).slice(0, 40)} where an id or a button’s number belongs.`);
}

function identityOf(element: Element, room?: string): Pick<Thing, 'id' | 'name' | 'room'> {
  return { id: idOf(attribute(element, 'IntegrationID')), name: attribute(element, 'Name'), room };
}

function deviceThing(device: Element, room: string | undefined, place?: string): Thing[] {
  const parts = children(device, 'Components', 'Component').filter((part) =>
    ['BUTTON', 'LED', 'CCI'].includes(attribute(part, 'ComponentType') ?? ''),
  );
  const listed = DEVICE_TYPES.find(([pattern]) => pattern.test(attribute(device, 'DeviceType') ?? ''))?.[1];
  const type = listed ?? (parts.length > 0 ? 'keypad' : undefined);
  if (!type) return [];
  const identity = identityOf(device, room);
  const thing: Thing = { type, ...identity, name: [place, identity.name].filter(Boolean).join(' ') };
  if (type === 'occupancysensor' || parts.length === 0) return [thing];
  const numberOf = (part: Element): number => idOf(attribute(part, 'ComponentNumber'));
  const engravings = parts.flatMap((part) => {
    const [button] = children(part, 'Button');
    const text = attribute(button, 'Engraving');
    return text ? [[numberOf(part), text]] : [];
  });
  return [{ ...thing, components: parts.map(numberOf).filter(Boolean), engravings: Object.fromEntries(engravings) }];
}

function areaThings(area: Element): Thing[] {
  const room = attribute(area, 'Name');
  const outputs = children(area, 'Outputs', 'Output').map((output): Thing => {
    const sort = OUTPUT_TYPES.find(([pattern]) => pattern.test(attribute(output, 'OutputType') ?? ''))?.[1];
    return { type: 'dimmer', ...sort, ...identityOf(output, room) };
  });
  const devices = [
    ...children(area, 'DeviceGroups', 'Device').flatMap((device) => deviceThing(device, room)),
    ...children(area, 'DeviceGroups', 'DeviceGroup').flatMap((group) =>
      children(group, 'Devices', 'Device').flatMap((device) => deviceThing(device, room, attribute(group, 'Name'))),
    ),
  ];
  // Every area has a group, under the area's id, but it means something only with a sensor.
  const groups: Thing[] = devices.some(({ type }) => type === 'occupancysensor')
    ? [{ type: 'ogroup', ...identityOf(area, room), name: 'Occupancy' }]
    : [];
  return [...outputs, ...devices, ...groups, ...children(area, 'Areas', 'Area').flatMap(areaThings)];
}

function fromXml(text: string): Thing[] {
  const [project] = children(parseXml(text), 'Project');
  if (project === undefined) throw invalidInput('That XML is no Lutron project, since it has no Project element.');
  const all = (type: ThingType, ...path: string[]): Thing[] =>
    children(project, ...path).map((element) => ({ type, ...identityOf(element) }));
  return [
    ...children(project, 'Areas', 'Area').flatMap(areaThings),
    ...all('timeclock', 'Timeclocks', 'Timeclock'),
    ...all('greenmode', 'GreenModes', 'GreenMode'),
  ];
}

function reportedDevice(device: unknown): Omit<Thing, 'id'> {
  // The bridge lists all of its hundred scenes, and those that nobody has named are not in use.
  const isBridge = idOf(at(device, 'ID')) === 1;
  const isNamed = (button: unknown): boolean => !/^(Button \d+)?$/.test(textAt(button, 'Name') ?? '');
  const buttons = listAt(device, 'Buttons').filter((button) => !isBridge || isNamed(button));
  if (!isBridge && buttons.length === 0) return { type: 'occupancysensor' };
  const numberOf = (button: unknown): number => idOf(at(button, 'Number'));
  return {
    ...(isBridge ? { type: 'virtualkeypad', model: 'Caseta' } : { type: 'pico' }),
    components: buttons.map(numberOf).filter(Boolean),
    engravings: Object.fromEntries(buttons.filter(isNamed).map((each) => [numberOf(each), textAt(each, 'Name') ?? ''])),
  };
}

function fromReport(text: string): Thing[] {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw invalidInput(`That integration report is not valid JSON. ${messageOf(error)}`);
  }
  const list = at(json, 'LIPIdList') ?? at(json, 'Body', 'LIPIdList');
  if (!list) throw invalidInput('That JSON is no integration report, since it has no LIPIdList.');
  const identity = (entry: unknown): Pick<Thing, 'id' | 'name' | 'room'> => ({
    id: idOf(at(entry, 'ID')),
    name: textAt(entry, 'Name'),
    room: textAt(entry, 'Area', 'Name'),
  });
  return [
    ...listAt(list, 'Zones').map((zone): Thing => ({ type: 'dimmer', ...identity(zone) })),
    ...listAt(list, 'Devices').map((device): Thing => ({ ...reportedDevice(device), ...identity(device) })),
  ];
}

export function readProject(text: string): Thing[] {
  const start = text.trim();
  if (!start) throw invalidInput('That project is empty.');
  if (!start.startsWith('{') && !start.includes('<'))
    throw invalidInput('That is neither a DbXmlInfo.xml nor the integration report of the Lutron app.');
  // Id 0 is what the software gives to something that can't be integrated.
  const things = (start.startsWith('{') ? fromReport(start) : fromXml(text)).filter(({ id }) => id !== 0);
  if (things.length === 0) throw invalidInput('That project has no device with an integration id.');
  return things;
}
