import type { Entry } from '../archive';
import { parseJson } from '../json-yaml';
import { decodeFile, lineAt, type DecodedText } from '../text';

/** One file, or one entry of an archive. Every importer looks at it, so it is decoded and parsed at most once. */
export class Source implements Entry {
  readonly path: string;
  readonly bytes: Uint8Array;
  readonly modified?: number;
  readonly within?: boolean;
  #decoded?: DecodedText;
  #parsed?: { json?: unknown; error?: unknown };

  constructor({ path, bytes, modified, within }: Entry) {
    this.path = path;
    this.bytes = bytes;
    this.modified = modified;
    this.within = within;
  }

  get text(): string {
    return (this.#decoded ??= decodeFile(this.bytes)).text;
  }

  /** True where the file marks no encoding and is not UTF-8. */
  get encodingGuessed(): boolean {
    return this.#decoded?.encoding === 'windows-1252';
  }

  /** Undefined where the file is not JSON, or is broken JSON. */
  get json(): unknown {
    return this.#parse().json;
  }

  /** Why a file that opens like JSON is not JSON. */
  get jsonError(): unknown {
    return this.#parse().error;
  }

  /** The line on which the last of `words` stands, each being looked for after the one before it. */
  lineOf(...words: string[]): number {
    const text = this.text.toLowerCase();
    const offset = words.reduce((from, word) => Math.max(from, text.indexOf(word.toLowerCase(), from)), 0);
    return lineAt(text, offset);
  }

  #parse(): { json?: unknown; error?: unknown } {
    try {
      const opening = this.text.slice(0, 4096).replace(/^\s*\/\/.*|\/\*[^]*?\*\//gm, '');
      return (this.#parsed ??= /^\s*[[{]/.test(opening) ? { json: parseJson(this.text) } : {});
    } catch (error) {
      return (this.#parsed = { error });
    }
  }
}
