import { expect, test } from 'vitest';
import { addressOf } from './manual';
import { renderMarkdown } from './markdown';

const htmlOf = async (markdown) => {
  const targets = { link: (url) => addressOf('docs/reference/files.md', url), picture: (url) => url };
  return (await renderMarkdown(`# Title\n\n${markdown}`, targets)).html;
};

test.each([
  ['[a](../mesh.md#heal)', '<p><a href="#/manual/mesh:heal">a</a></p>'],
  ['[a](#limits)', '<p><a href="#/manual/reference/files:limits">a</a></p>'],
  ['[a](../contributing/driver.md)', '<p>a</p>'],
  ['[a](https://a.example)', '<p><a href="https://a.example" target="_blank" rel="noreferrer">a</a></p>'],
  ['## 2. Caché `x`', '<h2 data-anchor="2-caché-x">2. Caché <code>x</code></h2>'],
  ['3. **a**', '<ol start="3"><li><p><strong>a</strong></p></li></ol>'],
  ['<!-- a note -->', ''],
])('%s is drawn', async (markdown, html) => {
  expect(await htmlOf(markdown)).toBe(html);
});

test.each([
  '<script>a()</script>',
  'a <script src=x>',
  '`<script>`',
  '```\n<script>\n```',
  '| <script> |\n| - |\n| <script> |',
  '![a"><script>](a.png)',
  '[a](javascript:a.md)',
  '[a](<https://a.example/"\\>\\<script\\>>)',
])('%s stays text', async (markdown) => {
  expect(await htmlOf(markdown)).not.toMatch(/<script|href="javascript/);
});

test('a page without a title is refused', async () => {
  await expect(renderMarkdown('Text', {})).rejects.toThrow(/title/);
});
