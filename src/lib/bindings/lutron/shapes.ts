/** Each type of thing as a device of the home. A value's id is that of openHAB's channel. */
import type { DeviceShape, ValueShape } from '../../home/device-set';
import type { DeviceAction, Role } from '../../home/model';
import { componentsOf, range, type Component } from './keypads';
import { THING_TYPES, type Thing } from './things';

export interface Key {
  id: string;
  label: string;
  led?: string;
}

export interface ThingDetail {
  thing: Thing;
  /** A keypad's buttons, as they are drawn. */
  columns: Key[][];
}

type Body = Pick<DeviceShape, 'kind' | 'values' | 'actions' | 'parts'>;

const CONTROL = { category: 'control', writable: true } as const;
const PERCENT = { type: 'number', unit: '%', min: 0, max: 100 } as const;
const SECONDS = { type: 'number', unit: 's', min: 0, max: 14_400, step: 0.01, optional: true } as const;
const REFRESH: DeviceAction = { id: 'refresh', label: 'Refresh' };
const SET_LEVEL: DeviceAction = {
  id: 'setLevel',
  label: 'Fade',
  inputs: [
    { id: 'level', label: 'Level', ...PERCENT },
    { id: 'fade', label: 'Fade', ...SECONDS },
    { id: 'delay', label: 'Delay', ...SECONDS },
  ],
};
const MOVES: DeviceAction[] = [
  { id: 'up', label: 'Raise' },
  { id: 'down', label: 'Lower' },
  { id: 'stop', label: 'Stop', role: 'stop' },
];
const TILTS: DeviceAction[] = [
  { id: 'tiltUp', label: 'Tilt up' },
  { id: 'tiltDown', label: 'Tilt down' },
  { id: 'tiltStop', label: 'Stop tilting' },
];
const SHADE_STATES = ['Stop', 'Open', 'Close', 'Preset 1', 'Preset 2', 'Preset 3'];

const named = (labels: string[]): ValueShape['options'] => labels.map((label, value) => ({ value, label }));
const percent = (id: string, label: string, role: Role): ValueShape => ({ id, label, role, ...CONTROL, ...PERCENT });
const toggle = (id: string, label: string): ValueShape => ({ id, label, type: 'boolean', ...CONTROL });
const text = (id: string, label: string): ValueShape => ({ id, label, type: 'text', category: 'reading' });
const folded = (value: ValueShape): ValueShape => ({ ...value, category: 'setting' });

function whole(id: string, label: string, min: number, max: number): ValueShape {
  return { id, label, type: 'number', min, max, step: 1, ...CONTROL };
}

function choice(id: string, label: string, labels: string[]): ValueShape {
  return { id, label, type: 'enum', options: named(labels), ...CONTROL };
}

function occupancy(id: string): Body {
  const options = named(['Vacant', 'Occupied']);
  return {
    kind: 'sensor',
    values: [{ id, label: 'Occupancy', role: 'motion', type: 'boolean', category: 'reading', options }],
  };
}

const LEVEL = percent('lightlevel', 'Level', 'level');
const SWITCH: ValueShape = { ...toggle('switchstatus', 'Switch'), role: 'switch' };
const SUN = [text('sunrise', 'Sunrise'), text('sunset', 'Sunset')];

function componentValue({ id, label, kind }: Component): ValueShape {
  if (kind === 'cci')
    return { id, label, role: 'contact', type: 'boolean', category: 'reading', options: named(['Closed', 'Open']) };
  if (kind === 'led') return folded(toggle(id, label));
  return { ...toggle(id, label), options: named(['Released', 'Pressed']), onCard: true };
}

function keypad(thing: Thing): Body {
  const components = componentsOf(thing);
  const press: DeviceAction = {
    id: 'press',
    label: 'Press',
    onCard: true,
    inputs: [{ id: 'button', label: 'Button', type: 'text' }],
  };
  return { kind: 'button', values: components.map(componentValue), actions: [press] };
}

function columnsOf(thing: Thing): Key[][] {
  const components = componentsOf(thing);
  const columns: Key[][] = [];
  for (const { kind, id, label, led, column = 0 } of components) {
    if (kind !== 'button') continue;
    const light = components.find((each) => each.number === led && each.kind === 'led');
    columns[column] = [...(columns[column] ?? []), { id, label, led: light?.id }];
  }
  return columns.filter(Boolean);
}

function grafikEye({ shadeZones = [], fade = 0 }: Thing): Body {
  const zones = range(1, 8);
  const ofZone = (zone: number): ValueShape[] =>
    shadeZones.includes(zone)
      ? [
          choice(`zoneshade${zone}`, 'Shade', SHADE_STATES.slice(0, 3)),
          folded(choice(`zoneintensity${zone}`, 'Preset', SHADE_STATES)),
        ]
      : [
          percent(`zoneintensity${zone}`, 'Level', 'level'),
          folded(toggle(`zoneraise${zone}`, 'Raising')),
          folded(toggle(`zonelower${zone}`, 'Lowering')),
        ];
  return {
    kind: 'light',
    parts: zones.map((n) => ({ id: `zone${n}`, label: `Zone ${n}`, kind: shadeZones.includes(n) ? 'cover' : 'light' })),
    values: [
      choice('scene', 'Scene', ['Off', ...range(1, 16).map((scene) => `Scene ${scene}`)]),
      folded({ ...whole('zonefade', 'Fade', 0, 3600), unit: 's', value: fade }),
      folded(toggle('scenelock', 'Scene lock')),
      folded(toggle('sceneseq', 'Scene sequence')),
      folded(toggle('zonelock', 'Zone lock')),
      ...zones.flatMap((zone) => ofZone(zone).map((value) => ({ ...value, part: `zone${zone}` }))),
    ],
    actions: [REFRESH],
  };
}

function bodyOf(thing: Thing): Body {
  switch (thing.type) {
    case 'dimmer':
      return { kind: 'light', values: [LEVEL], actions: [SET_LEVEL, REFRESH] };
    case 'hwdimmer':
      return { kind: 'light', values: [LEVEL], actions: [{ id: 'on', label: 'Turn on', role: 'on' }, SET_LEVEL] };
    case 'ra-dimmer':
      return { kind: 'light', values: [LEVEL], actions: [{ ...SET_LEVEL, inputs: SET_LEVEL.inputs?.slice(0, 2) }] };
    case 'switch':
    case 'cco':
    case 'ra-switch':
    case 'ra-phantomButton':
      return { kind: 'switch', values: [thing.outputType === 'Pulsed' ? { ...SWITCH, value: false } : SWITCH] };
    case 'fan':
      return { kind: 'fan', values: [percent('fanlevel', 'Speed', 'level')] };
    case 'shade': {
      const position = { ...percent('shadelevel', 'Position', 'position'), ...(thing.motor && { step: 100 }) };
      return { kind: 'cover', values: [position], actions: [...MOVES, REFRESH] };
    }
    case 'blind': {
      const tilt = percent('blindtiltlevel', 'Tilt', 'tilt');
      if (thing.tiltOnly) return { kind: 'cover', values: [tilt], actions: [REFRESH] };
      const actions = [...MOVES, ...(thing.zone ? [] : TILTS), REFRESH];
      return { kind: 'cover', values: [percent('blindliftlevel', 'Position', 'position'), tilt], actions };
    }
    case 'occupancysensor':
      return occupancy('occupancystatus');
    case 'ogroup':
      return occupancy('groupstate');
    case 'greenmode':
      return { kind: 'other', values: [whole('step', 'Step', 1, 255)], actions: [REFRESH] };
    case 'sysvar':
      return { kind: 'other', values: [whole('varstate', 'State', 0, 65_535)], actions: [REFRESH] };
    case 'timeclock': {
      const events = [
        whole('execevent', 'Run event', 1, 9999),
        folded(whole('enableevent', 'Enable event', 1, 9999)),
        folded(whole('disableevent', 'Disable event', 1, 9999)),
      ];
      return { kind: 'other', values: [whole('clockmode', 'Mode', 0, 255), ...SUN, ...events], actions: [REFRESH] };
    }
    case 'grafikeye':
      return grafikEye(thing);
    case 'prgbridge': {
      const stops = [toggle('zoneraisestop', 'Stop all raising'), toggle('zonelowerstop', 'Stop all lowering')];
      const values = [text('buttonpress', 'Last button'), ...SUN, ...stops.map((stop) => ({ ...stop, value: false }))];
      return { kind: 'other', values, actions: [REFRESH] };
    }
    default:
      return keypad(thing);
  }
}

export function nameOf({ type, id, name, system }: Thing): string {
  const { label, family } = THING_TYPES[type];
  // Until a project or the user says, nobody knows what kind of output or device has reported.
  const sort = { output: 'Output', device: 'Device', zone: 'Zone' }[family] ?? label;
  return name || (type === 'prgbridge' ? label : `${sort} ${id}${system === 2 ? ' of system 2' : ''}`);
}

export function shapeOf(thing: Thing): DeviceShape {
  const { label } = THING_TYPES[thing.type];
  const detail: ThingDetail = { thing, columns: columnsOf(thing) };
  return {
    ...bodyOf(thing),
    name: nameOf(thing),
    room: thing.room,
    product: `Lutron ${thing.product ?? label}`,
    properties: { Type: thing.type, [thing.type === 'hwdimmer' ? 'Address' : 'Integration id']: String(thing.id) },
    detail,
  };
}
