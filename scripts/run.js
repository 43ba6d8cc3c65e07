/** The npm scripts. Each does its own set-up, so this file and those that it imports need nothing but Node. */
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readOptions } from '../bin/options.js';
import { inParallel, run, TaskError, tool } from './tasks/process.js';
import { build, setUp } from './tasks/set-up.js';
import { ALL_TOOLS, BROWSER_TOOLS, ensureSystemTools } from './tasks/system-tools.js';

const [name, ...args] = process.argv.slice(2);
const calledFrom = resolve(process.env.INIT_CWD ?? '.');
process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const types = (options) => tool('svelte-check', ['--tsconfig=tsconfig.json', '--fail-on-warnings'], options);
const lint = {
  eslint: (options) => tool('eslint', ['.', '--max-warnings=0'], options),
  prettier: (options) => tool('prettier', ['--check', '--cache', '.'], options),
  circles: (options) => run(process.execPath, ['scripts/lint/circles.js'], options),
};
const vitest = (flags, env) => (options) =>
  tool('vitest', ['run', ...flags, ...args], { ...options, env: { NODE_ENV: 'test', ...env } });
const playwright = (flags) => (options) =>
  build({ ...options, base: '' }).then(() => tool('@playwright/test', ['test', ...flags, ...args], options));
const measure = (script) => () => build({ base: '' }).then(() => tool('tsx', [script, ...args]));

/** Among all the checks, a line for each test would bury a failure. */
const testsOf = (SUITE, grep) => ({
  browser: playwright([grep]),
  unit: vitest(['--project=unit', '--reporter=minimal'], { SUITE }),
});

function corpus() {
  if (args.length !== 1) throw new TaskError('Usage: npm run test:corpus -- DIR');
  const given = resolve(calledFrom, args.pop());
  const folder = [given, join(given, 'data')].find((candidate) => existsSync(join(candidate, 'frames.jsonl')));
  if (!folder) throw new TaskError(`There is no frames.jsonl in ${given} or in its folder "data".`);
  return vitest(['--project=corpus'], { CORPUS_DIR: folder })();
}

/** Each task runs after the set-up, and after the programs that it lists have been found. */
const TASKS = {
  dev: [() => tool('vite', ['dev', ...args], { env: { NODE_ENV: 'development' } })],
  build: [build],
  lint: [() => inParallel(lint)],
  check: [types],
  test: [() => inParallel({ ...testsOf('quick', '--grep=@main'), types, ...lint }), BROWSER_TOOLS],
  'test:full': [() => inParallel(testsOf('slow', '--grep-invert=@main')), ALL_TOOLS],
  'test:unit': [vitest(['--project=unit'])],
  'test:browser': [playwright([]), ALL_TOOLS],
  'test:corpus': [corpus],
  bench: [measure('test/bench/main.ts'), ALL_TOOLS],
  pictures: [measure('scripts/pictures.ts'), BROWSER_TOOLS],
  screenshots: [measure('test/browser/support/screenshots.ts'), BROWSER_TOOLS],
};

async function runTask(task, options) {
  const [work, programs = []] = TASKS[task];
  await setUp(options);
  await ensureSystemTools(programs);
  await work(options);
}

/** False for `--help` and for a bad option, which the server answers at once, without a build. */
function startNeedsBuild() {
  try {
    return readOptions(args, process.env).port !== undefined;
  } catch {
    return false;
  }
}

try {
  if (name === 'start') {
    if (startNeedsBuild()) await runTask('build');
    process.argv.splice(2, 1);
    await import('../bin/waveport.js');
  } else if (name === 'prepare') {
    // npm runs this to pack, and to install from a git URL. Installing the checkout's own dependencies needs no build.
    const isOwnInstall = calledFrom === process.cwd() && ['ci', 'install'].includes(process.env.npm_command);
    // `npm pack` prints the tarball's name on standard output, where nothing else may stand.
    if (!isOwnInstall) await runTask('build', { stdio: ['ignore', 2, 2] });
  } else await runTask(name);
} catch (error) {
  if (!(error instanceof TaskError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
