/**
 * Turns a page of the docs into markup. Only the elements below are ever written and all text is escaped, so the app can
 * show the result as it is. The parser is Prettier's, which reads the same files when it formats them.
 */
import { parsers } from 'prettier/plugins/markdown';

interface Part {
  type: string;
  children?: Part[];
  value?: string;
  url?: string;
  alt?: string;
  depth?: number;
  ordered?: boolean;
  start?: number;
}

export interface Targets {
  /** Where a link within the project leads. Without an address only its text is shown. */
  link(url: string): string | undefined;
  picture(url: string): string;
}

const PLAIN_TAGS: Record<string, string> = {
  paragraph: 'p',
  strong: 'strong',
  emphasis: 'em',
  listItem: 'li',
  blockquote: 'blockquote',
};

const escape = (text = ''): string => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
const textOf = ({ value, children = [] }: Part): string => value ?? children.map(textOf).join('');

/** As GitHub makes it from a heading. */
export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_ -]/gu, '')
    .replaceAll(' ', '-');
}

export async function renderMarkdown(markdown: string, targets: Targets): Promise<{ title: string; html: string }> {
  const { children: parts = [] }: Part = await parsers.markdown.parse(markdown, {} as never);
  const [first, ...rest] = parts;
  if (first?.type !== 'heading') throw new Error('A page of the manual starts with its title.');

  const inner = ({ children = [] }: Part): string => children.map(render).join('');

  function row({ children = [] }: Part, tag: 'th' | 'td'): string {
    return `<tr>${children.map((cell) => `<${tag}>${inner(cell)}</${tag}>`).join('')}</tr>`;
  }

  function table({ children: [head, ...body] = [] }: Part): string {
    const rows = body.map((each) => row(each, 'td')).join('');
    // It scrolls sideways on a narrow screen, which a keyboard can do only where it has the focus.
    return `<div class="table" tabindex="0"><table><thead>${head ? row(head, 'th') : ''}</thead><tbody>${rows}</tbody></table></div>`;
  }

  function link(part: Part): string {
    const { url = '' } = part;
    if (url.startsWith('https://'))
      return `<a href="${escape(url)}" target="_blank" rel="noreferrer">${inner(part)}</a>`;
    const address = /^[a-z][\w+.-]*:/i.test(url) ? undefined : targets.link(url);
    return address ? `<a href="${escape(address)}">${inner(part)}</a>` : inner(part);
  }

  function render(part: Part): string {
    const tag = PLAIN_TAGS[part.type];
    if (tag) return `<${tag}>${inner(part)}</${tag}>`;
    switch (part.type) {
      case 'heading':
        return `<h${part.depth} data-anchor="${anchorOf(textOf(part))}">${inner(part)}</h${part.depth}>`;
      case 'list':
        return part.ordered ? `<ol start="${part.start ?? 1}">${inner(part)}</ol>` : `<ul>${inner(part)}</ul>`;
      case 'table':
        return table(part);
      case 'link':
        return link(part);
      case 'image':
        return `<img src="${escape(targets.picture(part.url ?? ''))}" alt="${escape(part.alt)}">`;
      case 'code':
        return `<pre><code>${escape(part.value)}</code></pre>`;
      case 'inlineCode':
        return `<code>${escape(part.value)}</code>`;
      default:
        return part.type === 'html' && part.value?.startsWith('<!--') ? '' : escape(textOf(part));
    }
  }

  return { title: textOf(first), html: rest.map(render).join('') };
}
