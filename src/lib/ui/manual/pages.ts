/** A Markdown file as scripts/build/manual.ts leaves it. */
export interface ManualPage {
  title: string;
  html: string;
}

const PAGES = import.meta.glob<ManualPage>(['/README.md', '/docs/*.md', '/docs/reference/*.md']);

/** By its path under docs/, without the ending. No name gives the list of contents. */
export async function loadPage(name: string): Promise<ManualPage | undefined> {
  return PAGES[name ? `/docs/${name}.md` : '/README.md']?.();
}
