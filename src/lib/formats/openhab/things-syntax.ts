/** Reads openHAB's `.things` language, for any binding. */
import { checkSize, LIMITS } from '../limits';
import { atLine, tooDeep } from '../structured';
import { ITEM_TYPES } from './names';

export interface Thing {
  /** `binding:type:…:id`. A short form is completed from its bridge. */
  uid: string;
  label?: string;
  location?: string;
  /** The UID of the bridge that it stands in or refers to. */
  bridge?: string;
  /** The settings of the channels that the file spells out, by channel id and lower-case name. */
  channels: Map<string, Record<string, string>>;
  /** By lower-case name. Of a list, the first value. */
  configuration: Map<string, { value: string; line: number }>;
  line: number;
}

interface Token {
  kind: 'word' | 'string' | 'mark' | 'end';
  text: string;
  line: number;
}

const TOKEN =
  /\s+|\/\/.*|\/\*[^]*?\*\/|(?<string>"[^"\\]*(?:\\[^][^"\\]*)*"|'[^'\\]*(?:\\[^][^'\\]*)*')|(?<word>[\w^.#-]+(?::[\w^.#-]+)*)|(?<mark>[@=,:()[\]{}])/y;

const ESCAPES: Record<string, string> = { b: '\b', t: '\t', n: '\n', f: '\f', r: '\r' };

function unquote(literal: string): string {
  return literal
    .slice(1, -1)
    .replace(/\\(u[0-9a-fA-F]{4}|[^])/g, (_, escape: string) =>
      escape.length > 1 ? String.fromCharCode(parseInt(escape.slice(1), 16)) : (ESCAPES[escape] ?? escape),
    );
}

/** Text as a string of the `.things`, `.items` and sitemap languages. */
export function quote(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&').replace(/[\p{Cc}\u2028\u2029]+/gu, ' ')}"`;
}

function* tokenise(text: string): Generator<Token, Token> {
  const pattern = new RegExp(TOKEN);
  let line = 1;
  while (pattern.lastIndex < text.length) {
    const next = text.charAt(pattern.lastIndex);
    const match = pattern.exec(text);
    if (!match) {
      const unclosed = { '"': 'A quote', "'": 'A quote', '/': 'A comment' }[next];
      throw atLine(line, unclosed ? `${unclosed} is never closed.` : `“${next}” has no meaning in a .things file.`);
    }
    const { string, word, mark } = match.groups ?? {};
    // A setting may span lines. But a forgotten quote pairs with the next one, and the error would show far below.
    const endsSetting = (): boolean => /^\s*[,\]]/.test(text.slice(pattern.lastIndex, pattern.lastIndex + 200));
    if (string?.includes('\n') && /[=[\]]/.test(string) && !endsSetting())
      throw atLine(line, 'A quote is never closed.');
    if (string) yield { kind: 'string', text: unquote(string), line };
    if (word) yield { kind: 'word', text: word, line };
    if (mark) yield { kind: 'mark', text: mark, line };
    line += match[0].split('\n').length - 1;
  }
  return { kind: 'end', text: '', line };
}

function startsChannels(word: string): boolean {
  const [first = ''] = word.split(':');
  return /^channels$/i.test(first) || ['Type', 'State', 'Trigger', ...ITEM_TYPES].includes(first);
}

/** Every bridge and thing in the file, in order, each bridge before its things. */
export function parseThings(text: string): Thing[] {
  checkSize(text.length, LIMITS.typedFileBytes, 'The file');
  const things: Thing[] = [];
  const tokens = tokenise(text);
  let token = tokens.next().value;

  const at = (text: string): boolean => token.kind !== 'string' && token.text.toLowerCase() === text;
  function take(kind: Token['kind'], what: string): string {
    const { text, line } = token;
    if (token.kind !== kind)
      throw atLine(line, `${token.kind === 'end' ? 'The file ends where' : 'Here'} ${what} is expected.`);
    if (kind !== 'end') token = tokens.next().value;
    return text;
  }
  function skip(text: string): boolean {
    return at(text) && take(token.kind, text) !== '';
  }
  function expect(mark: string): void {
    if (!skip(mark)) take(token.kind === 'end' ? 'mark' : 'end', `“${mark}”`);
  }

  function configuration(isOurs: boolean): Thing['configuration'] {
    const entries: Thing['configuration'] = new Map();
    while (!skip(']')) {
      const { line, kind } = token;
      const name = take(kind === 'string' ? kind : 'word', 'a setting or “]”').toLowerCase();
      if (skip('=')) {
        const value = take(token.kind === 'string' ? 'string' : 'word', 'a value');
        if (isOurs && (entries.get(name)?.value ?? value) !== value) throw atLine(line, 'A setting is given twice.');
        entries.set(name, { value, line });
      } else if (!entries.size) expect('=');
      if (!at(']') && !skip(',')) expect(']');
    }
    return entries;
  }

  /** They run to the closing brace. Only their ids and settings are read, and nothing else in them is a fault. */
  function channels(of: Thing): void {
    const tokens: Token[] = [];
    for (; !at('}') && token.kind !== 'end'; take(token.kind, 'a channel')) tokens.push(token);
    let settings: Record<string, string> | undefined;
    for (const [index, { kind, text }] of tokens.entries()) {
      const [before, after] = [tokens[index - 1], tokens[index + 1]];
      const id = before?.text === ':' ? text : /:([^:]+)$/.exec(text)?.[1];
      if (kind === 'word' && id?.includes('#')) of.channels.set(id, (settings = {}));
      else if (kind === 'mark' && text === ']') settings = undefined;
      else if (kind === 'mark' && text === '=' && settings && before && after)
        settings[before.text.toLowerCase()] = after.text;
    }
  }

  function body(bridge: Thing, depth: number): void {
    if (depth > LIMITS.nesting) throw tooDeep(token.line);
    if (skip('things')) expect(':');
    while (!at('}') && token.kind !== 'end') {
      if (token.kind === 'word' && startsChannels(token.text)) channels(bridge);
      else thing(bridge, depth);
    }
    expect('}');
  }

  function thing(bridge: Thing | undefined, depth: number): void {
    const { line } = token;
    const isBridge = skip('bridge');
    if (!isBridge) skip('thing');
    const first = take('word', 'a thing');
    const id = first.includes(':') ? undefined : take('word', 'the thing’s id');
    const label = token.kind === 'string' ? take('string', 'a label') : undefined;
    let reference: string | undefined;
    if (skip('(')) {
      reference = take('word', 'the bridge’s UID');
      expect(')');
    }
    const [binding, , ...bridgeIds] = (bridge?.uid ?? reference)?.split(':') ?? [];
    if (id && !binding)
      throw atLine(line, 'Without a bridge, a thing needs its full UID, like zwave:device:stick:node5.');
    const uid = id ? [binding, first, ...bridgeIds, id].join(':') : first;
    const found: Thing = {
      uid,
      label,
      line,
      bridge: bridge?.uid ?? reference,
      configuration: new Map(),
      channels: new Map(),
    };
    things.push(found);
    if (skip('@')) found.location = take('string', 'a room in quotes');
    if (skip('[')) found.configuration = configuration(/^zwave:/i.test(uid));
    if (!skip('{')) return;
    if (!isBridge) channels(found);
    body(found, depth + 1);
  }

  while (token.kind !== 'end') thing(undefined, 0);
  return things;
}
