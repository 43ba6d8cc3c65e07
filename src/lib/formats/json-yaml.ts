/** JSON and YAML from other people's files, within limits and with errors that name a line. */
import JSON5 from 'json5';
import { parseDocument } from 'yaml';
import { invalidInput, messageOf } from '../core/errors';
import { checkSize, LIMITS } from './limits';
import { atLine, tooDeep } from './structured';
import { lineAt } from './text';
import { valuesOf } from './yaml-values';

/** Runs before a parser does, because parsers recurse. */
function checkBrackets(text: string): void {
  let depth = 0;
  let quoted = false;
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (quoted) {
      if (char === '\\') at++;
      else quoted = char !== '"' && char !== '\n';
    } else if (char === '"') quoted = true;
    else if (char === '}' || char === ']') depth = Math.max(0, depth - 1);
    else if ((char === '{' || char === '[') && ++depth > LIMITS.nesting) throw tooDeep(lineAt(text, at));
  }
}

/** Comments and trailing commas are accepted, since people edit these files. */
export function parseJson(text: string): unknown {
  checkBrackets(text);
  try {
    return JSON.parse(text);
  } catch {
    // The engine's message quotes the file, which may hold a key, and often names no line. JSON5's does neither.
    if (text.length > LIMITS.typedFileBytes) throw invalidInput('The file is not valid JSON. It may be cut short.');
  }
  try {
    return JSON5.parse(text);
  } catch (error) {
    const [, cause = 'unreadable', line = 1] = /^JSON5: (.*) at (\d+):\d+$/.exec(messageOf(error)) ?? [];
    const cutShort = cause.includes('end of input');
    throw atLine(Number(line), cutShort ? 'The JSON ends too soon.' : `This is not valid JSON (${cause}).`);
  }
}

/** `valuesOf` checks the keys and merges the maps. Tags such as `!!omap` are left plain, since their checks are slow too. */
const YAML_OPTIONS = {
  uniqueKeys: false,
  merge: false,
  resolveKnownTags: false,
  prettyErrors: false,
  logLevel: 'error',
} as const;

/** With `failsafe`, every scalar stays text, so that a key of 32 decimal digits loses none. */
export function parseYaml(text: string, schema: 'core' | 'failsafe' = 'core'): unknown {
  checkSize(text.length, LIMITS.typedFileBytes, 'The file');
  checkBrackets(text);
  const deepBlock = new RegExp(`^ {${LIMITS.nesting * 4}} *\\S|(?:[-?] ){${LIMITS.nesting}}`, 'm').exec(text);
  if (deepBlock) throw tooDeep(lineAt(text, deepBlock.index));

  const document = parseDocument(text, { schema, ...YAML_OPTIONS });
  const [error] = document.errors;
  if (error) {
    const cause = error.message.replace(/:.*|\b[0-9a-f]{8,}\b/gis, '');
    throw atLine(lineAt(text, error.pos[0]), `This is not valid YAML (${cause}).`);
  }
  return valuesOf(document.contents, text);
}
