/** Devices, from a bridge's own lists. */
import type { Thing, ThingType } from '../things';
import { at, idAt, listAt, textAt } from '../tree';

/** The bodies of the replies, merged. */
export interface Lists {
  Areas?: unknown;
  Devices?: unknown;
  Buttons?: unknown;
  VirtualButtons?: unknown;
  OccupancyGroups?: unknown;
}

/** By a device's `DeviceType`, or a zone's `ControlType`. The first that matches counts. */
const OUTPUT_TYPES: [RegExp, ThingType][] = [
  [/Fan/, 'fan'],
  [/Tilt|Blind/, 'blind'],
  [/Shade|Drape/, 'shade'],
  [/Switch|CCO|Receptacle/, 'switch'],
];

function outputOf(sort = ''): Pick<Thing, 'type' | 'tiltOnly'> {
  const type = OUTPUT_TYPES.find(([pattern]) => pattern.test(sort))?.[1] ?? 'dimmer';
  return /^Tilt$|TiltOnly/.test(sort) ? { type, tiltOnly: true } : { type };
}

export function zoneThing(zone: unknown, room: string | undefined): Thing[] {
  const id = idAt(zone);
  const name = textAt(zone, 'Name');
  return id ? [{ ...outputOf(textAt(zone, 'ControlType')), id: `zone-${id}`, zone: id, name, room }] : [];
}

function withButtons(numbered: [number, unknown][]): Pick<Thing, 'components' | 'buttons'> {
  return {
    components: numbered.map(([number]) => number),
    buttons: Object.fromEntries(numbered.map(([number, button]) => [number, textAt(button, 'href') ?? ''])),
  };
}

/** A Pico's buttons get the numbers that the integration protocol gives them, so that their ids are the same in both. */
function remoteOf(device: unknown, lists: Lists): Omit<Thing, 'id'> {
  const sort = textAt(device, 'DeviceType') ?? '';
  const groups = listAt(device, 'ButtonGroups').map((group) => idAt(group));
  const numberOf = (button: unknown): number => Number(at(button, 'ButtonNumber')) || 0;
  const buttons = listAt(lists, 'Buttons')
    .filter((button) => groups.includes(idAt(button, 'Parent')))
    .sort((a, b) => numberOf(a) - numberOf(b));
  if (!sort.includes('Pico')) return { type: 'keypad', ...withButtons(buttons.map((each, n) => [n + 1, each])) };
  const isFour = sort.startsWith('Pico4');
  return { type: 'pico', ...withButtons(buttons.map((each, n) => [isFour ? n + 8 : numberOf(each) + 2, each])) };
}

function scenesOf(lists: Lists): Thing[] {
  const scenes = listAt(lists, 'VirtualButtons').flatMap((scene): [number, unknown][] => {
    const id = idAt(scene);
    return id && id <= 100 && at(scene, 'IsProgrammed') === true ? [[id, scene]] : [];
  });
  const engravings = Object.fromEntries(scenes.map(([id, scene]) => [id, textAt(scene, 'Name') ?? `Scene ${id}`]));
  return scenes.length > 0
    ? [{ type: 'virtualkeypad', id: 1, name: 'Scenes', engravings, ...withButtons(scenes) }]
    : [];
}

export function leapThings(lists: Lists): Thing[] {
  const rooms = new Map(listAt(lists, 'Areas').map((area) => [idAt(area), textAt(area, 'Name')]));
  const devices = listAt(lists, 'Devices').flatMap((device): Thing[] => {
    const [id, zone] = [idAt(device), idAt(listAt(device, 'LocalZones')[0])];
    if (!id) return [];
    const room = rooms.get(idAt(device, 'AssociatedArea'));
    const common = { id, room, name: textAt(device, 'Name'), product: textAt(device, 'ModelNumber') };
    if (zone) return [{ ...outputOf(textAt(device, 'DeviceType')), ...common, zone }];
    // A sensor reports only through its group.
    return listAt(device, 'ButtonGroups').length > 0 ? [{ ...remoteOf(device, lists), ...common }] : [];
  });
  const groups = listAt(lists, 'OccupancyGroups').flatMap((group): Thing[] => {
    const [id, room] = [idAt(group), rooms.get(idAt(listAt(group, 'AssociatedAreas')[0], 'Area'))];
    return id && listAt(group, 'AssociatedSensors').length > 0 ? [{ type: 'ogroup', id, name: 'Occupancy', room }] : [];
  });
  return [...devices, ...groups, ...scenesOf(lists)];
}
