/**
 * This class has no command byte: a two-byte manufacturer id follows the class. Fibaro's is 0x010F, so its frames
 * arrive as command 0x01, along with those of every other manufacturer whose id starts that way.
 */
import { bytes, enumeration, flag, id, reserved, tail, u8 } from '../codec/fields';
import { struct, type Field, type Fields } from '../codec/layout';
import { defineClass, type ClassView } from './framework/class';
import { commandsOf } from './framework/command';
import { FULL, levelOf, TRAVEL_MS } from './shared/level';
import type { ValueMeta } from './framework/model';
import { setTo } from './framework/values';
import { wholeNumber } from '../../core/input';

const FIBARO = 0x0f;
const VENETIAN_BLIND = 0x26;
export const BlindOperation = { Set: 1, Get: 2, Report: 3 } as const;

const blindLayout = {
  _feature: { ...u8, write: (writer) => writer.uint(8, VENETIAN_BLIND) } satisfies Field<number>,
  operation: enumeration({ 1: 'set', 2: 'get', 3: 'report' }),
  _reserved: tail(reserved(6)),
  hasPosition: tail(flag),
  hasTilt: tail(flag),
  position: tail(u8, 0),
  tilt: tail(u8, 0),
};
type Blind = Fields<typeof blindLayout>;
const blindFields = struct(blindLayout);

const blind: Field<Blind | undefined> = {
  ...blindFields,
  read: (reader, siblings) =>
    siblings.manufacturer === FIBARO && reader.peek() === VENETIAN_BLIND
      ? blindFields.read(reader, siblings)
      : undefined,
  write: (writer, fields, siblings) => fields && blindFields.write(writer, fields, siblings),
};

const layout = { manufacturer: id(8), blind, data: tail(bytes()) };

const command = commandsOf(0x91);
const Frame = command(0x01, 'Command', layout);
/** The same command, declared again as a question. */
const Question = command(0x01, 'Command', layout, {
  answer: Frame,
  matches: (_, report) => report.blind?.operation === BlindOperation.Report,
});

const get = Question({ manufacturer: FIBARO, blind: { operation: BlindOperation.Get } });

const isVenetianBlind = ({ quirks }: ClassView): boolean =>
  quirks.proprietary?.includes('fibaro-venetian-blind') ?? false;

function metaOf(label: string): ValueMeta {
  return { label, type: 'number', category: 'control', writable: true, min: 0, max: FULL, step: 1 };
}

function levelsIn({
  hasPosition,
  hasTilt,
  position = 0,
  tilt = 0,
}: Blind): [key: string, label: string, level: number | null][] {
  const levels: ReturnType<typeof levelsIn> = [];
  if (hasPosition) levels.push(['position', 'Blind position', levelOf(position)]);
  if (hasTilt) levels.push(['tilt', 'Slat tilt', levelOf(tilt)]);
  return levels;
}

export const manufacturerProprietary = defineClass()({
  id: 0x91,
  name: 'Manufacturer Proprietary',
  version: 1,
  commands: { Frame },

  interview: [
    {
      stage: 'usable',
      scope: 'state',
      async run(asker) {
        if (isVenetianBlind(asker)) await asker.ask(get);
      },
    },
  ],

  changes(message) {
    const blind = Frame.is(message) ? message.fields.blind : undefined;
    if (blind?.operation !== BlindOperation.Report) return [];
    return levelsIn(blind).map(([key, label, level]) => setTo(key, level, metaOf(label)));
  },

  readings(message) {
    const blind = Frame.is(message) ? message.fields.blind : undefined;
    if (blind && blind.operation !== BlindOperation.Get) return levelsIn(blind).map(([, , value]) => ({ value }));
  },

  set(key, target) {
    const level = wholeNumber(target, 'The position', 0, FULL);
    const hasTilt = key === 'tilt';
    const [position, tilt] = hasTilt ? [0, level] : [level, 0];
    const blind = { operation: BlindOperation.Set, hasPosition: !hasTilt, hasTilt, position, tilt };
    return { send: [Frame({ manufacturer: FIBARO, blind })], readBack: [get], settleMs: TRAVEL_MS };
  },
});
