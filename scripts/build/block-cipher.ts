import type { Plugin } from 'vite';

const BUNDLE = /(export const unsafe = [^{]*\{)[^}]*\}/;

/**
 * @noble/ciphers offers its block cipher in one frozen object with ten other functions, which a bundler can't tell are
 * unused. This leaves in it the two that `transport/crypto/aes.ts` calls.
 */
export const blockCipherOnly = (): Plugin => ({
  name: 'block-cipher-only',
  transform: {
    filter: { id: /@noble[\\/]ciphers[\\/]aes\.js$/ },
    handler(code) {
      if (!BUNDLE.test(code)) throw new Error('@noble/ciphers has changed the form of `unsafe`.');
      return { code: code.replace(BUNDLE, '$1 expandKeyLE, encrypt }'), map: null };
    },
  },
});
