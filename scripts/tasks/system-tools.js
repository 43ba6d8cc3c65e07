/** The programs that the browser tests need and npm cannot bring: Chrome, and on Linux socat and umockdev. */
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { run, TaskError, tool } from './process.js';

const CHROME_NAMES = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser', 'chrome', 'chrome.exe'];
const CHROME_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

const onPath = (name) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

/** CHROME_PATH, else a Chrome on PATH or in its usual place, else the one that Playwright has installed. */
export async function findChrome() {
  const chosen = process.env.CHROME_PATH;
  if (chosen && !existsSync(chosen)) throw new TaskError(`CHROME_PATH is ${chosen}, but there is no such file.`);
  const found = chosen || CHROME_NAMES.map(onPath).find(Boolean) || CHROME_PLACES.find(existsSync);
  return found ?? [(await import('@playwright/test')).chromium.executablePath()].find(existsSync);
}

async function missingPackages() {
  const isLinux = process.platform === 'linux';
  return [
    !(await findChrome()) && 'chromium',
    isLinux && !onPath('socat') && 'socat',
    isLinux && !onPath('umockdev-run') && 'umockdev',
  ].filter(Boolean);
}

async function installWithApt(packages) {
  const env = { DEBIAN_FRONTEND: 'noninteractive' };
  await run('apt-get', ['update', '-qq'], { env });
  for (const name of packages) {
    await run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', name], { env }).catch((error) => {
      if (name !== 'chromium') throw error;
      // Ubuntu has Chromium only as a snap.
      return tool('@playwright/test', ['install', '--with-deps', '--no-shell', 'chromium']);
    });
  }
}

export async function ensureSystemTools() {
  let missing = await missingPackages();
  if (missing.length > 0 && process.getuid?.() === 0 && onPath('apt-get')) {
    console.log(`Installing ${missing.join(', ')} for the browser tests.`);
    await installWithApt(missing).catch((error) => console.error(error.message));
    missing = await missingPackages();
  }
  if (missing.length === 0) return;
  const names = missing.join(' ');
  const advice = [`The browser tests need ${missing.join(', ')}.`];
  if (process.platform === 'linux') {
    advice.push(`  Debian, Ubuntu:  sudo apt-get install ${names}`, `  Fedora:          sudo dnf install ${names}`);
  }
  if (missing.includes('chromium')) {
    advice.push('  Or set CHROME_PATH to Chrome\'s program, or run "npx playwright install --with-deps chromium".');
  }
  throw new TaskError(advice.join('\n'));
}
