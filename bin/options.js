import { parseArgs } from 'node:util';
import { readRule } from './relay/allow-list.js';

const DEFAULT_PORT = 8232;

export const USAGE = `Usage: waveport [--port PORT] [--allow HOST:PORT]...

Serves Waveport, a Z-Wave controller that runs in a browser tab, to this computer only.
Open the address that it prints in Chrome or Edge.

  -p, --port PORT        The port to listen on; 0 takes a free one. Default: $PORT, or ${DEFAULT_PORT}.
                         The browser stores networks by address, so keep to one port.
  -a, --allow HOST:PORT  Turn the relay on, and let the app reach this address through it: a stick
                         on the network, a broker, a bridge or a calendar. Repeat it for each.
                         HOST is a name, an address, or a subnet such as 192.168.1.0/24.
  -v, --version          Print the version.
  -h, --help             Print this text.`;

/** Throws an error whose message is fit to show. */
export function readOptions(args, environment) {
  const { values } = parseArgs({
    args,
    options: {
      port: { type: 'string', short: 'p' },
      allow: { type: 'string', short: 'a', multiple: true, default: [] },
      version: { type: 'boolean', short: 'v' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help || values.version) return { help: values.help, version: values.version };
  const port = values.port ?? (environment.PORT || String(DEFAULT_PORT));
  if (!/^\d+$/.test(port) || Number(port) > 65535) {
    throw new Error(
      `${values.port === undefined ? 'PORT' : '--port'} must be a number from 0 to 65535, not "${port}".`,
    );
  }
  return { port: Number(port), allow: [...new Set(values.allow.map((given) => readRule(given).text))] };
}

/** The start of the command that would serve the app at the same address again. */
export function commandFor(port, fromCheckout) {
  const program = fromCheckout ? 'npm start --' : 'npx waveport';
  return port === DEFAULT_PORT ? program : `${program} --port ${port}`;
}
