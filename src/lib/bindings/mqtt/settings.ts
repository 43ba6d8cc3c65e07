import { invalidInput } from '../../core/errors';
import type { SystemSettings } from '../../home/binding';
import { parseAddress } from '../../ports/address';
import type { OpenOptions } from '../../ports/port';
import { isTopic } from './topics';

export interface Settings extends SystemSettings, NonNullable<OpenOptions['tls']> {
  /** Where discovery messages are. */
  prefix: string;
  /** Discovered devices wait until the user adds them. */
  inbox: boolean;
  /** The other systems' devices are announced. */
  publish: boolean;
  /** The first level of our own topics. */
  base: string;
}

const TEXTS = ['name', 'user', 'password', 'ca', 'cert', 'key'] as const;

export function checkSettings(given: SystemSettings): Settings {
  const { inbox = false, publish = false, verify = 'name' } = given;
  const [prefix, base] = [given.prefix || 'homeassistant', given.base || 'waveport'];
  const typed = given.address.includes('://') ? given.address : `mqtt://${given.address}`;
  const { text, query } = parseAddress(typed, ['mqtt', 'mqtts', 'ws', 'wss', 'tcp', 'tls']);
  // A broker serves many clients, so it needs no lock as a tcp:// address has.
  const address = text.replace(/^tcp:/, 'mqtt:').replace(/^tls:/, 'mqtts:');
  if (query) throw invalidInput('Leave the ? and what follows it out of the address.');
  if (!isTopic(prefix) || prefix.endsWith('/'))
    throw invalidInput('The discovery prefix is a topic such as homeassistant, with no +, # or closing /.');
  if (typeof base !== 'string' || !/^[\w-]{1,64}$/.test(base))
    throw invalidInput('Waveport’s own topic is one word of letters, digits, _ and -.');
  if (typeof inbox !== 'boolean' || typeof publish !== 'boolean')
    throw invalidInput('The inbox and publishing are each true or false.');
  if (verify !== 'name' && verify !== 'authority') throw invalidInput('Verify is name or authority.');

  const settings: Settings = { type: 'mqtt', address, prefix, base, inbox, publish, verify };
  for (const field of TEXTS) {
    const value = given[field] ?? '';
    if (typeof value !== 'string') throw invalidInput(`The ${field} must be text.`);
    if (value) settings[field] = value;
  }
  if (settings.password && !settings.user) throw invalidInput('A password needs a user.');
  if (!settings.cert !== !settings.key) throw invalidInput('A client certificate and its key go together.');
  return settings;
}
