/** openHAB's descriptions are HTML. They become plain text here, so no page ever has markup to show. */

const ENTITIES = new Map(
  Object.entries({
    amp: '&',
    lt: '<',
    gt: '>',
    quot: '"',
    apos: "'",
    nbsp: ' ',
    deg: '°',
    ndash: '–',
    mdash: '—',
    reg: '®',
  }),
);
const LAST_CODE_POINT = 0x10ffff;

export function decodeEntities(text: string): string {
  return text.replace(/&(#x[0-9a-f]{1,6}|#\d{1,7}|[a-z]{2,6});/gi, (whole, name: string) => {
    if (!name.startsWith('#')) return ENTITIES.get(name) ?? whole;
    const code = Number(name.replace('#', '0'));
    return code <= LAST_CODE_POINT ? String.fromCodePoint(code) : whole;
  });
}

/** Keeps paragraphs, list items and table rows as lines. */
export function htmlToText(html: string): string {
  const text = html
    // A few descriptions have their markup escaped once too often.
    .replace(/&lt;(\/?(?:p|br|b|li|ul|ol|h\d)\s*\/?)&gt;/gi, '<$1>')
    .replace(/<(script|style)\b[^]*?(<\/\1>|$)/gi, '')
    .replace(/\s+/g, ' ')
    .replace(/<li\b[^<>]*>/gi, '\n• ')
    .replace(/<\/?(br|p|div|h\d|ul|ol|tr|table)\b[^<>]*>/gi, '\n')
    .replace(/<\/t[dh]>/gi, ' ')
    .replace(/<\/?[a-z][^<>]*>/gi, '');
  const lines = decodeEntities(text).split('\n');
  return lines
    .map((line) => line.trim())
    .filter(Boolean)
    .join('\n');
}

const HEADING = /<h[12]>\s*(Overview|(?:Inclusion|Exclusion|Wakeup) Information)\s*<\/h[12]>/i;

/** A description's parts under the binding's fixed headings, by each heading's first word. What comes before is the summary. */
export function sectionsOf(html: string): Partial<Record<string, string>> {
  const [summary = '', ...rest] = html.split(HEADING);
  const sections: Partial<Record<string, string>> = { summary: htmlToText(summary) || undefined };
  for (let at = 0; at < rest.length; at += 2) {
    const [name = ''] = (rest[at] ?? '').toLowerCase().split(' ');
    sections[name] = htmlToText(rest[at + 1] ?? '') || undefined;
  }
  return sections;
}
