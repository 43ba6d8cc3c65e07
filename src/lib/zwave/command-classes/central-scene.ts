import { bitmask, bits, enumeration, flag, list, reserved, tail, u8 } from '../codec/fields';
import { defineClass, event, type ClassView } from './framework/class';
import { commandsOf, type FieldsOf } from './framework/command';
import type { Change, Happening, ValueMeta } from './framework/model';
import { isRepeat, withContent, type Numbered } from './shared/repeats';
import { announce, nameOf, optionsOf, setTo } from './framework/values';

const KEYS = ['Pressed', 'Released', 'Held', 'Pressed twice', 'Pressed 3 times', 'Pressed 4 times', 'Pressed 5 times'];
const RELEASED = 1;
const HELD = 2;

/** A held key is announced again every 200 ms, or every 55 s with slow refresh. A longer silence means released. */
const SILENCE_MS = { fast: 1000, slow: 60_000 };

const configuration = { slowRefresh: flag, _reserved: reserved(7) };

const command = commandsOf(0x5b);
const SupportedReport = command(0x02, 'Supported Report', {
  sceneCount: u8,
  slowRefresh: tail(flag),
  _reserved: reserved(4),
  maskBytes: tail(bits(2)),
  identical: tail(flag),
  keyAttributes: tail<number[][]>(
    {
      ...list(bitmask(0, 'maskBytes')),
      read(reader, siblings) {
        const masks = siblings.identical ? 1 : Number(siblings.sceneCount);
        return list(bitmask(0, 'maskBytes'), siblings.maskBytes ? masks : 0).read(reader, siblings);
      },
    },
    0,
  ),
});
const SupportedGet = command(0x01, 'Supported Get', {}, { answer: SupportedReport });
const Notification = command(0x03, 'Notification', {
  sequenceNumber: u8,
  slowRefresh: flag,
  _reserved: reserved(4),
  keyAttribute: enumeration(KEYS, 3),
  sceneNumber: u8,
});
const ConfigurationSet = command(0x04, 'Configuration Set', configuration);
const ConfigurationReport = command(0x06, 'Configuration Report', configuration);
const ConfigurationGet = command(0x05, 'Configuration Get', {}, { answer: ConfigurationReport });

type Press = FieldsOf<typeof Notification>;

interface Facts {
  supported: FieldsOf<typeof SupportedReport>;
  last: Press & Numbered;
}

function sceneMeta(scene: number, { definition }: ClassView, keys: number[] = []): ValueMeta {
  const label = definition?.scenes?.[scene]?.label ?? `Button ${scene}`;
  return { label, type: 'enum', category: 'reading', options: optionsOf(KEYS, keys.length ? keys : undefined) };
}

function keysOf(supported: Facts['supported'] | undefined, scene: number): number[] {
  return supported?.keyAttributes?.[supported.identical ? 0 : scene - 1] ?? [];
}

function pressed(press: Press, view: ClassView<Facts>): Change<Facts>[] {
  const { sceneNumber: scene, keyAttribute, slowRefresh } = press;
  const { facts, now, version } = view;
  const { last, supported } = facts;
  const heard = withContent({ ...press, at: now }, scene, keyAttribute);
  if (isRepeat(last, heard)) return [];

  const listed = keysOf(supported, scene);
  const sent = keyAttribute === HELD ? [HELD, RELEASED] : [keyAttribute];
  const meta = sceneMeta(scene, view, listed.length ? [...new Set([...listed, ...sent])] : []);
  const eventFor = (key: number): Happening => ({
    key: 'scene',
    text: `${meta.label}: ${nameOf(KEYS, key).toLowerCase()}`,
    data: { scene, keyAttribute: key },
  });

  const wasHeld = last?.sceneNumber === scene && last.keyAttribute === HELD && now - last.at < SILENCE_MS.slow;
  const isHeld = wasHeld && view.value(String(scene)) === HELD;
  // Neither a refresh is news, nor a release that the silence before it has told already.
  const known = keyAttribute === HELD ? isHeld : keyAttribute === RELEASED && wasHeld && !isHeld;
  // Before version 3 many devices never refresh, so only one that has is expected to go on.
  const afterMs = !slowRefresh && (version >= 3 || isHeld) ? SILENCE_MS.fast : SILENCE_MS.slow;
  const revert = keyAttribute === HELD ? { afterMs, value: RELEASED, event: eventFor(RELEASED) } : undefined;
  return [
    { kind: 'facts', facts: { last: heard } },
    { kind: 'value', key: String(scene), value: keyAttribute, meta, revert },
    ...(known ? [] : [event(eventFor(keyAttribute))]),
  ];
}

export const centralScene = defineClass<Facts>()({
  id: 0x5b,
  name: 'Central Scene',
  version: 3,
  commands: { SupportedGet, SupportedReport, Notification, ConfigurationSet, ConfigurationGet, ConfigurationReport },

  interview: [
    { stage: 'complete', scope: 'model', run: ({ ask }) => ask(SupportedGet()) },
    {
      stage: 'complete',
      scope: 'device',
      since: 3,
      run: async ({ ask, facts }) => facts.supported?.slowRefresh && ask(ConfigurationGet()),
    },
  ],

  changes(message, view) {
    if (Notification.is(message)) return pressed(message.fields, view);
    if (ConfigurationReport.is(message)) {
      const label = 'Repeat a held button only once a minute';
      const meta: ValueMeta = { label, type: 'boolean', category: 'setting', writable: true };
      return [setTo('slowRefresh', message.fields.slowRefresh, meta)];
    }
    if (!SupportedReport.is(message)) return [];
    const supported = message.fields;
    const scenes = Array.from({ length: supported.sceneCount }, (_, at) => at + 1);
    return [
      { kind: 'facts', facts: { supported } },
      ...scenes.map((scene) => announce(String(scene), sceneMeta(scene, view, keysOf(supported, scene)))),
    ];
  },

  readings: (message) => (Notification.is(message) ? [{ value: message.fields.keyAttribute }] : undefined),

  set: (_, value) => ({ send: [ConfigurationSet({ slowRefresh: value === true })], readBack: [ConfigurationGet()] }),
});
