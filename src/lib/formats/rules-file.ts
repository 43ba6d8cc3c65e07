/** Scripts as files: one as its own text, or all of them in one JSON file. */
import { invalidInput } from '../core/errors';
import { decodeFile, lineAt, misreadAt } from './text';

const FORMAT = 'waveport-rules';
const VERSION = 1;
const LONGEST_NAME = 100;
const LONGEST_SOURCE = 500_000;
const LARGEST_FILE = 10 * 2 ** 20;

export interface ScriptText {
  name: string;
  source: string;
}

export function checkScript(name: unknown, source: unknown): ScriptText {
  if (typeof name !== 'string' || !name.trim() || name.length > LONGEST_NAME || /\p{Cc}/u.test(name))
    throw invalidInput(`A script's name must be one line of 1 to ${LONGEST_NAME} characters.`);
  if (typeof source !== 'string' || source.length > LONGEST_SOURCE)
    throw invalidInput(`The script “${name}” must be text of at most ${LONGEST_SOURCE} characters.`);
  return { name: name.trim(), source };
}

export function writeRulesFile(scripts: ScriptText[]): string {
  const file = { format: FORMAT, version: VERSION, scripts: scripts.map(({ name, source }) => ({ name, source })) };
  return `${JSON.stringify(file, null, 2)}\n`;
}

export function readRulesFile(fileName: string, content: Uint8Array | string): ScriptText[] {
  if (content.length > LARGEST_FILE) throw invalidInput(`${fileName} is larger than 10 MB, which no file of rules is.`);
  const { text, encoding } = decodeFile(typeof content === 'string' ? new TextEncoder().encode(content) : content);
  const misread = encoding === 'windows-1252' ? misreadAt(text) : text.indexOf('\0');
  if (misread >= 0)
    throw invalidInput(`Line ${lineAt(text, misread)} of ${fileName} is not readable text. Save it as UTF-8.`);
  if (!text.trim()) throw invalidInput(`${fileName} is empty.`);
  if (/\.m?js$/i.test(fileName)) return [checkScript(fileName.replace(/\.m?js$/i, ''), text)];

  let file;
  try {
    file = JSON.parse(text);
  } catch (error) {
    throw invalidInput(`${fileName} is neither a .js script nor exported rules. ${(error as Error).message}`);
  }
  if (file?.format !== FORMAT || !Array.isArray(file.scripts))
    throw invalidInput(`${fileName} holds no exported rules.`);
  if (file.version > VERSION) throw invalidInput(`${fileName} is from a newer Waveport. Update this one to open it.`);
  return file.scripts.map((script: Partial<ScriptText> | null) => checkScript(script?.name, script?.source));
}
