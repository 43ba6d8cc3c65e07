import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { anchorOf } from '../scripts/build/markdown';
import { guideFor, GUIDES } from '../src/lib/ui/manual/guides';

const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => ending.test(name))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`);

const PAGES = filesIn('docs', /\.md$/);
const GUIDE_PAGES = PAGES.filter((page) => dirname(page) === 'docs');

const read = (path) => readFileSync(path, 'utf8');
const prose = (path) => read(path).replace(/^```.*?^```/gms, '');
const linksIn = (path) => [...prose(path).matchAll(/\]\((?!https:)([^)]+)\)/g)].map(([, link]) => link);
const anchorsIn = (path) => [...prose(path).matchAll(/^#+ (.+)$/gm)].map(([, heading]) => anchorOf(heading));
const exists = (path, anchor) => existsSync(path) && (anchor === undefined || anchorsIn(path).includes(anchor));

test.each(['README.md', ...PAGES])('each link in %s leads to a file and a heading', (page) => {
  const broken = linksIn(page).filter((link) => {
    const [file, anchor] = link.split('#');
    return !exists(file ? join(dirname(page), file) : page, anchor);
  });
  expect(broken).toEqual([]);
});

test('the README lists every page of the manual', () => {
  const listed = linksIn('README.md');
  expect(PAGES.filter((page) => !listed.includes(page))).toEqual([]);
});

test('the guides have at most 12,000 words in all', () => {
  expect(GUIDE_PAGES.flatMap((page) => read(page).match(/\S+/g)).length).toBeLessThanOrEqual(12_000);
});

test('the guides show each picture', () => {
  const shown = GUIDE_PAGES.flatMap(linksIn).map((link) => `docs/${link}`);
  expect(filesIn('docs/pictures', /./).filter((picture) => !shown.includes(picture))).toEqual([]);
});

test('what a guide says to press or open is in the app', () => {
  const sources = [...filesIn('src/lib/ui', /(?<!\.test)\.(svelte|ts)$/), ...filesIn('src/routes', /\.svelte$/)];
  const app = sources.map(read).join().replace(/\s+/g, ' ');
  const named = GUIDE_PAGES.flatMap((page) => [...read(page).matchAll(/(?:press|open)\s\*\*([^*]+)\*\*/gi)]);
  expect(named.length).toBeGreaterThan(20);
  expect(named.map(([, label]) => label.replace(/\s+/g, ' ')).filter((label) => !app.includes(label))).toEqual([]);
});

test('each page of the app has a guide', () => {
  const routes = readdirSync('src/routes').filter((name) => !name.startsWith('+') && name !== 'manual');
  expect(routes.filter((route) => !guideFor(`#/${route}`))).toEqual([]);
  const missing = Object.values(GUIDES).filter((guide) => {
    const [name, anchor] = guide.split(':');
    return !exists(`docs/${name}.md`, anchor);
  });
  expect(missing).toEqual([]);
});

test('a tab has its own guide, or else that of its page', () => {
  expect(guideFor('#/devices/7/wake-up')).toBe('#/manual/using:sleeping-devices');
  expect(guideFor('#/devices/7/details')).toBe('#/manual/using:devices');
});
