import { posix, relative } from 'node:path';
import { normalizePath, type Plugin } from 'vite';
import { renderMarkdown } from './markdown.ts';

const PICTURE = /PICTURE-(\d+)/g;

/** The app's address for a link in `file`. It has the guides and the reference, and no contributors' page. */
export function addressOf(file: string, url: string): string | undefined {
  const [target, anchor] = url.split('#');
  const path = target ? posix.join(posix.dirname(file), target) : file;
  const name = /^docs\/((?:reference\/)?[\w-]+)\.md$/.exec(path)?.[1];
  return name && `#/manual/${name}${anchor ? `:${anchor}` : ''}`;
}

/** The README lists every page, so its section "Manual" is the app's list of contents too. */
function contentsOf(readme: string): string {
  const section = /^## Manual\r?\n.*?(?=^## )/ms.exec(readme)?.[0];
  if (!section) throw new Error('README.md has no section "Manual".');
  return section.replace(/^#(?=#)/gm, '');
}

/** Makes each imported Markdown file a module with its `title` and its `html`. Its pictures become assets. */
export const manual = (): Plugin => ({
  name: 'manual',
  transform: {
    filter: { id: /\.md$/ },
    async handler(markdown, id) {
      const file = normalizePath(relative('.', id));
      const pictures: string[] = [];
      const { title, html } = await renderMarkdown(file === 'README.md' ? contentsOf(markdown) : markdown, {
        link: (url) => addressOf(file, url),
        picture: (url) => `PICTURE-${pictures.push(url) - 1}`,
      });
      const code = [
        ...pictures.map((url, index) => `import picture${index} from ${JSON.stringify(`./${url}`)};`),
        `export const title = ${JSON.stringify(title)};`,
        `export const html = ${JSON.stringify(html).replace(PICTURE, '" + picture$1 + "')};`,
      ];
      return { code: code.join('\n'), map: null, moduleType: 'js' };
    },
  },
});
