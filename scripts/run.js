/** The npm scripts. Each does its own set-up, so this file and those that it imports need nothing but Node. */
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readOptions } from '../bin/options.js';
import { inParallel, TaskError, tool } from './tasks/process.js';
import { build, setUp } from './tasks/set-up.js';
import { ensureSystemTools } from './tasks/system-tools.js';

const [name, ...args] = process.argv.slice(2);
const calledFrom = resolve(process.env.INIT_CWD ?? '.');
process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const TESTING = { NODE_ENV: 'test' };
/** Among all the checks, a line for each test would bury a failure. */
const BRIEF = name === 'test' ? ['--reporter=minimal'] : [];
const eslint = (options) => tool('eslint', ['.', '--max-warnings=0'], options);
const prettier = (options) => tool('prettier', ['--check', '.'], options);
const types = (options) => tool('svelte-check', ['--tsconfig=tsconfig.json', '--fail-on-warnings'], options);
const vitest = (options) => tool('vitest', ['run', '--project=unit', ...BRIEF, ...args], { ...options, env: TESTING });

async function browser(options) {
  await build({ ...options, base: '' });
  await tool('@playwright/test', ['test', ...args], options);
}

function corpusFolder() {
  if (args.length !== 1) throw new TaskError('Usage: npm run test:corpus -- DIR');
  const given = resolve(calledFrom, args[0]);
  const folder = [given, join(given, 'data')].find((candidate) => existsSync(join(candidate, 'frames.jsonl')));
  if (!folder) throw new TaskError(`There is no frames.jsonl in ${given} or in its folder "data".`);
  return folder;
}

/** False for `--help` and for a bad port, which the server answers at once, without a build. */
function startNeedsBuild() {
  try {
    return readOptions(args, process.env).port !== undefined;
  } catch {
    return false;
  }
}

async function withBrowser(work) {
  await setUp();
  await ensureSystemTools();
  await work();
}

const measure = (script) =>
  withBrowser(async () => {
    await build({ base: '' });
    await tool('tsx', [script, ...args]);
  });

const tasks = {
  async start() {
    if (startNeedsBuild()) await tasks.build();
    process.argv.splice(2, 1);
    await import('../bin/waveport.js');
  },
  dev: () => setUp().then(() => tool('vite', ['dev', ...args], { env: { NODE_ENV: 'development' } })),
  build: () => setUp().then(() => build()),
  lint: () => setUp().then(() => inParallel({ eslint, prettier })),
  check: () => setUp().then(() => types()),
  test: () => withBrowser(() => inParallel({ browser, vitest, types, eslint, prettier })),
  'test:unit': () => setUp().then(() => vitest()),
  'test:browser': () => withBrowser(browser),
  async 'test:corpus'() {
    const env = { ...TESTING, CORPUS_DIR: corpusFolder() };
    await setUp();
    await tool('vitest', ['run', '--project=corpus'], { env });
  },
  bench: () => measure('test/bench/main.ts'),
  screenshots: () => measure('test/browser/support/screenshots.ts'),
  /** npm runs this to pack, and to install from a git URL. Installing the checkout's own dependencies needs no build. */
  async prepare() {
    if (calledFrom === process.cwd() && ['ci', 'install'].includes(process.env.npm_command)) return;
    // `npm pack` prints the tarball's name on standard output, where nothing else may stand.
    const options = { stdio: ['ignore', 2, 2] };
    await setUp(options);
    await build(options);
  },
};

try {
  await tasks[name]();
} catch (error) {
  if (!(error instanceof TaskError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
