/** OpenZWave's values, which it tells apart by an index within each class, under Z-Wave JS's names. */
import { notificationType, sensorType } from '../../zwave/command-classes/framework/tables';
import { meterKey } from '../../zwave/hub/classes/sensors';
import { distinct } from '../../zwave/hub/loose';
import { attribute, children, type Element } from '../openhab-definitions/xml';
import { flagIn, numberIn, type Put } from './hub';

export interface Reading {
  index: number;
  type: string;
  label: string;
  unit: string;
  text: string;
  /** Of a list, the chosen item's. */
  value: number | boolean | undefined;
  items: number[];
  size?: number;
}

const SIZES: Record<string, number> = { bool: 1, byte: 1, short: 2, int: 4 };
const OPERATING_STATES = [
  'Idle',
  'Heating',
  'Cooling',
  'Fan Only',
  'Pending Heat',
  'Pending Cool',
  'Vent / Economizer',
];
/** Their component ids, in the order of `#RRGGBBWWCW`. */
const COLOURS = [2, 3, 4, 0, 1];
const METER_TYPES = ['Gas', 'Water'];

export function readingOf(element: Element): Reading {
  const said = (name: string): string => attribute(element, name) ?? '';
  const items = children(element, 'Item').map((item) => numberIn(attribute(item, 'value')));
  const [type, text] = [said('type').toLowerCase(), said('value')];
  // A decimal is written as the hub's locale has it.
  const plain = flagIn(text) ?? numberIn(text.replace(',', '.'));
  return {
    index: numberIn(said('index')) ?? -1,
    type,
    label: said('label'),
    unit: said('units'),
    text,
    value: flagIn(said('write_only')) ? undefined : type === 'list' ? items[numberIn(said('vindex')) ?? -1] : plain,
    items: distinct(items),
    size: numberIn(said('size')) ?? (Object.hasOwn(SIZES, type) ? SIZES[type] : undefined),
  };
}

const bare = (unit = ''): string => unit.replace('°', '').toLowerCase();

function putSensor({ index, unit, value }: Reading, put: Put): void {
  const scales = Object.entries(sensorType(index)?.scales ?? {});
  const [scale] = scales.find(([, each]) => bare(each?.unit) === bare(unit)) ?? [];
  const ccSpecific = { sensorType: index, scale: numberIn(scale) };
  if (scales.length) put(`sensor ${index}`, value, { metadata: { ccSpecific } });
}

/** Up to version 1.4 each scale has four indexes. Since then each meter type has sixteen, of which the eighth is unused. */
function putMeter({ index, type, label, value }: Reading, put: Put, isOld: boolean): void {
  if (type === 'button') return put('supportsReset', true);
  if (type !== 'decimal' || (isOld ? index % 4 : index > 0xff)) return;
  const meterType = isOld ? METER_TYPES.indexOf(label) + 2 : (index >> 4) + 1;
  const scale = isOld ? index >> 2 : (index & 15) - Number((index & 15) > 7);
  put('value', value, { propertyKey: meterKey(meterType, scale, 0) });
}

/** Version 1.6 has a list for each type, which holds its last event. Version 1.4 has a byte, three indexes further on. */
function putNotification({ index, type, value, items }: Reading, put: Put, isOld: boolean): void {
  const id = isOld ? index - 3 : index;
  const table = notificationType(id);
  if (!table || (!isOld && type !== 'list')) return;
  for (const { name, states, idle } of table.variables) {
    const offered = states.filter((state) => (isOld ? state === value : items.includes(state)));
    const state = states.includes(Number(value)) ? value : value === 0 && idle ? 0 : null;
    const metadata = { states: Object.fromEntries(offered.map((each) => [each, ''])) };
    if (offered.length) put(table.name, state, { propertyKey: name, metadata });
  }
}

function putColours(all: Reading[], put: Put): void {
  const channels = Number(all.find(({ index }) => index === 2)?.value ?? 0b11100);
  const levels = all.find(({ index }) => index === 0)?.text.match(/[0-9a-f]{2}/gi) ?? [];
  COLOURS.forEach((propertyKey, at) => {
    if (channels & (1 << propertyKey) && levels[at]) put('currentColor', parseInt(levels[at], 16), { propertyKey });
  });
}

type Reader = (all: Reading[], put: Put, isOld: boolean) => void;

const each =
  (read: (reading: Reading, put: Put, isOld: boolean) => void): Reader =>
  (all, put, isOld) =>
    all.forEach((reading) => read(reading, put, isOld));

/** For a class whose state is its value with index 0. */
const first = (read: (reading: Reading, put: Put) => void): Reader =>
  each((reading, put) => reading.index === 0 && read(reading, put));

const plain = (property: string): Reader => first(({ value }, put) => put(property, value));

const mode = first(({ value, items }, put) => {
  put('supportedModes', items);
  put('mode', value);
});

/** Written with two decimals, so that 1.7 is `1.07`. */
const versionOf = (reading?: Reading): string | undefined => reading?.text.replace(/[.,]0(?=\d)|,/, '.');

export const CLASS_READERS: Record<number, Reader> = {
  0x20: plain('currentValue'),
  0x25: plain('currentValue'),
  0x26: plain('currentValue'),
  0x27: plain('mode'),
  0x30: plain('Any'),
  0x31: each(putSensor),
  0x32: each(putMeter),
  0x33: putColours,
  0x40: mode,
  0x42: first(({ text }, put) => OPERATING_STATES.includes(text) && put('state', OPERATING_STATES.indexOf(text))),
  0x43: each(({ index: propertyKey, unit, value }, put) => {
    if (propertyKey < 16) put('setpoint', value, { propertyKey, metadata: { unit: `°${unit.replace('°', '')}` } });
  }),
  0x44: mode,
  0x62: first(({ value }, put) => typeof value === 'boolean' && put('currentMode', value ? 0xff : 0)),
  0x70: each(({ index, type, value, size: valueSize }, put) => {
    if (type !== 'button' && value !== undefined) put(index, Number(value), { metadata: { valueSize } });
  }),
  0x71: each(putNotification),
  0x75: plain('local'),
  0x76: plain('locked'),
  0x80: plain('level'),
  0x84(all, put) {
    const [interval, min, max, usual, steps] = [0, 1, 2, 3, 4].map(
      (at) => all.find(({ index }) => index === at)?.value,
    );
    put('wakeUpInterval', interval, { metadata: { min, max, steps, default: usual } });
  },
  0x86(all, put) {
    const [library, protocol, application] = [0, 1, 2].map((at) => all.find(({ index }) => index === at));
    put('libraryType', library?.value);
    put('protocolVersion', versionOf(protocol));
    put('firmwareVersions', application && [versionOf(application)]);
  },
};
