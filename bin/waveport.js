#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { readOptions, USAGE } from './options.js';
import { serve } from './server.js';

const inPackage = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

function fail(message, status) {
  console.error(`waveport: ${message}`);
  process.exit(status);
}

async function start({ port, allow }) {
  try {
    const fromCheckout = process.env.npm_lifecycle_event === 'start';
    const { url } = await serve(inPackage('build'), port, { allow, fromCheckout });
    const relay = allow.length > 0 ? `Its relay may reach ${allow.join(', ')}.\n` : '';
    console.log(`Waveport is at ${url}\n${relay}Open it in Chrome or Edge. Ctrl+C stops this server.`);
  } catch (error) {
    const causes = {
      EADDRINUSE: `Port ${port} is in use. Stop the program that has it, or pick another with --port.`,
      EACCES: `This user may not listen on port ${port}. Pick one above 1023 with --port.`,
    };
    const unbuilt = error.code === 'ENOENT' && 'The app is not built. Run "npm run build" in its checkout.';
    fail((error.syscall === 'listen' ? causes[error.code] : unbuilt) || error.message, 1);
  }
}

let options;
try {
  options = readOptions(process.argv.slice(2), process.env);
} catch (error) {
  fail(`${error.message}\nSee waveport --help.`, 2);
}

if (options.help) console.log(USAGE);
else if (options.version) console.log(JSON.parse(readFileSync(inPackage('package.json'), 'utf8')).version);
else await start(options);
