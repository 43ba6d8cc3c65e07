/**
 * Takes out of libraries what the app never runs, where a bundler can't tell that it is unused. A library that has changed
 * its form stops the build.
 */
import type { Plugin } from 'vite';
import { cut } from './cut.ts';
import { trimDexie } from './trim-dexie.ts';

/** The block cipher comes in one frozen object with ten other functions. `transport/crypto/aes.ts` calls these two. */
const trimAes = (code: string): string =>
  cut(code, /(export const unsafe = [^{]*\{)[^}]*\}/, '$1 expandKeyLE, encrypt }');

/** Three quarters of jsQR are a table of Shift JIS, which the browser has too. */
export const trimJsQr = (code: string): string =>
  cut(
    code,
    /String\.fromCharCode\(shiftJISTable_1\.shiftJISTable\[c\]\)([^]*exports\.shiftJISTable = \{)[^}]*/,
    "new TextDecoder('shift_jis').decode(Uint8Array.of(c >> 8, c))$1",
  );

/**
 * No page is rendered on a server, so nothing is hydrated, and with this as a constant the bundler drops that code. Svelte also
 * uses it for an `<option>` that holds more than text, which therefore throws.
 */
const trimHydration = (code: string): string =>
  cut(
    code,
    /export let hydrating = false;([^]*?)hydrating = value;/,
    "export const hydrating = false;$1if (value) throw new Error('The build leaves out hydration.');",
  );
const trimHydratingStart = (code: string): string => cut(code, /await _hydrate\(target, hydrate\);/);

const TRIMS: [file: RegExp, trim: (code: string) => string][] = [
  [/@noble[\\/]ciphers[\\/]aes\.js$/, trimAes],
  [/jsqr[\\/]dist[\\/]jsQR\.js$/, trimJsQr],
  [/dexie[\\/]dist[\\/]modern[\\/]dexie\.mjs$/, trimDexie],
  [/svelte[\\/]src[\\/]internal[\\/]client[\\/]dom[\\/]hydration\.js$/, trimHydration],
  [/@sveltejs[\\/]kit[\\/]src[\\/]runtime[\\/]client[\\/]client\.js$/, trimHydratingStart],
];

export const trimLibraries = (): Plugin[] =>
  TRIMS.map(([id, trim]) => ({
    name: trim.name,
    apply: 'build',
    transform: { filter: { id }, handler: (code) => ({ code: trim(code), map: { mappings: '' } }) },
  }));
