/** Everything between a fresh clone and a build. Each step is skipped while its inputs keep their times. */
import { existsSync, lstatSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { listFiles } from '../../bin/server.js';
import { importsOf } from '../imports.js';
import { run, tool } from './process.js';

const stat = (path) => statSync(path, { throwIfNoEntry: false });
const packagesOf = (lockfile) => (existsSync(lockfile) ? JSON.parse(readFileSync(lockfile, 'utf8')).packages : {});

/** Runs `work` unless its outputs are there, made from the same inputs and settings. */
async function make(outputs, inputs, settings, work) {
  const stamp = `.svelte-kit/${encodeURIComponent(outputs[0])}.stamp`;
  const state = [settings, ...inputs.map((path) => path + stat(path).mtimeMs)].join();
  if ([stamp, ...outputs].every(existsSync) && readFileSync(stamp, 'utf8') === state) return;
  writeFileSync(stamp, '');
  await work();
  writeFileSync(stamp, state);
}

async function install(options) {
  const installed = packagesOf('node_modules/.package-lock.json');
  const isStale = ([path, { version, optional }]) => path && !optional && installed[path]?.version !== version;
  if (!Object.entries(packagesOf('package-lock.json')).some(isStale)) return;
  // `npm ci` empties node_modules, which would reach through links into a folder that others share.
  const entries = existsSync('node_modules') ? ['', ...readdirSync('node_modules')] : [];
  if (entries.some((entry) => lstatSync(join('node_modules', entry)).isSymbolicLink()))
    return console.warn('node_modules holds links, so it is left as it is, though it differs from package-lock.json.');
  // The flags overrule what an outer npm or NODE_ENV=production passes down.
  const flags = ['--include=dev', '--include=optional', '--global=false', '--dry-run=false', '--json=false'];
  const quiet = ['--ignore-scripts', '--no-audit', '--no-fund'];
  await run('npm', ['ci', '--prefix=.', ...flags, ...quiet], { ...options, shell: process.platform === 'win32' });
}

function generate(script, outputs, options) {
  const inputs = new Set([script]);
  const isSource = (path) => stat(path)?.isFile() && !path.includes('generated');
  for (const file of inputs) importsOf(file, readFileSync(file, 'utf8'), isSource).forEach((each) => inputs.add(each));
  return make(outputs, [...inputs, 'package-lock.json'], '', () => tool('tsx', [script], options));
}

export async function setUp(options) {
  await install(options);
  await tool('@sveltejs/kit', ['sync'], options);
  await generate(
    'scripts/compile-devices.ts',
    ['static/generated', 'src/lib/formats/zwave-js-device/generated'],
    options,
  );
  await generate('scripts/compile-tables.ts', ['src/lib/zwave/command-classes/generated'], options);
}

/** Writes the static site to `folder`, for serving under the path `base`. */
export function build({ folder = 'build', base = process.env.BASE_PATH ?? '', ...options } = {}) {
  const sources = ['src', 'workers', 'static', 'docs', 'scripts/build'].flatMap((each) => listFiles(each, `${each}/`));
  const settings = ['LICENSE', 'README.md', 'package.json', 'package-lock.json', 'svelte.config.js', 'vite.config.ts'];
  const inputs = [...sources.filter((path) => !path.endsWith('.test.ts')), ...settings];
  const env = { NODE_ENV: 'production', BASE_PATH: base, BUILD_DIR: folder };
  return make([join(folder, 'index.html')], inputs, base, () => {
    console.warn(`Building the app into ${folder}/`);
    return tool('vite', ['build', '--logLevel=warn'], { ...options, env });
  });
}
