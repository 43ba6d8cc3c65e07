/** The one place where a file's bytes become text. */

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

const SAMPLE_BYTES = 2048;

/** Windows-1252's 0x80 to 0x9F. Some runtimes' TextDecoder reads that code page as Latin-1, which lacks them. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The encoding that a byte-order mark declares, or that the zero bytes of ASCII in UTF-16 give away. */
export function markedEncoding(bytes: Uint8Array): Encoding | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = (parity: number): number => sample.filter((byte, at) => !byte && at % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (odd > sample.length / 8 && even < odd / 8) return 'utf-16le';
  if (even > sample.length / 8 && odd < even / 8) return 'utf-16be';
  return undefined;
}

export interface DecodedText {
  /** Without a byte-order mark, and with `\n` for every line ending. */
  text: string;
  /** `windows-1252` is a guess: the file marks no encoding and is not UTF-8. */
  encoding: Encoding | 'declared';
}

/** An XML file that is not UTF-8 may name its code page. Undefined where it doesn't, or names an unknown one. */
function asDeclared(bytes: Uint8Array): string | undefined {
  const [, name] =
    /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(String.fromCharCode(...bytes.subarray(0, 200))) ?? [];
  try {
    const decoder = name ? new TextDecoder(name, { fatal: true }) : undefined;
    return decoder?.encoding === 'windows-1252' ? undefined : decoder?.decode(bytes);
  } catch {
    // The declaration is wrong, so the text is guessed at like any other.
    return undefined;
  }
}

export function decodeFile(bytes: Uint8Array): DecodedText {
  let encoding: DecodedText['encoding'] | undefined = markedEncoding(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding ?? 'utf-8', { fatal: !encoding }).decode(bytes);
  } catch {
    const declared = asDeclared(bytes);
    encoding = declared === undefined ? 'windows-1252' : 'declared';
    text =
      declared ??
      new TextDecoder('windows-1252')
        .decode(bytes)
        .replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252.charAt(control.charCodeAt(0) - 0x80));
  }
  // Joining files leaves a mark at the start of each, and DOS tools end theirs with Ctrl-Z.
  text = text.replaceAll('\ufeff', '').replace(/\r\r\n|\r\n?/g, '\n');
  if (text.endsWith('\x1a')) text = text.slice(0, -1);
  // Text from a forum comes in a code fence. Its lines are left empty, so that errors name the right line.
  if (/^\s*```/.test(text)) text = text.replace(/^[ \t]*```.*$/gm, '');
  return { text: withoutColours(text), encoding: encoding ?? 'utf-8' };
}

/** Takes out a terminal's colour codes, also where syslog or JSON spelled their escape character out. */
export function withoutColours(text: string): string {
  // eslint-disable-next-line no-control-regex -- they start with the escape character
  return text.replace(/(?:\x1b|#033|\\u001b)\[[\d;]*m/g, '');
}

/**
 * Where text that was read as Windows-1252 shows that it is something else: the letter pairs that UTF-8 turns into,
 * a run of accents that no Western word has, or the bytes that lead a character in Shift JIS.
 */
export function misreadAt(text: string): number {
  return text.search(/[ÂÃ]\P{ASCII}|â€|[^\p{ASCII}\xa0]{4}|[ƒ\x81\x8d\x8f\x90\x9d]/u);
}

export function decodeText(bytes: Uint8Array): string {
  return decodeFile(bytes).text;
}

/** The number of the line that holds `offset`, from 1. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** A name or a room as it is kept: one line, composed characters, single spaces. */
export function tidy(text: string): string {
  return text
    .normalize('NFC')
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
}
