/** One file to attach to a bug report. It is a traffic log with facts in its comments, so the log viewer opens it. */

/** A key in any form that the Keys page takes, in case one was pasted into the description. */
const KEY = /[0-9a-f]{32,}|\b(?:(?:0x)?[0-9a-f]{2}[\s,:]+){15,}(?:0x)?[0-9a-f]{2}/gi;
const DSK = /\d{5}(?:-\d{5}){7}/g;

/** `traffic` has its secrets blanked already. A fact without a value is left out. */
export function problemReport(facts: Record<string, unknown>, traffic: string): string {
  const lines = Object.entries(facts).flatMap(([name, value]) => {
    if (value === undefined || value === '') return [];
    const text = typeof value === 'string' ? value : JSON.stringify(value);
    return `# ${name}: ${text
      .replace(KEY, '(hidden)')
      .replace(DSK, '(hidden)')
      .replace(/[\s\p{Cc}]+/gu, ' ')}\n`;
  });
  return `# Waveport problem report\n${lines.join('')}${traffic}`;
}
