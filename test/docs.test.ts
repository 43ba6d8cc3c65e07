import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

const PAGES = readdirSync('docs', { recursive: true })
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name.replaceAll('\\', '/')}`);

const prose = (path) => readFileSync(path, 'utf8').replace(/^```.*?^```/gms, '');
const linksIn = (path) => [...prose(path).matchAll(/\]\((?!https:)([^)]+)\)/g)].map(([, link]) => link);

/** As GitHub makes them from headings. */
const anchorsIn = (path) =>
  [...prose(path).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(['README.md', ...PAGES])('each link in %s leads to a file and a heading', (page) => {
  const broken = linksIn(page).filter((link) => {
    const [file, anchor] = link.split('#');
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(target) || (anchor !== undefined && !anchorsIn(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});

test('the README lists every page of the manual', () => {
  expect(linksIn('README.md')).toEqual(expect.arrayContaining(PAGES));
});
