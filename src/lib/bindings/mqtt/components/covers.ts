/** Covers and valves. */
import { invalidInput } from '../../../core/errors';
import type { Named } from '../jinja/values';
import type { Message } from '../link';
import {
  asPercentage,
  asText,
  button,
  channel,
  fieldsIn,
  MAIN,
  named,
  orUnknown,
  readerOf,
  unexpected,
  type Channel,
  type Codec,
  type Declaration,
} from './component';
import { plain, type Config } from './config';

const STATE = { state: 'state_topic', template: 'value_template' };
const POSITION = { state: 'position_topic', template: 'position_template' };
const STATES = ['open', 'opening', 'closed', 'closing', 'stopped'];
const STOP = { id: 'stop', label: 'Stop', role: 'stop' } as const;

function stateOf(config: Config, text: string): string {
  return STATES.find((state) => config.text(`state_${state}`, state) === text) ?? unexpected(text, 'one of its states');
}

const rangeOf = (config: Config): Codec =>
  asPercentage(config.number('position_closed', 0), config.number('position_open', 100));

/** What the templates of a position and of a tilt may read beside their own. */
const limitsOf = (config: Config): Named =>
  Object.fromEntries(
    Object.entries({ position_closed: 0, position_open: 100, tilt_min: 0, tilt_max: 100 }).map(([key, usual]) => [
      key,
      plain(config.number(key, usual)),
    ]),
  );

function move(config: Config, open: boolean): Message[] {
  const action = button(config, STOP, open ? 'payload_open' : 'payload_close', open ? 'OPEN' : 'CLOSE');
  if (!action) throw invalidInput(`The device has no command to ${open ? 'open' : 'close'}.`);
  return action.send({});
}

/** For one that knows no position. */
function openOrClosed(config: Config, id: string, read: (text: string) => string): Channel | undefined {
  const isOpen = (text: string): unknown => (read(text) === 'stopped' ? undefined : read(text) !== 'closed');
  const codec: Codec = {
    meta: { type: 'boolean', role: 'switch', options: named('Closed', 'Open') },
    read: isOpen,
    write: String,
  };
  return channel(config, MAIN, codec, { id, label: 'Open', send: (to) => move(config, Boolean(to)) });
}

function position(config: Config): Channel | undefined {
  const range = rangeOf(config);
  const canAim = config.has('set_position_topic');
  const keys = { ...POSITION, command: canAim ? 'set_position_topic' : 'command_topic' };
  const send = (to: unknown): Message[] => {
    const end = to === 100 ? 'payload_open' : to === 0 ? 'payload_close' : undefined;
    if (end && config.has('command_topic') && config.fields[end] !== null) return move(config, to === 100);
    if (!canAim) throw invalidInput('This cover only opens and closes fully, so it takes 0 or 100.');
    const variables = { position: plain(Number(to)), ...limitsOf(config) };
    return [config.message(keys.command, range.write(to), 'set_position_template', variables)];
  };
  const read = (text: string): unknown => range.read(String(fieldsIn(text)?.position ?? text));
  return channel(config, keys, { ...range, read }, { id: 'cover', label: 'Position', role: 'position', send });
}

function tilt(config: Config): Channel | undefined {
  const range = asPercentage(config.number('tilt_min', 0), config.number('tilt_max', 100));
  const keys = { state: 'tilt_status_topic', template: 'tilt_status_template', command: 'tilt_command_topic' };
  const send = (to: unknown): Message[] => {
    const variables = { tilt_position: plain(Number(to)), ...limitsOf(config) };
    return [config.message(keys.command, range.write(to), 'tilt_command_template', variables)];
  };
  // The position's message may be JSON that tells both.
  const besidePosition = readerOf(config, POSITION, (text) => {
    const told = fieldsIn(text)?.tilt_position;
    return told === undefined ? undefined : range.read(String(told));
  });
  const made = channel(config, keys, range, { id: 'tilt', label: 'Tilt', role: 'tilt', send });
  return made && { ...made, readers: [...made.readers, ...besidePosition] };
}

export const cover: Declaration = (config) => {
  const read = (text: string): string => stateOf(config, text);
  const isDoor = ['garage', 'gate', 'door'].includes(config.text('device_class', ''));
  const hasPosition = config.has('position_topic') || config.has('set_position_topic');
  return {
    kind: isDoor ? 'garage' : 'cover',
    grouped: true,
    guarded: isDoor,
    channels: [
      hasPosition ? position(config) : openOrClosed(config, 'cover', read),
      tilt(config),
      channel(config, STATE, { ...asText, read }, { id: 'state', label: 'State' }),
    ],
    actions: [button(config, STOP, 'payload_stop', 'STOP')],
  };
};

/** Its state is a word, a number, or JSON with either. */
export const valve: Declaration = (config) => {
  const range = rangeOf(config);
  const readPosition = (text: string): unknown => {
    const fields = fieldsIn(text);
    const told = fields ? fields.position : text;
    const isWord = STATES.some((state) => config.text(`state_${state}`, state) === told);
    return told === undefined || isWord ? undefined : range.read(String(told));
  };
  const readers = readerOf(config, STATE, orUnknown(readPosition));
  const send = (to: unknown): Message[] => [
    config.message('command_topic', range.write(to), 'command_template', {
      position: plain(Number(to)),
      ...limitsOf(config),
    }),
  ];
  const main = config.flag('reports_position')
    ? channel(config, MAIN, range, { id: 'valve', label: 'Position', role: 'position', readers, send })
    : openOrClosed(config, 'valve', (text) => stateOf(config, String(fieldsIn(text)?.state ?? text)));
  return { kind: 'valve', grouped: true, channels: [main], actions: [button(config, STOP, 'payload_stop')] };
};
