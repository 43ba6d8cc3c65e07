/** The components that are one control. */
import { invalidInput } from '../../../core/errors';
import type { Message } from '../link';
import { Reserve } from '../jinja/budget';
import { Regex } from '../jinja/regex';
import { asChoice, asNumber, asText, button, channel, MAIN, onOff, resettable, type Declaration } from './component';

export const toggle: Declaration = (config, label) => {
  config.require('command_topic');
  // A setting such as a child lock doesn't make its device a switch.
  const isLoad = !config.has('entity_category');
  const channels = [channel(config, MAIN, onOff(config), { id: 'switch', label, role: isLoad ? 'switch' : undefined })];
  return isLoad ? { kind: 'switch', grouped: true, channels } : { channels };
};

export const number: Declaration = (config, label) => {
  config.require('command_topic');
  const codec = asNumber({
    min: config.number('min', 0),
    max: config.number('max', 100),
    step: config.number('step', 1),
    unit: config.text('unit_of_measurement') || undefined,
  });
  return { channels: [channel(config, MAIN, resettable(config, 'payload_reset', codec), { id: 'number', label })] };
};

export const select: Declaration = (config, label) => {
  config.require('command_topic');
  const options = config.list('options');
  const codec = asChoice(options);
  const read = (text: string): unknown => (/^none$/i.test(text) && !options.includes(text) ? null : codec.read(text));
  return { channels: [channel(config, MAIN, { ...codec, read }, { id: 'select', label })] };
};

export const text: Declaration = (config, label) => {
  config.require('command_topic');
  const [min, max, secret] = [config.number('min', 0), config.number('max', 255), config.text('mode') === 'password'];
  const send = (to: unknown): Message[] => {
    const { length } = String(to);
    if (length < min || length > max) throw invalidInput(`${label} takes ${min} to ${max} characters.`);
    const pattern = config.text('pattern');
    if (pattern && !new Reserve().run(0, () => new Regex(pattern).matchesStart(String(to))))
      throw invalidInput(`${label} takes only text of the form ${pattern}.`);
    return [{ ...config.message('command_topic', String(to), 'command_template'), secret }];
  };
  const hidden = secret && { secret, readers: [], optimistic: false };
  return { channels: [channel(config, MAIN, asText, { id: 'text', label, send, ...hidden })] };
};

export const pressButton: Declaration = (config, label) => {
  config.require('command_topic');
  return { actions: [button(config, { id: 'button', label }, 'payload_press', 'PRESS')] };
};

export const scene: Declaration = (config, label) => {
  config.require('command_topic');
  return { actions: [button(config, { id: 'scene', label }, 'payload_on', 'ON')] };
};

export const notify: Declaration = (config, label) => {
  config.require('command_topic');
  return {
    actions: [
      {
        id: 'notify',
        label,
        inputs: [{ id: 'message', label: 'Message', type: 'text' }],
        send: ({ message }) => [config.message('command_topic', String(message), 'command_template')],
      },
    ],
  };
};
