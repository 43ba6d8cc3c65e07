import { reserved } from '../codec/fields';
import { invalidInput } from '../../core/errors';
import { defineClass } from './framework/class';
import { commandsOf } from './framework/command';
import { encodedText, encodeText, encoding, encodingFor } from './shared/encoded-text';
import { setTo } from './framework/values';

const MOST_BYTES = 16;

const layout = { _reserved: reserved(5), encoding, text: encodedText() };

const command = commandsOf(0x77);
const NameSet = command(0x01, 'Name Set', layout);
const NameReport = command(0x03, 'Name Report', layout);
const NameGet = command(0x02, 'Name Get', {}, { answer: NameReport });
const LocationSet = command(0x04, 'Location Set', layout);
const LocationReport = command(0x06, 'Location Report', layout);
const LocationGet = command(0x05, 'Location Get', {}, { answer: LocationReport });

const meta = { type: 'text', category: 'setting', writable: true } as const;

export const nodeNaming = defineClass()({
  id: 0x77,
  name: 'Node Naming and Location',
  version: 1,
  commands: { NameSet, NameGet, NameReport, LocationSet, LocationGet, LocationReport },

  interview: [NameGet, LocationGet].map((Get) => ({
    stage: 'complete',
    scope: 'device',
    rootOnly: true,
    run: ({ ask }) => ask(Get()),
  })),

  changes(message) {
    if (!NameReport.is(message) && !LocationReport.is(message)) return [];
    const { text, encoding } = message.fields;
    // No device stores more, so the frame is damaged.
    if (encodeText(text, encoding).length > MOST_BYTES) return [];
    if (message.command === NameReport) return [setTo('name', text, { ...meta, label: 'Name stored in the device' })];
    return [setTo('location', text, { ...meta, label: 'Location stored in the device' })];
  },

  readings: (message) => ('text' in message.fields ? [{ value: message.fields.text }] : undefined),

  set(key, value) {
    const fields = { encoding: encodingFor(String(value)), text: String(value) };
    if (encodeText(fields.text, fields.encoding).length > MOST_BYTES) {
      throw invalidInput(`A device stores ${MOST_BYTES} characters, or ${MOST_BYTES / 2} where any is not ASCII.`);
    }
    if (key === 'name') return { send: [NameSet(fields)], readBack: [NameGet()] };
    return { send: [LocationSet(fields)], readBack: [LocationGet()] };
  },
});
