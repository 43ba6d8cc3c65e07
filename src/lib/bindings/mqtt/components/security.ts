/** Locks, alarm panels and sirens. A command that needs a code is an action, whose code is never stored or shown. */
import { invalidInput } from '../../../core/errors';
import type { DeviceAction } from '../../../home/model';
import type { Message } from '../link';
import {
  asChoice,
  asText,
  channel,
  fieldsIn,
  MAIN,
  named,
  onOff,
  orUnknown,
  readerOf,
  resettable,
  unexpected,
  type Action,
  type Codec,
  type Declaration,
} from './component';
import { inWords } from './config';

const STATE = { state: 'state_topic', template: 'value_template' };
const CODE: DeviceAction['inputs'] = [{ id: 'code', label: 'Code', type: 'text', secret: true }];
const LOCK_STATES = ['locked', 'unlocked', 'locking', 'unlocking', 'jammed', 'open', 'opening'];

export const lock: Declaration = (config) => {
  config.require('command_topic');
  const needsCode = config.has('code_format');
  const stateOf = (text: string): string =>
    LOCK_STATES.find((state) => config.text(`state_${state}`, state.toUpperCase()) === text) ??
    unexpected(text, 'one of its states');
  const command = (name: string, code?: unknown): Message[] => {
    if (needsCode && code === undefined)
      throw invalidInput(`This lock needs its code. Use “${inWords(name)} with code”.`);
    const payload = config.text(`payload_${name}`, name.toUpperCase());
    const variables = { code: needsCode ? String(code) : null };
    return [{ ...config.message('command_topic', payload, 'command_template', variables), secret: needsCode }];
  };
  const action = (name: string): Action => ({
    id: name,
    label: inWords(name) + (needsCode ? ' with code' : ''),
    inputs: needsCode ? CODE : undefined,
    send: ({ code }) => command(name, code),
  });
  const locked: Codec = {
    meta: { type: 'boolean', role: 'lock', options: named('Unlocked', 'Locked') },
    // A jammed bolt may be anywhere.
    read: (text) => (stateOf(text) === 'jammed' ? null : stateOf(text) === 'locked'),
    write: String,
  };
  const isAlert = (state: unknown): boolean => state === 'jammed';
  return {
    kind: 'lock',
    grouped: true,
    guarded: true,
    channels: [
      channel(config, MAIN, resettable(config, 'payload_reset', locked), {
        id: 'lock',
        label: 'Lock',
        send: (to) => command(to ? 'lock' : 'unlock'),
      }),
      channel(config, STATE, resettable(config, 'payload_reset', { ...asText, read: stateOf }), {
        id: 'state',
        label: 'State',
        isAlert,
      }),
    ],
    actions: [...(needsCode ? ['lock', 'unlock'] : []), ...(config.has('payload_open') ? ['open'] : [])].map(action),
  };
};

const ARMINGS = ['arm_home', 'arm_away', 'arm_night', 'arm_vacation', 'arm_custom_bypass'];
const stateAfter = (command: string): string => command.replace(/arm/, 'armed').replace('trigger', 'triggered');
const COMMANDS = ['disarm', ...ARMINGS, 'trigger'];
const PANEL_STATES = [...COMMANDS.map(stateAfter), 'pending', 'arming', 'disarming'];

export const alarmPanel: Declaration = (config) => {
  config.require('command_topic');
  const commands = COMMANDS.filter(
    (name) => name === 'disarm' || config.list('supported_features', COMMANDS).includes(name),
  );
  const wanted = config.text('code');
  const needsCode = (name: string): boolean =>
    wanted !== undefined && config.flag(`code_${name.split('_')[0]}_required`, true);
  const send = (name: string, code?: unknown): Message[] => {
    if (needsCode(name) && code === undefined) throw invalidInput(`This panel needs its code. Use “${inWords(name)}”.`);
    // The panel itself checks a remote code.
    if (needsCode(name) && !wanted?.startsWith('REMOTE_CODE') && code !== wanted)
      throw invalidInput('The code is wrong.');
    const action = config.text(`payload_${name}`, name.toUpperCase());
    const variables = { action, code: code === undefined ? null : String(code) };
    return [{ ...config.message('command_topic', action, 'command_template', variables), secret: code !== undefined }];
  };
  const state = channel(config, MAIN, asChoice(PANEL_STATES), {
    id: 'state',
    label: 'State',
    role: 'alarm-panel',
    isAlert: (value) => PANEL_STATES[Number(value)] === 'triggered',
    send(to) {
      const name = COMMANDS[Number(to)];
      if (name && commands.includes(name)) return send(name);
      throw invalidInput(`This panel can be set to ${commands.map(stateAfter).join(', ')}.`);
    },
  });
  const actions = commands
    .filter(needsCode)
    .map((name): Action => ({ id: name, label: inWords(name), inputs: CODE, send: ({ code }) => send(name, code) }));
  return { grouped: true, guarded: true, channels: [state], actions };
};

export const siren: Declaration = (config) => {
  config.require('command_topic');
  const power = onOff(config);
  const keys = { ...MAIN, template: config.has('state_value_template') ? 'state_value_template' : 'value_template' };
  const send = (to: unknown): Message[] => {
    const template = !to && config.has('command_off_template') ? 'command_off_template' : 'command_template';
    const state = power.write(to);
    return [config.message('command_topic', config.has(template) ? state : JSON.stringify({ state }), template)];
  };
  // JSON may tell only of its tone or its volume.
  const readers = readerOf(config, keys, (text) => {
    const { state } = fieldsIn(text) ?? { state: text };
    return state === undefined ? undefined : orUnknown(power.read)(String(state));
  });
  const shape = { id: 'switch', label: 'Siren', role: 'switch', options: named('Silent', 'Sounding') } as const;
  return {
    kind: 'siren',
    grouped: true,
    guarded: true,
    channels: [channel(config, keys, power, { ...shape, readers, send })],
  };
};
