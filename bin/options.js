import { parseArgs } from 'node:util';

const DEFAULT_PORT = 8232;

export const USAGE = `Usage: waveport [--port PORT]

Serves Waveport, a Z-Wave controller that runs in a browser tab, to this computer only.
Open the address that it prints in Chrome or Edge.

  -p, --port PORT  The port to listen on; 0 takes a free one. Default: $PORT, or ${DEFAULT_PORT}.
                   The browser stores networks by address, so keep to one port.
  -v, --version    Print the version.
  -h, --help       Print this text.`;

/** Throws an error whose message is fit to show. */
export function readOptions(args, environment) {
  const { values } = parseArgs({
    args,
    options: {
      port: { type: 'string', short: 'p' },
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
  return { port: Number(port) };
}
