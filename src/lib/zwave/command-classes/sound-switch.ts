import { tail, text, u16, u8 } from '../codec/fields';
import { SECOND } from '../../core/clock';
import { invalidInput } from '../../core/errors';
import { defineClass, type Asker, type ClassView } from './framework/class';
import { commandsOf, same } from './framework/command';
import type { ValueMeta } from './framework/model';
import { announce, numberSetting, setTo, upTo } from './framework/values';
import { oneOf, wholeNumber } from '../../core/input';

const SILENT = 0;
const DEFAULT_TONE = 0xff;
/** In a configuration it keeps the default tone, and in a Play Set it means the configured volume. */
const AS_IT_IS = 0;

const configuration = { volume: u8, defaultTone: u8 };
const playing = { tone: u8, volume: tail(u8) };

const command = commandsOf(0x79);
const TonesNumberReport = command(0x02, 'Tones Number Report', { count: u8 });
const TonesNumberGet = command(0x01, 'Tones Number Get', {}, { answer: TonesNumberReport });
const ToneInfoReport = command(0x04, 'Tone Info Report', { tone: u8, seconds: u16, name: text(u8) });
const ToneInfoGet = command(0x03, 'Tone Info Get', { tone: u8 }, { answer: ToneInfoReport, matches: same('tone') });
const ConfigurationSet = command(0x05, 'Configuration Set', configuration);
const ConfigurationReport = command(0x07, 'Configuration Report', configuration);
const ConfigurationGet = command(0x06, 'Configuration Get', {}, { answer: ConfigurationReport });
const PlaySet = command(0x08, 'Tone Play Set', playing);
const PlayReport = command(0x0a, 'Tone Play Report', playing);
const PlayGet = command(0x09, 'Tone Play Get', {}, { answer: PlayReport });

interface Facts {
  count: number;
  tones: Record<number, { name: string; seconds: number }>;
}

function metasOf({ facts: { count = 0, tones } }: ClassView<Facts>): Record<'tone' | 'defaultTone', ValueMeta> {
  const options = upTo(Math.min(count, DEFAULT_TONE - 1)).map((value) => {
    const known = tones?.[value];
    return { value, label: known ? `${known.name} (${known.seconds} s)` : `Tone ${value}` };
  });
  const special = [
    { value: SILENT, label: 'Silent' },
    { value: DEFAULT_TONE, label: 'Default tone' },
  ];
  return {
    tone: { label: 'Playing', type: 'enum', category: 'control', writable: true, options: [...special, ...options] },
    defaultTone: { label: 'Default tone', type: 'enum', category: 'setting', writable: true, options },
  };
}

async function readTones(asker: Asker<Facts>): Promise<void> {
  for (const tone of upTo(asker.facts.count ?? 0)) if (!(await asker.ask(ToneInfoGet({ tone })))) break;
  asker.apply(...Object.entries(metasOf(asker)).map(([key, meta]) => announce(key, meta)));
}

export const soundSwitch = defineClass<Facts>()({
  id: 0x79,
  name: 'Sound Switch',
  version: 2,
  commands: {
    TonesNumberGet,
    TonesNumberReport,
    ToneInfoGet,
    ToneInfoReport,
    ConfigurationSet,
    ConfigurationGet,
    ConfigurationReport,
    PlaySet,
    PlayGet,
    PlayReport,
  },

  interview: [
    { stage: 'usable', scope: 'model', run: ({ ask }) => ask(TonesNumberGet()) },
    { stage: 'usable', scope: 'state', run: ({ ask }) => ask(PlayGet()) },
    // A siren may have eight endpoints with thirty tones each, so the later ones are read on request.
    { stage: 'complete', scope: 'model', run: async (asker) => asker.endpoint.index <= 1 && readTones(asker) },
    { stage: 'complete', scope: 'state', run: ({ ask }) => ask(ConfigurationGet()) },
  ],

  changes(message, view) {
    const { tones } = view.facts;
    if (TonesNumberReport.is(message)) return [{ kind: 'facts', facts: message.fields }];
    if (ToneInfoReport.is(message)) {
      const { tone, ...info } = message.fields;
      return [{ kind: 'facts', facts: { tones: { ...tones, [tone]: info } } }];
    }
    if (ConfigurationReport.is(message)) {
      return [
        setTo('volume', Math.min(message.fields.volume, 100), numberSetting('Volume', 0, 100, '%')),
        setTo('defaultTone', message.fields.defaultTone, metasOf(view).defaultTone),
      ];
    }
    if (!PlayReport.is(message)) return [];
    const { tone } = message.fields;
    // Not every siren says that a tone has ended.
    const seconds = tones?.[tone === DEFAULT_TONE ? Number(view.value('defaultTone')) : tone]?.seconds;
    const revert = seconds ? { afterMs: seconds * SECOND, value: SILENT } : undefined;
    return [{ kind: 'value', key: 'tone', value: tone, meta: metasOf(view).tone, revert }];
  },

  readings: (message) => (PlayReport.is(message) || PlaySet.is(message) ? [{ value: message.fields.tone }] : undefined),

  set(key, value, view) {
    if (key === 'tone') {
      const play = PlaySet({ tone: Number(value), volume: view.version >= 2 ? AS_IT_IS : undefined });
      // A short tone may be over by the time that it is asked for.
      const expect = value === SILENT ? SILENT : null;
      // It has no undo, which would sound a siren that has long been quiet.
      return { send: [play], readBack: [PlayGet()], expect, restoredBy: null };
    }
    const kept = { volume: Number(view.value('volume') ?? 0xff), defaultTone: AS_IT_IS };
    return {
      send: [ConfigurationSet({ ...kept, [key]: value })],
      readBack: [ConfigurationGet()],
      carriesOthers: key !== 'volume',
    };
  },

  actions: {
    play: {
      label: 'Play a tone',
      async run({ write, ask, facts, version }, input) {
        const tone = oneOf(input.tone ?? DEFAULT_TONE, 'The tone', [...upTo(facts.count ?? 0), DEFAULT_TONE]);
        const volume = input.volume === undefined ? AS_IT_IS : wholeNumber(input.volume, 'The volume', 1, 100);
        if (volume && version < 2) throw invalidInput('This device plays only at its configured volume.');
        const message = PlaySet({ tone, volume: version >= 2 ? volume : undefined });
        await write(message, { what: 'Play a tone', after: facts.tones?.[tone]?.name }, () => ask(PlayGet()));
      },
    },
    readTones: {
      label: 'Read the names of its tones',
      offered: ({ facts }) => Boolean(facts.count && !facts.tones),
      run: readTones,
    },
  },
});
