/** Everything between a fresh clone and a build. Each step is skipped while its inputs and outputs are unchanged. */
import { createHash } from 'node:crypto';
import { existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { listFiles } from '../../bin/server.js';
import { importsOf } from '../imports.js';
import { run, tool } from './process.js';

const STAMPS = '.svelte-kit/stamps';

const filesIn = (folder) => (existsSync(folder) ? listFiles(folder, `${folder}/`) : []);
const isFile = (path) => statSync(path, { throwIfNoEntry: false })?.isFile();
const packagesOf = (lockfile) => (isFile(lockfile) ? JSON.parse(readFileSync(lockfile, 'utf8')).packages : {});

function digest(files, settings) {
  const hash = createHash('sha256').update(settings);
  for (const file of [...files].sort()) hash.update(`\0${file}\0`).update(readFileSync(file));
  return hash.digest('hex');
}

async function cached(name, { inputs, outputs, settings = '' }, work) {
  const stamp = join(STAMPS, encodeURIComponent(name));
  const before = digest(inputs, settings);
  if (isFile(stamp) && readFileSync(stamp, 'utf8') === digest(outputs(), before)) return;
  await work();
  mkdirSync(STAMPS, { recursive: true });
  writeFileSync(stamp, digest(outputs(), before));
}

/** These files, and every file of this project that they import. */
function withImports(files) {
  const found = new Set(files);
  const isSource = (path) => isFile(path) && !path.includes('generated');
  for (const file of found) importsOf(file, readFileSync(file, 'utf8'), isSource).forEach((each) => found.add(each));
  return found;
}

async function install(options) {
  const installed = packagesOf('node_modules/.package-lock.json');
  const isStale = Object.entries(packagesOf('package-lock.json')).some(
    ([path, { version, optional }]) => path && !optional && installed[path]?.version !== version,
  );
  if (!isStale) return;
  // `npm ci` empties node_modules, which would reach through links into a folder that others share.
  const entries = existsSync('node_modules') ? ['', ...readdirSync('node_modules')] : [];
  if (entries.some((entry) => lstatSync(join('node_modules', entry)).isSymbolicLink())) {
    console.warn('node_modules holds links, so it is left as it is, though it differs from package-lock.json.');
    return;
  }
  // The flags overrule what an outer npm or NODE_ENV=production passes down.
  const flags = ['--include=dev', '--include=optional', '--global=false', '--dry-run=false', '--json=false'];
  const quiet = ['--ignore-scripts', '--no-audit', '--no-fund'];
  await run('npm', ['ci', '--prefix=.', ...flags, ...quiet], { ...options, shell: process.platform === 'win32' });
}

function generate(options) {
  const scripts = filesIn('scripts').filter((file) => /^scripts\/compile-[\w-]+\.ts$/.test(file));
  const inputs = ['package-lock.json', ...withImports(scripts)];
  const outputs = () => ['src', 'static'].flatMap(filesIn).filter((file) => file.includes('/generated/'));
  return cached('generated', { inputs, outputs }, async () => {
    for (const script of scripts) await tool('tsx', [script], options);
  });
}

export async function setUp(options) {
  await install(options);
  await tool('@sveltejs/kit', ['sync'], options);
  await generate(options);
}

/** Writes the static site to `folder`, for serving under the path `base`. */
export function build({ folder = 'build', base = process.env.BASE_PATH ?? '', ...options } = {}) {
  const sources = ['src', 'workers', 'static'].flatMap(filesIn).filter((file) => !file.endsWith('.test.ts'));
  const settings = ['LICENSE', 'package.json', 'package-lock.json', 'svelte.config.js', 'vite.config.ts'];
  const inputs = [...sources, ...settings, 'README.md', ...filesIn('docs'), ...filesIn('scripts/build')];
  const env = { NODE_ENV: 'production', BASE_PATH: base, BUILD_DIR: folder };
  return cached(folder, { inputs, outputs: () => filesIn(folder), settings: base }, () => {
    console.warn(`Building the app into ${folder}/`);
    return tool('vite', ['build', '--logLevel=warn'], { ...options, env });
  });
}
