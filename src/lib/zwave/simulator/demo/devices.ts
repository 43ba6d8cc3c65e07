import { group, lifeline, type DeviceOptions } from '../builders';
import type { Position } from '../spec';
import type { DEMO_MODELS } from './models';

/** The middle of each room, in metres from the stick in the study. */
export const ROOMS = {
  Study: { x: 1, y: 1 },
  Hall: { x: 6, y: 0 },
  'Living room': { x: 5, y: 6 },
  Kitchen: { x: 11, y: 6 },
  Utility: { x: 12, y: 0 },
  Bedroom: { x: 3, y: 5, floor: 1 },
  Bathroom: { x: 9, y: 2, floor: 1 },
  Garage: { x: 18, y: -2 },
  Garden: { x: 31, y: 5 },
  Shed: { x: 48, y: 14 },
} satisfies Record<string, Position>;

export type Room = keyof typeof ROOMS;

/** Each device has a spot of its own in each room. */
export function placeIn(room: Room, id: number): Position {
  const middle = ROOMS[room];
  return { ...middle, x: middle.x + 1.5 * Math.cos(id), y: middle.y + 1.5 * Math.sin(id) };
}

type DemoDevice = [id: number, name: string, room: Room, model: keyof typeof DEMO_MODELS, more?: DeviceOptions];

const S2: DeviceOptions = { security: 'S2_Authenticated' };

export const DEMO_DEVICES: readonly DemoDevice[] = [
  [2, 'Hall light', 'Hall', '0x027a/zen71', { state: { on: true } }],
  [3, 'Desk lamp', 'Study', '0x027a/zen77', { state: { level: 60 } }],
  [4, 'Ceiling light', 'Living room', '0x027a/zen77', { ...S2, state: { level: 35 } }],
  [5, 'Television', 'Living room', '0x0086/zw096'],
  [6, 'Room sensor', 'Living room', '0x0086/zw100'],
  [7, 'Blind', 'Living room', '0x010f/fgr-223', { state: { level: 99 } }],
  [
    8,
    'Worktop and island',
    'Kitchen',
    '0x010f/fgs-223',
    { groups: [{ ...lifeline(), members: [{ nodeId: 1, endpoint: 0 }] }] },
  ],
  [9, 'Dining pendant', 'Kitchen', '0x010f/fgd-212', { state: { level: 80 } }],
  [10, 'Fridge', 'Kitchen', '0x027a/zen15', { state: { watts: 95 } }],
  [11, 'Thermostat', 'Hall', '0x0039/th6320zw'],
  [12, 'Front door lock', 'Hall', '0x003b/be469zp', { security: 'S2_AccessControl' }],
  [13, 'Front door', 'Hall', '0x027a/zse41', S2],
  [14, 'Bedside lamp', 'Bedroom', '0x027a/zen77', S2],
  [15, 'Extractor fan', 'Bathroom', '0x027a/zen71', S2],
  [16, 'Back door lock', 'Utility', '0x0090/910', { security: 'S0_Legacy' }],
  [17, 'Range extender', 'Garage', '0x0086/zw117'],
  [18, 'Garage light', 'Garage', '0x027a/zen71'],
  [19, 'Garden lights', 'Garden', '0x027a/zen71'],
  [26, 'Mood lamp', 'Living room', '0x0086/zw098'],
  [27, 'Garage door', 'Garage', '0x0086/zw062', { security: 'S0_Legacy' }],
  [28, 'Venetian blind', 'Study', '0x010f/fgr-222_24.24_255.255'],
  [29, 'Roller blind', 'Bedroom', '0x010f/fgr-224'],
  [30, 'Radiator', 'Bedroom', '0x0002/lc-13'],
  [31, 'Electricity meter', 'Utility', '0x0096/nq-9021'],
  [32, 'Awning', 'Kitchen', '0x010f/fgr-221'],
  [33, 'Scene keypad', 'Living room', '0x027a/zen32'],
  [34, 'Tag reader', 'Hall', '0x0097/mini_keypad_rfid', { security: 'S0_Legacy' }],
  [35, 'Alarm keypad', 'Hall', '0x0346/keypad_v2', { security: 'S2_AccessControl' }],
  [36, 'Side door lock', 'Kitchen', '0x0129/yrd450-zw3', { security: 'S2_AccessControl' }],
  [37, 'Siren', 'Hall', '0x027a/zse19'],
  [38, 'Sprinklers', 'Utility', '0x014f/gocontrol_smart_irrigation_controller'],
  [256, 'Pond pump', 'Shed', '0x027a/zen04', S2],

  // The planted faults, for the check-up to find.
  [20, 'Washing machine', 'Utility', '0x027a/zen15', { parameters: { 171: { size: 4, value: 5, default: 30 } } }],
  [21, 'Landing light', 'Bedroom', '0x027a/zen71', { groups: [lifeline(), group('On/Off Control')] }],
  [22, 'Porch light', 'Hall', '0x027a/zen71', { groups: [lifeline(1), group('On/Off Control', 2, 47)] }],
  [23, 'Leak sensor', 'Bathroom', '0x027a/zse42', { state: { battery: 8 } }],
  [24, 'Motion sensor', 'Bedroom', '0x010f/fgms-001_3.2_255.255'],
  [25, 'Old heater', 'Garage', '0x0086/zw096', { dead: true }],
];
