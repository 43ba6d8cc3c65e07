/** openHAB's MAP files: `NAME = code` lines in the syntax of Java's properties, for infrared and serial alike. */
import { invalidInput, messageOf } from '../../core/errors';
import { isPronto, parseCode } from './infrared';
import { decodePercent } from './percent';

export interface NamedCode {
  name: string;
  code: string;
  kind: 'infrared' | 'serial';
}

export const MOST_CODES = 5000;

/** No serial command starts with a carrier frequency and two numbers, so such a line is checked as infrared. */
export function namedCode(name: string, code: string): NamedCode {
  if (!name || name.length > 100 || /[\p{Cc}=]/u.test(name))
    throw invalidInput('A code’s name is 1 to 100 characters, with no =.');
  const infrared = isPronto(code) || /^(sendir,|\d{5,6}\s*,\s*\d+\s*,\s*\d+\s*,)/.test(code);
  if (infrared) parseCode(code);
  else if (decodePercent(code).length === 0) throw invalidInput(`${name} has no code.`);
  return { name, code, kind: infrared ? 'infrared' : 'serial' };
}

/** A name that stands twice has its last code, as in openHAB. */
export function parseMap(text: string): NamedCode[] {
  const codes = new Map<string, NamedCode>();
  const lines = text.split(/\r\n|\r|\n/).map((line) => line.trim());
  for (let at = 0; at < lines.length; at++) {
    const number = at + 1;
    let line = lines[at] ?? '';
    if (!line || /^[#!]/.test(line)) continue;
    while (line.endsWith('\\')) line = line.slice(0, -1) + (lines[++at] ?? '');
    const equals = line.indexOf('=');
    try {
      if (equals < 0) throw invalidInput('A MAP file has lines of the form NAME = code.');
      // An empty name is openHAB's default for names that aren't listed, which nothing here sends.
      if (equals === 0) continue;
      const named = namedCode(line.slice(0, equals).trim().replace(/\\(.)/g, '$1'), line.slice(equals + 1).trim());
      codes.set(named.name, named);
    } catch (error) {
      throw invalidInput(`Line ${number}: ${messageOf(error)}`);
    }
    if (codes.size > MOST_CODES) throw invalidInput(`A MAP file may have up to ${MOST_CODES} codes.`);
  }
  if (codes.size === 0) throw invalidInput('The file has no NAME = code lines.');
  return [...codes.values()];
}

export function writeMap(codes: NamedCode[]): string {
  return codes.map(({ name, code }) => `${name.replace(/[\\ :#!]/g, '\\$&')} = ${code}\n`).join('');
}
