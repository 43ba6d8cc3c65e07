/** Checks what the user or a rule asks of a connection. */
import { invalidInput, messageOf } from '../../core/errors';
import { COMPONENTS } from './components';
import type { Directory } from './directory';
import { isFields, readAnnouncement, type Fields } from './discovery';
import { compile } from './jinja/template';
import type { Message } from './link';
import { LARGEST_TEXT } from './payload';
import { buildComponent } from './thing';
import { isTopic, slug } from './topics';

export function messageOfTask({ topic, payload = '', retain = false }: Fields): Message {
  if (!isTopic(topic)) throw invalidInput('Give a topic, with no + or # in it.');
  if (typeof retain !== 'boolean') throw invalidInput('Retain is true or false.');
  const text = typeof payload === 'string' ? payload : JSON.stringify(payload);
  if (text.length > LARGEST_TEXT)
    throw invalidInput(`The payload for ${topic} has more than ${LARGEST_TEXT} characters.`);
  return { topic, payload: text, retain, qos: 1 };
}

/** From the discovery `topics` of its components, or from one `component` and its `config`. Gives its key. */
export function addThing(directory: Directory, { name: given, topics, component, config }: Fields): string {
  const name = typeof given === 'string' ? given.trim() : '';
  if (!name || name.length > 100) throw invalidInput('Give the device a name of at most 100 characters.');
  if (topics !== undefined) {
    const isConfig = (topic: unknown): topic is string => isTopic(topic) && /[^/]\/[^/]+\/config$/.test(topic);
    if (!Array.isArray(topics) || topics.length === 0 || !topics.every(isConfig))
      throw invalidInput('Each topic is a component’s, such as homeassistant/switch/lamp/config.');
    return directory.adopt(name, topics);
  }
  if (typeof component !== 'string' || !COMPONENTS.has(component))
    throw invalidInput(`The component is one of ${[...COMPONENTS.keys()].join(', ')}.`);
  if (!isFields(config)) throw invalidInput('Give the component’s config as an object.');
  const path = `${component}/${slug(String(config.name || component))}`;
  const payload = JSON.stringify({ ...config, device: { name } });
  try {
    const announcement = readAnnouncement(path, payload);
    const [declared] = announcement?.components ?? [];
    if (!announcement || !declared) throw new Error('it describes nothing');
    buildComponent(declared, name, () => 0);
    for (const [key, value] of Object.entries(declared.fields))
      if (key.endsWith('_template') && value) compile(String(value));
    return directory.make(name, path, payload, announcement);
  } catch (error) {
    throw invalidInput(`That ${component} can’t be used: ${messageOf(error)}.`);
  }
}
