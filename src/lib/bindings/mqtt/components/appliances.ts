/** Vacuum cleaners, lawn mowers and firmware updates. */
import {
  asChoice,
  asNumber,
  asText,
  button,
  channel,
  fieldsIn,
  readerOf,
  readFields,
  type Action,
  type Codec,
  type Declaration,
} from './component';
import { inWords } from './config';

/** Reads one field of a JSON state. */
const inField = (name: string, codec: Codec): Codec => ({
  ...codec,
  read(text) {
    const value = readFields(text)[name];
    return value === undefined || value === null ? value : codec.read(String(value));
  },
});

/** By the feature that each needs. */
const VACUUM_COMMANDS = {
  start: 'start',
  pause: 'pause',
  stop: 'stop',
  return_home: 'return_to_base',
  clean_spot: 'clean_spot',
  locate: 'locate',
};

export const vacuum: Declaration = (config) => {
  config.require('command_topic', 'state_topic');
  const features = config.list('supported_features', ['start', 'stop', 'return_home', 'clean_spot']);
  const state = { state: 'state_topic' };
  const speeds = inField('fan_speed', asChoice(config.list('fan_speed_list')));
  const custom: Action = {
    id: 'custom-command',
    label: 'Send a command',
    inputs: [{ id: 'command', label: 'Command', type: 'text' }],
    send: ({ command }) => [config.message('send_command_topic', String(command))],
  };
  return {
    grouped: true,
    channels: [
      channel(config, state, inField('state', asText), {
        id: 'state',
        label: 'State',
        isAlert: (now) => now === 'error',
      }),
      channel(config, state, inField('battery_level', asNumber({ role: 'battery', unit: '%' })), {
        id: 'battery-level',
        label: 'Battery',
      }),
      config.has('fan_speed_list')
        ? channel(config, { ...state, command: 'set_fan_speed_topic' }, speeds, { id: 'fan-speed', label: 'Fan speed' })
        : undefined,
    ],
    actions: [
      ...Object.entries(VACUUM_COMMANDS)
        .filter(([feature]) => features.includes(feature))
        .map(([, id]) => button(config, { id, label: inWords(id) }, `payload_${id}`, id)),
      config.has('send_command_topic') ? custom : undefined,
    ],
  };
};

export const lawnMower: Declaration = (config) => ({
  grouped: true,
  channels: [
    channel(config, { state: 'activity_state_topic', template: 'activity_value_template' }, asText, {
      id: 'activity',
      label: 'Activity',
    }),
  ],
  actions: ['start_mowing', 'pause', 'dock'].map((id) =>
    button(config, { id, label: inWords(id) }, '', id, {
      command: `${id}_command_topic`,
      commandTemplate: `${id}_command_template`,
    }),
  ),
});

/** Its state is the installed version, or JSON with both versions. */
export const update: Declaration = (config) => {
  const state = { state: 'state_topic', template: 'value_template' };
  const installed = (text: string): unknown =>
    (fieldsIn(text) ? inField('installed_version', asText) : asText).read(text);
  const latest = [
    ...readerOf(config, state, (text) => fieldsIn(text) && inField('latest_version', asText).read(text)),
    ...readerOf(config, { state: 'latest_version_topic', template: 'latest_version_template' }, asText.read),
  ];
  return {
    channels: [
      channel(
        config,
        state,
        { ...asText, read: installed },
        { id: 'installed-version', label: 'Installed version', category: 'diagnostic' },
      ),
      channel(config, {}, asText, {
        id: 'latest-version',
        label: 'Latest version',
        category: 'diagnostic',
        readers: latest,
      }),
    ],
    actions: [button(config, { id: 'install', label: 'Install the update' }, 'payload_install', 'install')],
  };
};
