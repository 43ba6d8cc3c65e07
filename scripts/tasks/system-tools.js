/** The programs that the tests need and npm cannot bring, by their Debian names. */
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { run, TaskError, tool } from './process.js';

const CHROME_NAMES = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser', 'chrome', 'chrome.exe'];
const CHROME_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

const onPath = (name) =>
  [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'].map((folder) => join(folder, name)).find(existsSync);

/** CHROME_PATH, else a Chrome on PATH or in its usual place, else the one that Playwright has installed. */
export async function findChrome() {
  const chosen = process.env.CHROME_PATH;
  if (chosen && !existsSync(chosen)) throw new TaskError(`CHROME_PATH is ${chosen}, but there is no such file.`);
  const found = chosen || CHROME_NAMES.map(onPath).find(Boolean) || CHROME_PLACES.find(existsSync);
  return found ?? [(await import('@playwright/test')).chromium.executablePath()].find(existsSync);
}

const inPython = (module) => spawnSync('/usr/bin/python3', ['-c', `import ${module}`]).status === 0;

export const BROWSER_TOOLS = [
  ['chromium', findChrome],
  ['openssl', () => onPath('openssl')],
  ['socat', () => onPath('socat')],
  ['umockdev', () => onPath('umockdev-run')],
];

/** Other people's implementations, which the full tests hold ours against. */
export const JUDGES = [
  ['mosquitto', () => onPath('mosquitto')],
  ['python3-jinja2', () => inPython('jinja2')],
  ['python3-recurring-ical-events', () => inPython('recurring_ical_events')],
];

async function missingOf(programs) {
  // Off Linux, the tests that need more than Chrome are skipped.
  const needed = programs.filter(([name]) => process.platform === 'linux' || name === 'chromium');
  const found = await Promise.all(needed.map(([, find]) => find()));
  return needed.filter((_, at) => !found[at]).map(([name]) => name);
}

async function installWithApt(packages) {
  const apt = (...args) => run('apt-get', ['-y', '-qq', ...args], { env: { DEBIAN_FRONTEND: 'noninteractive' } });
  await apt('update');
  for (const name of packages) {
    await apt('install', '--no-install-recommends', name).catch((error) => {
      if (name !== 'chromium') throw error;
      // Ubuntu has Chromium only as a snap.
      return tool('@playwright/test', ['install', '--with-deps', '--no-shell', 'chromium']);
    });
  }
}

export async function ensureSystemTools(programs) {
  let missing = await missingOf(programs);
  if (missing.length > 0 && process.getuid?.() === 0 && onPath('apt-get')) {
    console.log(`Installing ${missing.join(', ')} for the tests.`);
    await installWithApt(missing).catch((error) => console.error(error.message));
    missing = await missingOf(programs);
  }
  if (missing.length === 0) return;
  const chrome = missing.includes('chromium') ? "\nOr set CHROME_PATH to Chrome's program." : '';
  throw new TaskError(`The tests need more programs. On Debian: sudo apt-get install ${missing.join(' ')}${chrome}`);
}
