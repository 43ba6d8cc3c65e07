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

/** How to tell that each is there. The last three are other people's implementations, which judge ours. */
const PROGRAMS = {
  chromium: findChrome,
  openssl: () => onPath('openssl'),
  socat: () => onPath('socat'),
  umockdev: () => onPath('umockdev-run'),
  mosquitto: () => onPath('mosquitto'),
  'python3-jinja2': () => inPython('jinja2'),
  'python3-recurring-ical-events': () => inPython('recurring_ical_events'),
};
export const ALL_TOOLS = Object.keys(PROGRAMS);
export const BROWSER_TOOLS = ALL_TOOLS.slice(0, -3);

let updated;
async function installWithApt(name) {
  const apt = (...args) => run('apt-get', ['-y', '-qq', ...args], { env: { DEBIAN_FRONTEND: 'noninteractive' } });
  console.log(`Installing ${name} for the tests.`);
  await (updated ??= apt('update'));
  await apt('install', '--no-install-recommends', name).catch((error) => {
    if (name !== 'chromium') throw error;
    // Ubuntu has Chromium only as a snap.
    return tool('@playwright/test', ['install', '--with-deps', '--no-shell', 'chromium']);
  });
}

export async function ensureSystemTools(names) {
  const canInstall = process.getuid?.() === 0 && onPath('apt-get');
  const missing = [];
  // Off Linux, the tests that need more than Chrome are skipped.
  for (const name of names.filter((each) => process.platform === 'linux' || each === 'chromium')) {
    if (await PROGRAMS[name]()) continue;
    if (canInstall) await installWithApt(name).catch((error) => console.error(error.message));
    if (!(await PROGRAMS[name]())) missing.push(name);
  }
  if (missing.length === 0) return;
  const chrome = missing.includes('chromium') ? "\nOr set CHROME_PATH to Chrome's program." : '';
  throw new TaskError(`The tests need more programs. On Debian: sudo apt-get install ${missing.join(' ')}${chrome}`);
}
